// Shapes that are derived from the model's, by which the JSON engine does a job other than its usual one.
import type { FamilyShape, ObjectShape, Property, Shape } from '@treebind/core';

/** Gives what stands for a shape, or nothing where only its parts change. */
export type Rewrite = (shape: Shape) => Shape | undefined;

/** Gives a function that derives each shape once. */
export function deriver(rewrite: Rewrite): (shape: Shape) => Shape {
  const made = new WeakMap<Shape, Shape>();
  function derive(shape: Shape): Shape {
    const known = made.get(shape) ?? rewrite(shape);
    if (known) return made.set(shape, known).get(shape) as Shape;
    if (shape.kind === 'scalar' || shape.kind === 'unknown' || shape.kind === 'custom') return shape;
    // It exists before its parts, which may lead back to it.
    const copy = { ...shape };
    made.set(shape, copy);
    return Object.assign(copy, derivedParts(shape, derive));
  }
  return derive;
}

function derivedParts(shape: Shape, derive: (shape: Shape) => Shape): object {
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

/** An object with other properties. They are worked out at their first use, since they may lead back to it. */
export function withProperties(shape: ObjectShape, list: () => Property[], changes: Partial<ObjectShape>): ObjectShape {
  let properties: Property[] | undefined;
  const descriptors = Object.getOwnPropertyDescriptors(shape);
  return Object.defineProperties({} as ObjectShape, {
    ...descriptors,
    ...Object.getOwnPropertyDescriptors(changes),
    properties: { enumerable: true, get: () => (properties ??= list()) },
  });
}
