import { suggest } from '../issues/suggest';
import { UNKNOWN } from '../types/t';
import type { Class } from '../types/type';
import { isVirtual, type Member } from './access';
import { creationOf } from './creation';
import { accessorsOf, initialFields, lineage } from './members';
import type { Mapping, MergedProperty } from './merge';
import { decapitalize } from './naming';
import { inOrder } from './order';
import { buildProperty, isInVersion, propertyInfo } from './property';
import { applyNaming, classView, type Resolution } from './resolution';
import type { Scope } from './scope';
import type { ObjectShape, Property, Shape } from './shape';

/** `extraFields` are those that an instance has beyond a new one's. */
export function buildObjectShape(
  mapping: Mapping,
  scope: Scope,
  resolution: Resolution,
  extraFields: readonly string[] = [],
): ObjectShape {
  const { class: owner, name, place, own, stated } = mapping;
  const view = classView(mapping.settings, resolution);
  const access = view.access ?? ([...mapping.properties.values()].some(binds) ? 'declared' : 'fields');
  const isHidden = own.transient || !isInVersion(own, resolution);
  const members = isHidden ? [] : membersOf(mapping, access, extraFields, resolution);
  const scopes = [scope];
  for (const { typeArguments } of stated.slice(1).reverse())
    scopes.unshift(typeArguments ? resolution.instantiate(typeArguments, place, scopes[0]) : scopes[0]);

  const properties: Property[] = [];
  resolution.later(() => {
    const ranked = members.map((member) => {
      const isVisible =
        typeof access !== 'function' ||
        resolution.faults.guard(member.place, 'the access function', () => access(propertyInfo(mapping, member)));
      return {
        property: buildProperty(mapping, member, Boolean(isVisible), scopes[member.generation], resolution),
        generation: member.generation,
      };
    });
    properties.push(...inOrder(ranked, isHidden ? undefined : view.order, resolution.faults.at(place)));
  });
  const idGeneration = members.find(({ declaration }) => declaration.id)?.generation;
  const { root, namespace, namespaces } = view;
  return {
    kind: 'object',
    name,
    class: owner,
    open: owner !== undefined && access !== 'declared' && !isHidden,
    properties,
    caseInsensitive: view.caseInsensitive ?? false,
    creation: owner && creationOf(owner, mapping, scope.typeArguments, resolution),
    idSpace: idGeneration === undefined ? undefined : owner ? lineage(owner)[idGeneration] : mapping,
    standIn: !mapping.isMapped && typeof owner?.prototype.toJSON === 'function' ? BY_TO_JSON : undefined,
    xml: {
      root,
      namespace,
      namespaces,
      typeName: own.xml?.typeName,
      isDerived: stated.length > 1,
      ownsRoot: own.xml?.root !== undefined || root === undefined,
      defaultRoot: owner && name ? defaultName(mapping, 'root', resolution) : undefined,
    },
  };
}

/** Writes what a value's own `toJSON` gives. */
export const BY_TO_JSON: Shape = {
  kind: 'adapted',
  inner: UNKNOWN,
  adapter: { marshal: (value: { toJSON(): unknown }) => value.toJSON(), unmarshal: (data) => data },
  typeArguments: [],
};

/** The name that a class has in documents where none is stated. */
export function defaultName({ name, settings, place }: Mapping, kind: 'root' | 'type', resolution: Resolution): string {
  return applyNaming(decapitalize(name.replace(/^.*\./, '')), kind, classView(settings, resolution), place, resolution);
}

/** Whether code declares a property in order to bind it. Merely hiding one leaves the other fields bound. */
function binds({ inCode, declaration: { transient, inverse, json, xml, type } }: MergedProperty): boolean {
  return inCode && (type !== undefined || !(transient || inverse || json?.transient || xml?.transient));
}

function membersOf(
  mapping: Mapping,
  access: unknown,
  extraFields: readonly string[],
  { faults }: Resolution,
): Member[] {
  const { class: owner, name, properties, settings } = mapping;
  const { args = [], bare, factory } = settings.creator ?? {};
  const needsFields =
    access !== 'declared' ||
    [...properties.values()].some(
      ({ declaration, inCode }) =>
        declaration.type === undefined || declaration.get || declaration.set || (!inCode && settings.virtualAccess),
    );
  const probes = owner !== undefined && needsFields && !bare && !factory && args.length === 0;
  const fields = probes ? initialFields(owner) : new Map<string, unknown>();
  const accessors = owner ? accessorsOf(owner) : new Map<string, PropertyDescriptor>();
  const found = access === 'declared' ? [] : [...fields.keys(), ...(access === 'fields' ? [] : accessors.keys())];
  const keys = [...new Set([...found, ...properties.keys(), ...args, ...extraFields])];
  return keys.map((key) => {
    const merged = properties.get(key) ?? {
      declaration: {},
      place: { path: `${name}.${key}` },
      generation: generationOf(owner as Class, key, probes),
      inCode: true,
    };
    const member = { ...merged, key, accessor: accessors.get(key), isField: fields.has(key), initial: fields.get(key) };
    const { type, get, set } = member.declaration;
    if (
      !(
        member.inCode ||
        member.isField ||
        member.accessor ||
        type ||
        get ||
        set ||
        args.includes(key) ||
        isVirtual(member, settings)
      )
    ) {
      faults.add(
        member.place,
        `${name} has no such property, so it needs a type${suggest(
          key,
          keys.filter((other) => other !== key),
        )}`,
      );
    }
    return member;
  });
}

/** The first class of a hierarchy that has a member that nothing declares. */
function generationOf(owner: Class, key: string, probes: boolean): number {
  const classes = lineage(owner);
  return classes.findIndex(
    (ancestor) => ancestor === owner || key in ancestor.prototype || (probes && initialFields(ancestor).has(key)),
  );
}
