import { type MapShape, type ObjectShape, plainShape } from '@treebind/core';

/** An entry of a map is bound as an object with the elements `key` and `value`. */
export function entryShape({ key, value }: MapShape): ObjectShape {
  return plainShape('entry', { key, value });
}
