import type { Shape } from './shape';

/** The shapes that a shape holds directly. */
export function childShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'scalar':
    case 'unknown':
      return [];
    case 'array':
    case 'set':
      return [shape.item];
    case 'tuple':
      return shape.items;
    case 'map':
    case 'record':
      return [shape.key, shape.value];
    case 'object':
      return shape.properties.map((property) => property.shape);
    case 'union':
      return shape.branches;
    default:
      return [shape.inner];
  }
}

/** A shape and all that it holds, each once. */
export function reachableShapes(root: Shape): Set<Shape> {
  const shapes = new Set([root]);
  for (const shape of shapes) for (const child of childShapes(shape)) shapes.add(child);
  return shapes;
}
