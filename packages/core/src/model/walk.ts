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
