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

/** Gives what points the objects in a property back to their holder, if any of them has a property for that. */
export function inverseFiller({ key, shape }: Property): ((holder: object, value: unknown) => void) | undefined {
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
    if (inverse) pointBack(value as object, inverse.property, holder);
    else for (const item of itemsIn(value)) fill(holder, item);
  };
}

/** A property that is a list or a set collects all holders. */
function pointBack(object: object, { key, get, set, collects }: Property, holder: object): void {
  const current = get ? get(object) : (object as Fields)[key];
  if (Array.isArray(current)) current.push(holder);
  else if (isSet(current)) current.add(holder);
  else if (set) set(object, collects ? [holder] : holder);
  else (object as Fields)[key] = collects ? [holder] : holder;
}

function itemsIn(value: unknown): Iterable<unknown> {
  if (Array.isArray(value) || isSet(value) || isMap(value)) return value.values();
  return value instanceof NamedElement ? [value.value] : isPlainObject(value) ? Object.values(value) : [];
}
