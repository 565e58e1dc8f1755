// A class whose subtypes documents tell apart.

import { registeredSubtypes } from '../declare/registry';
import { describeValue, expectedFound, quote } from '../issues/messages';
import { enumScalars } from '../scalars/enum';
import type { Class } from '../types/type';
import type { Fields } from '../types/values';
import { defaultName } from './default-names';
import { initialFields, isSubclass, lineage } from './members';
import type { Mapping } from './merge';
import { buildObjectShape } from './object-shape';
import { plainProperty } from './plain-shape';
import { classView, type Resolution } from './resolution';
import type { Scope } from './scope';
import type { FamilyMember, FamilyShape, ObjectShape, Place, Property } from './shape';

/** The shape of a class: a family if it has subtypes or is one. */
export function buildClassShape(owner: Class, scope: Scope, resolution: Resolution): ObjectShape | FamilyShape {
  const mapping = resolution.mappingOf(owner);
  const { format, faults } = resolution;
  const view = classView(mapping.settings, resolution);
  const names = subtypeNames(owner, resolution);
  const isStated = [
    view.tag,
    view.subtypes,
    view.pick,
    view.fallback,
    view.typeName,
    mapping.settings.json?.wrapper,
    mapping.settings.xml?.discriminator,
  ].some(Boolean);
  const isAlone = [...names.keys()].every((other) => other === owner) && (lineage(owner).length === 1 || !isStated);
  if (isAlone && !view.tag && !view.pick && !mapping.own.abstract) return buildObjectShape(mapping, scope, resolution);

  const byPickAlone = view.pick !== undefined && view.tag === undefined && view.discriminator === undefined;
  const style =
    byPickAlone || format === undefined
      ? 'none'
      : view.wrapper
        ? 'wrapper'
        : format === 'xml' && !view.discriminator
          ? 'xsi'
          : 'tag';
  const fallback = classOf(view.fallback, mapping.place, resolution);
  if (fallback && !isSubclass(fallback, lineage(owner)[0]))
    faults.add(mapping.place, `the fallback ${fallback.name} is of another hierarchy`);
  const classes = [
    ...new Set([owner, ...names.keys(), ...(fallback && isSubclass(fallback, owner) ? [fallback] : [])]),
  ];
  const tag = view.discriminator ?? view.tag ?? unstatedTag(mapping, owner, resolution);
  const shapes: ObjectShape[] = [];
  const members = classes.flatMap((member): FamilyMember[] => {
    const { own } = resolution.mappingOf(member);
    const name =
      names.get(member) ??
      (member === owner ? borrowedName(owner, resolution) : undefined) ??
      (style === 'wrapper' && !own.abstract
        ? defaultName(resolution.mappingOf(member), 'type', resolution)
        : undefined);
    const withTag = (properties: Property[]): void =>
      addTag(properties, shape, tag, name as string, format === 'xml', member !== owner || !view.omitOwnTag);
    const built = buildObjectShape(
      resolution.mappingOf(member),
      scope,
      resolution,
      [],
      style === 'tag' && name !== undefined ? withTag : undefined,
    );
    const shape: ObjectShape = Object.assign(built, { isExact: true, standIn: undefined });
    shapes.push(shape);
    return own.abstract ? [] : [{ class: member, name: (style === 'xsi' && own.xml?.typeName) || name, shape }];
  });
  for (const adapted of resolution.isAdapted(owner) ? [] : classes.filter((member) => resolution.isAdapted(member))) {
    faults.add(
      mapping.place,
      `the subtype ${adapted.name} has an adapter, which leaves no place for its name; adapt ${mapping.name} instead, or use t.choice`,
    );
  }
  const taken = new Set<string>();
  for (const { name, shape } of members) {
    if (name !== undefined && taken.size === taken.add(`${name} ${style === 'xsi' && shape.xml.namespace}`).size)
      faults.add(mapping.place, `two subtypes have the name ${quote(name)}`);
  }
  const itself = members.find(
    (member) =>
      member.class === owner &&
      (member.name !== undefined || !(mapping.settings.tag || mapping.settings.xml?.discriminator)),
  );
  const fallsTo = members.find((member) => member.class === fallback);
  return {
    kind: 'family',
    name: mapping.name,
    class: owner,
    base: shapes[0],
    members,
    style,
    tag,
    untagged: itself?.name === undefined ? (fallsTo ?? itself) : itself,
    fallback: fallsTo,
    pick: view.pick,
    isOpen: byPickAlone,
  };
}

/** A subclass that declares nothing and has no field of its own passes for the nearest ancestor that has a name. */
function borrowedName(owner: Class, resolution: Resolution): string | undefined {
  const classes = lineage(owner);
  const names = subtypeNames(classes[0], resolution);
  const parent = classes.findLast((ancestor) => names.has(ancestor));
  const added = classes.slice(parent ? classes.indexOf(parent) + 1 : 0);
  if (!parent || added.some((subclass) => resolution.sources.of(subclass).some(({ isShared }) => !isShared)))
    return undefined;
  const { properties, settings } = resolution.mappingOf(parent);
  const isDeclared = settings.creator !== undefined || [...properties.values()].some(({ inCode }) => inCode);
  return isDeclared || initialFields(owner).size === initialFields(parent).size ? names.get(parent) : undefined;
}

/** The name of the XML discriminator, or else `type`, unless a property of the hierarchy may have that name. */
function unstatedTag({ settings }: Mapping, owner: Class, resolution: Resolution): string {
  const [root] = lineage(owner);
  const hasType = (member: Class): boolean => {
    const { properties, settings: own } = resolution.mappingOf(member);
    const declared = [...properties].map(([key, { declaration }]) => declaration.json?.name ?? declaration.name ?? key);
    return [
      ...declared,
      ...(own.creator || [...properties.values()].some(({ inCode }) => inCode) ? [] : initialFields(member).keys()),
    ].some((name) => name.toLowerCase() === 'type');
  };
  return (
    settings.xml?.discriminator?.match(/([^/@:]+)(?:\/text\(\))?$/)?.[1] ??
    resolution.once(unstatedTag, root, () =>
      [root, ...subtypeNames(root, resolution).keys()].some(hasType) ? '@type' : 'type',
    )
  );
}

/** The classes that documents may name where this one is expected, with their names. */
function subtypeNames(owner: Class, resolution: Resolution): Map<Class, string> {
  const classes = lineage(owner);
  const [root] = classes;
  const isListed = resolution.sources.names.hierarchies.get(root);
  // The classes of a context share the work, which would otherwise grow with the square of a hierarchy.
  const names = classes.every((ancestor) => isListed?.has(ancestor))
    ? resolution.once(namesInHierarchy, root, () => namesInHierarchy([root], resolution))
    : namesInHierarchy(classes, resolution);
  const own = new Map<Class, string>();
  for (const [subtype, name] of names)
    if (subtype === owner || Object.prototype.isPrototypeOf.call(owner.prototype, subtype.prototype))
      own.set(subtype, name);
  return own;
}

function namesInHierarchy(classes: readonly Class[], resolution: Resolution): Map<Class, string> {
  const { faults, sources } = resolution;
  const [root] = classes;
  const names = new Map<Class, string>();
  const candidates = new Set([...classes, ...registeredSubtypes(root), ...(sources.names.hierarchies.get(root) ?? [])]);
  for (const candidate of candidates) {
    const mapping = resolution.mappingOf(candidate);
    const { own, place } = mapping;
    const ownName = own.typeName ?? own.xml?.typeName;
    if (ownName !== undefined && !names.has(candidate)) names.set(candidate, ownName);
    const listed =
      typeof own.subtypes === 'function' ? faults.guard(place, 'the subtypes function', own.subtypes) : own.subtypes;
    for (const [key, item] of Object.entries(listed ?? {})) {
      const subtype = typeof item === 'string' ? classOf(item, place, resolution) : item;
      if (!subtype || !isSubclass(subtype, candidate)) {
        // In MOXy's files the list also names classes that are merely related.
        if (typeof item !== 'string')
          faults.add(place, expectedFound(`a subclass of ${mapping.name}`, subtype?.name ?? describeValue(subtype)));
        continue;
      }
      const { own: its } = resolution.mappingOf(subtype);
      names.set(
        subtype,
        Array.isArray(listed)
          ? (its.typeName ?? its.xml?.typeName ?? defaultName(resolution.mappingOf(subtype), 'type', resolution))
          : key,
      );
      candidates.add(subtype);
    }
  }
  return names;
}

/** A class from its name, from a function that gives it, or from itself. */
function classOf(
  reference: Mapping['settings']['fallback'],
  place: Place,
  { faults, sources }: Resolution,
): Class | undefined {
  if (typeof reference !== 'string')
    return reference && !reference.prototype
      ? faults.guard(place, 'the fallback function', reference as () => Class)
      : (reference as Class | undefined);
  if (!sources.names.classOf(reference)) faults.add(place, sources.names.unknownType(reference));
  return sources.names.classOf(reference);
}

/** The tag is the first property. A property of the class's own that stands in the same place receives it, and must agree with it. */
function addTag(
  properties: Property[],
  { xml }: ObjectShape,
  tag: string,
  name: string,
  isPath: boolean,
  writes: boolean,
): void {
  const own = properties.find((property) =>
    (isPath
      ? [property.xml.path, property.xml.as === 'attribute' ? `@${property.name}` : `${property.name}/text()`]
      : [property.name]
    ).includes(tag),
  );
  const made = { ...plainProperty(tag, enumScalars([[name, name]])[0]), set: () => {} };
  const property: Property = {
    ...(own ?? { ...made, xml: { path: tag, classNamespace: xml.namespace, namespaces: xml.namespaces } }),
    shape: made.shape,
    isTag: true,
    required: false,
    writes: writes || own !== undefined,
    get: own ? (object) => (own.get ? own.get(object) : (object as Fields)[own.key]) ?? name : () => name,
  };
  properties.splice(0, properties.length, property, ...properties.filter((other) => other !== own));
}
