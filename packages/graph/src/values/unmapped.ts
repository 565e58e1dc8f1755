// The fields that no mapping describes. Plain data in them is copied, and instances are not.
import { type Fields, isMap, isPlainObject, isSet, type ObjectShape, setOwn } from '@treebind/core';
import { isMapped } from './access';
import { copyAtom, isAtom } from './atoms';

type StandIn = (object: object) => object | undefined;

/** Copies plain data. `standIn` may give what takes the place of an object in it. */
export function copyLoosely(value: unknown, standIn?: StandIn, made = new Map<unknown, unknown>()): unknown {
  if (isAtom(value)) return copyAtom(value);
  const known = made.get(value) ?? standIn?.(value as object);
  if (known) return known;
  const inner = (part: unknown): unknown => copyLoosely(part, standIn, made);
  const begin = <T>(copy: T): T => made.set(value, copy).get(value) as T;
  const { name } = Object.getPrototypeOf(value)?.constructor ?? {};
  if (Array.isArray(value) && name === 'Array') {
    const list = begin<unknown[]>([]);
    for (const item of value) list.push(inner(item));
  } else if (isSet(value) && name === 'Set') {
    const set = begin(new Set());
    for (const item of value) set.add(inner(item));
  } else if (isMap(value) && name === 'Map') {
    const map = begin(new Map());
    for (const [key, item] of value) map.set(inner(key), inner(item));
  } else if (isPlainObject(value)) {
    const record = begin(emptyLike(value));
    for (const [key, item] of Object.entries(value)) setOwn(record, key, inner(item));
  }
  return made.get(value) ?? value;
}

export function emptyLike(plain: object): Fields {
  return Object.getPrototypeOf(plain) === null ? Object.create(null) : {};
}

/** The keys of the fields to carry over to a copy. A function that the copy has of its own is bound to it, and stays. */
export function unmappedKeys(source: object, target: object, { properties }: ObjectShape): string[] {
  return Object.keys(source).filter((key) => {
    if (properties.some((property) => property.key === key && (isMapped(property) || property.inverse))) return false;
    const own = Object.getOwnPropertyDescriptor(target, key);
    return own ? own.writable && typeof own.value !== 'function' : Object.isExtensible(target);
  });
}
