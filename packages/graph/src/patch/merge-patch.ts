// RFC 7386 on plain data.
import { BindingError, formatPath, isPlainObject, setOwn } from '@treebind/core';
import { cloneData, memberOf, sameData } from './data';
import type { Document } from './document';

/** Changes the data in place, and gives its root, which may be another. */
export function mergeData(data: unknown, patch: unknown): unknown {
  if (!isPlainObject(patch)) return cloneData(patch);
  const target = isPlainObject(data) ? data : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete target[key];
    else if (value !== undefined) setOwn(target, key, mergeData(memberOf(target, key), value));
  }
  return target;
}

export function mergePatchBetween(before: Document, after: Document): unknown {
  function between(old: unknown, fresh: unknown, steps: readonly string[]): unknown {
    if (!isPlainObject(fresh)) return fresh;
    const patch = {};
    for (const key of isPlainObject(old) ? Object.keys(old) : [])
      if (!Object.hasOwn(fresh, key)) setOwn(patch, key, null);
    for (const [key, value] of Object.entries(fresh)) {
      if (sameData(memberOf(old, key), value)) continue;
      if (value === null) checkNull(fresh, key, steps);
      setOwn(patch, key, between(memberOf(old, key), value, [...steps, key]));
    }
    return patch;
  }

  /** Null removes a key, which comes to the same only for a property that cannot be both null and absent. */
  function checkNull(node: object, key: string, steps: readonly string[]): void {
    const shape = after.fieldOf(node, key)?.shape;
    if (shape?.kind === 'maybe' && shape.nullable !== shape.optional) return;
    const message = 'a merge patch cannot set null here, since null removes a key; use diff';
    throw new BindingError([{ code: 'unwritable', message, path: formatPath([...steps, key]) }]);
  }

  return between(before.data, after.data, []);
}
