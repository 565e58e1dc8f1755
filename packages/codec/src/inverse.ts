import {
  childShapes,
  type Fields,
  isHolderEnd,
  isMap,
  isPlainObject,
  isSet,
  NamedElement,
  type Property,
  reachableShapes,
  type Shape,
} from '@treebind/core';
import { assign, restorer } from './parts';

/** Gives what points the objects in a property back to their holder, if any of them has a property for that. */
export function inverseFiller(
  { key, shape }: Property,
  undoing?: (() => void)[],
): ((holder: object, value: unknown) => void) | undefined {
  const held = reachableShapes(shape, isHolderEnd).flatMap((end): readonly Shape[] =>
    end.kind === 'reference' ? [end.target] : end.kind === 'family' ? childShapes(end) : [end],
  );
  const inverses = held.flatMap((object) =>
    object.kind === 'object' && object.class && !object.isDeferred
      ? object.properties
          .filter(({ inverse }) => inverse === key)
          .map((property) => ({ owner: object.class as new () => object, property }))
      : [],
  );
  if (inverses.length === 0) return undefined;
  return function fill(holder, value): void {
    const inverse = inverses.find(({ owner }) => value instanceof owner);
    if (inverse) pointBack(value as object, inverse.property, holder, undoing);
    else for (const item of itemsIn(value)) fill(holder, item);
  };
}

/** A property that is a list or a set collects all holders. */
function pointBack(object: object, property: Property, holder: object, undoing: (() => void)[] | undefined): void {
  const current = property.get ? property.get(object) : (object as Fields)[property.key];
  if (undoing && (current === holder || ((Array.isArray(current) || isSet(current)) && [...current].includes(holder))))
    return;
  undoing?.push(
    Array.isArray(current)
      ? () => current.pop()
      : isSet(current)
        ? () => current.delete(holder)
        : restorer(object, property, current),
  );
  if (Array.isArray(current)) current.push(holder);
  else if (isSet(current)) current.add(holder);
  else assign(object, property, property.collects ? [holder] : holder);
}

function itemsIn(value: unknown): Iterable<unknown> {
  if (Array.isArray(value) || isSet(value) || isMap(value)) return value.values();
  return value instanceof NamedElement ? [value.value] : isPlainObject(value) ? Object.values(value) : [];
}
