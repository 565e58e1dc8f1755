// Builds maybes and unions in their one normal form, so that engines meet few cases.
import type { Shape, UnionShape } from './shape';

export function maybe(shape: Shape, optional: boolean, nullable: boolean): Shape {
  if (shape.kind === 'unknown' || !(optional || nullable)) return shape;
  if (shape.kind !== 'maybe') return { kind: 'maybe', optional, nullable, inner: shape };
  return maybe(shape.inner, optional || shape.optional, nullable || shape.nullable);
}

/** Wraps a shape, leaving its maybe on the outside. */
export function insideMaybe(shape: Shape, wrap: (inner: Shape) => Shape): Shape {
  return shape.kind === 'maybe' ? { ...shape, inner: wrap(shape.inner) } : wrap(shape);
}

export function union(shapes: readonly Shape[], explain?: UnionShape['explain']): Shape {
  const maybes = shapes.filter((shape) => shape.kind === 'maybe');
  const present = shapes.map((shape) => (shape.kind === 'maybe' ? shape.inner : shape));
  const branches = [...new Set(present.flatMap((shape) => (shape.kind === 'union' ? shape.branches : [shape])))];
  return maybe(
    branches.length === 1 ? branches[0] : { kind: 'union', branches, explain },
    maybes.some(({ optional }) => optional),
    maybes.some(({ nullable }) => nullable),
  );
}
