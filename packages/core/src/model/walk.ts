import type { Class } from '../types/type';
import type { Shape } from './shape';

/** The shapes that a shape holds directly. */
export function childShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'scalar':
    case 'unknown':
    case 'custom':
      return [];
    case 'array':
    case 'set':
      return [shape.item];
    case 'tuple':
      return shape.items;
    case 'map':
    case 'record':
      return [shape.value, shape.key];
    case 'object':
      return (shape.isDeferred ? [] : shape.properties).flatMap(({ shape, reads, writes }) =>
        reads || writes ? [shape] : [],
      );
    case 'family':
      return shape.members.map((member) => member.shape);
    case 'choice':
      return shape.options.map(({ property }) => property.shape);
    case 'union':
      return shape.branches;
    default:
      return [shape.inner];
  }
}

/** A shape and all that it holds, each once. It does not look into those that `stopsAt` accepts. */
export function reachableShapes(root: Shape, stopsAt: (shape: Shape) => boolean = () => false): Shape[] {
  const shapes = new Set([root]);
  for (const shape of shapes) if (!stopsAt(shape)) for (const child of childShapes(shape)) shapes.add(child);
  return [...shapes];
}

/** Whether the values of a shape are objects of their own, as opposed to a way to hold some. */
export function isHolderEnd({ kind }: Shape): boolean {
  return kind === 'object' || kind === 'family' || kind === 'reference';
}

/** The class whose instances a shape holds, alone or in collections. */
export function heldClass(shape: Shape): Class | undefined {
  if (shape.kind === 'adapted' || shape.kind === 'custom')
    return typeof shape.adapter.for === 'function' ? (shape.adapter.for as Class) : undefined;
  const end = reachableShapes(
    shape,
    (inner) => isHolderEnd(inner) || ['union', 'choice', 'tuple', 'adapted'].includes(inner.kind),
  ).find((inner) => isHolderEnd(inner) || inner.kind === 'adapted');
  if (end?.kind === 'adapted') return heldClass(end);
  return end?.kind === 'reference' ? end.target.class : end && 'class' in end ? end.class : undefined;
}
