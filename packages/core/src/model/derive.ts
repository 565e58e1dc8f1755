// The parts of a shape that is derived from another, such as for a view.
import type { FamilyShape, ObjectShape, Shape } from './shape';

/** The fields of a shape that hold shapes, with `derive` applied to those. An object's properties are left to the caller. */
export function derivedParts(shape: Shape, derive: (shape: Shape) => Shape): object {
  switch (shape.kind) {
    case 'array':
    case 'set':
      return { item: derive(shape.item) };
    case 'tuple':
      return { items: shape.items.map(derive) };
    case 'map':
    case 'record':
      return { key: derive(shape.key), value: derive(shape.value) };
    case 'union':
      return { branches: shape.branches.map(derive), explain: undefined };
    case 'choice':
      return {
        options: shape.options.map((option) => ({
          ...option,
          property: { ...option.property, shape: derive(option.property.shape) },
        })),
      };
    case 'family':
      return derivedFamily(shape, derive);
    default:
      return 'inner' in shape ? { inner: derive(shape.inner) } : {};
  }
}

export function derivedFamily(family: FamilyShape, derive: (shape: Shape) => Shape): FamilyShape {
  const { members, base, untagged, fallback } = family;
  const own = new Map(members.map((member) => [member, { ...member, shape: derive(member.shape) as ObjectShape }]));
  return {
    ...family,
    members: [...own.values()],
    base: derive(base) as ObjectShape,
    untagged: untagged && own.get(untagged),
    fallback: fallback && own.get(fallback),
    project: (other) => derive(family.project?.(other) ?? other),
  };
}
