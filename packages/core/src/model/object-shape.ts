import { suggest } from '../issues/suggest';
import { UNKNOWN } from '../types/t';
import type { Class } from '../types/type';
import { isVirtual, type Member } from './access';
import { creationOf } from './creation';
import { defaultName } from './default-names';
import { accessorsOf, initialFields, lineage } from './members';
import type { Mapping, MergedProperty } from './merge';
import { inOrder } from './order';
import { buildProperty, isInVersion, propertyInfo } from './property';
import { classView, contextView, type Resolution, viewOf } from './resolution';
import type { Scope } from './scope';
import { DOCUMENT_IDS, type ObjectShape, type Property, type Shape } from './shape';

/** `extraFields` are those that an instance has beyond a new one's. `complete` has the last word on the properties. */
export function buildObjectShape(
  mapping: Mapping,
  scope: Scope,
  resolution: Resolution,
  extraFields: readonly string[] = [],
  complete?: (properties: Property[]) => void,
): ObjectShape {
  const { class: owner, name, place, own, stated } = mapping;
  const view = classView(mapping.settings, resolution);
  const usual = isDeclaredOnly(mapping, resolution) ? 'declared' : 'fields';
  const access = view.access ?? usual;
  // A context's function may narrow what a class declares, but never expose the fields that it has left out.
  const reach =
    typeof access === 'function' && usual === 'declared' && !viewOf(mapping.settings, resolution.format).access
      ? usual
      : access;
  const isHidden = mapping.settings.transient || !isInVersion(mapping.settings, resolution);
  const members = isHidden ? [] : membersOf(mapping, reach, extraFields, resolution);
  const scopes = [scope];
  for (const { typeArguments } of stated.slice(1).reverse())
    scopes.unshift(typeArguments ? resolution.instantiate(typeArguments, place, scopes[0]) : scopes[0]);

  const buildProperties = (resolution: Resolution, properties: Property[] = []): Property[] => {
    const ranked = members.map((member) => {
      const isVisible =
        typeof access !== 'function' ||
        resolution.faults.guard(member.place, 'the access function', () => access(propertyInfo(mapping, member)));
      return {
        property: buildProperty(mapping, member, Boolean(isVisible), scopes[member.generation], resolution),
        generation: member.generation,
      };
    });
    const { order } = contextView(resolution);
    const orders = stated.map(
      (settings, at) =>
        viewOf(settings, resolution.format).order ?? (at === 0 && typeof order === 'string' ? order : undefined),
    );
    properties.push(...inOrder(ranked, isHidden ? [] : orders, resolution.faults.at(place)));
    if (complete) resolution.last(() => complete(properties));
    return properties;
  };
  const schemaType = owner && resolution.sources.schemaTypeOf(owner);
  const id = members.find(({ declaration }) => declaration.id);
  const { root, namespace, namespaces } = view;
  const shape: ObjectShape = {
    kind: 'object',
    name,
    class: owner,
    open: owner !== undefined && reach !== 'declared' && !isHidden,
    properties: [],
    isDeferred: schemaType !== undefined && resolution.sources.trustsSchemas,
    caseInsensitive: view.caseInsensitive ?? false,
    creation: owner && creationOf(owner, mapping, scope.typeArguments, resolution),
    idSpace: id && (id.declaration.id === 'document' ? DOCUMENT_IDS : owner ? lineage(owner)[id.generation] : mapping),
    schemaType,
    views: mapping.settings.views,
    standIn: goesByToJson(mapping) && !isHidden ? BY_TO_JSON : undefined,
    scope,
    admits: (subclass) =>
      writtenKeys(resolution.exactShapeOf(subclass)) === writtenKeys(resolution.exactShapeOf(owner as Class)),
    xml: {
      root,
      rootNamespace: stated.findLast(({ xml }) => xml?.root !== undefined)?.xml?.rootNamespace,
      namespace,
      namespaces,
      typeName: own.xml?.typeName,
      isDerived: stated.length > 1,
      ownsRoot: own.xml?.root !== undefined || root === undefined,
      defaultRoot: owner && name ? defaultName(mapping, 'root', resolution) : undefined,
    },
  };
  if (!shape.isDeferred) {
    resolution.later(() => buildProperties(resolution, shape.properties as Property[]));
    return shape;
  }
  let properties: Property[] | undefined;
  return Object.defineProperty(shape, 'properties', { get: () => (properties ??= resolution.anew(buildProperties)) });
}

function writtenKeys({ properties }: ObjectShape): string {
  return JSON.stringify(properties.flatMap(({ key, writes }) => (writes ? [key] : [])).sort());
}

/** A class's own `toJSON` may be what hides a secret, so it holds until something says which properties are bound. */
export function goesByToJson({ class: owner, properties, settings }: Mapping): boolean {
  const isDeclared =
    settings.access ??
    settings.creator ??
    [...properties.values()].some((property) => binds({ ...property, inCode: true }));
  return typeof owner?.prototype.toJSON === 'function' && !isDeclared;
}

/** Writes what a value's own `toJSON` gives. */
export const BY_TO_JSON: Shape = {
  kind: 'adapted',
  inner: UNKNOWN,
  adapter: { marshal: (value: { toJSON(): unknown }) => value.toJSON(), unmarshal: (data) => data },
  typeArguments: [],
};

/** A class that was made for bindings has no fields of its own, unless it extends one that was not. */
function isDeclaredOnly({ class: owner, properties }: Mapping, { sources }: Resolution): boolean {
  return [...properties.values()].some(binds) || (owner !== undefined && sources.dynamic.has(lineage(owner)[0]));
}

/** Whether code declares a property in order to bind it. Merely hiding one leaves the other fields bound. */
function binds({ inCode, declaration: { transient, inverse, json, xml, type } }: MergedProperty): boolean {
  return inCode && (type !== undefined || !(transient || inverse || json?.transient || xml?.transient));
}

function membersOf(
  mapping: Mapping,
  access: unknown,
  extraFields: readonly string[],
  { faults, sources }: Resolution,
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
    const { type, itemType, get, set, transient, inverse } = member.declaration;
    const hint =
      member.inCode || member.isField || type
        ? ''
        : suggest(
            key,
            [...keys, ...fields.keys()].filter((other) => other !== key),
          );
    const isStated =
      member.inCode || type || itemType || get || set || (transient && !hint) || inverse || args.includes(key);
    const isMade = owner !== undefined && sources.dynamic.has(lineage(owner)[member.generation]);
    if (!(isStated || isMade || member.isField || member.accessor || member.access || isVirtual(member, settings))) {
      faults.add(member.place, `${name} has no such property, so it needs a type${hint}`);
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
