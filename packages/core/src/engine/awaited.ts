// References to objects that have not been read yet, and the collections that hold them.
import { INVALID } from '../run/run';
import { NamedElement } from '../types/named-element';
import { isMap, isPlainObject, isSet, setOwn } from '../types/values';

export class Awaited {
  target: unknown = INVALID;
}

/** It does not look into the objects in `ends`, or into instances of classes. */
export function awaits(value: unknown, ends: ReadonlySet<unknown>): boolean {
  if (value instanceof Awaited) return true;
  if (ends.has(value)) return false;
  const children =
    Array.isArray(value) || isSet(value) || isMap(value)
      ? [...value]
      : isPlainObject(value) || value instanceof NamedElement
        ? Object.values(value)
        : [];
  return children.some((child) => awaits(child, ends));
}

/** The value with the objects that it awaited. One that was never found is left out. */
export function resolved(value: unknown, ends: ReadonlySet<unknown>): unknown {
  if (value instanceof Awaited) return value.target;
  if (!awaits(value, ends)) return value;
  const all = (items: Iterable<unknown>): unknown[] =>
    Array.from(items, (item) => resolved(item, ends)).filter((item) => item !== INVALID);
  const pairs = (entries: Iterable<unknown>): [string, unknown][] =>
    all(entries).filter((pair) => (pair as unknown[]).length === 2) as [string, unknown][];
  if (Array.isArray(value)) return all(value);
  if (isSet(value)) return new Set(all(value));
  if (isMap(value)) return new Map(pairs(value));
  const copy = value instanceof NamedElement ? value : {};
  for (const [key, item] of pairs(Object.entries(value as object))) setOwn(copy, key, item);
  return copy;
}
