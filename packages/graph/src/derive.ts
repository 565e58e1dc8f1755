// Shapes that are derived from the model's, by which the JSON engine does a job other than its usual one.
import { derivedParts, type ObjectShape, type Property, type Shape } from '@treebind/core';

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
