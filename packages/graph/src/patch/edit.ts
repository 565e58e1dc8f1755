// Tells what a patch has left alone.
import {
  isHolderEnd,
  isMap,
  isPlainObject,
  type ObjectShape,
  type Property,
  reachableShapes,
  type Shape,
  setOwn,
  UNKNOWN,
} from '@treebind/core';
import { fingerprint, memberOf, sameData } from './data';

/** What a patch has done to the node of one object. */
export class Edit {
  readonly source: object;
  readonly shape: ObjectShape;
  private readonly prefix: string;
  private readonly before: object;
  private readonly after: object;

  constructor(source: object, shape: ObjectShape, prefix: string, before: object, after: object) {
    this.source = source;
    this.shape = shape;
    this.prefix = prefix;
    this.before = before;
    this.after = after;
  }

  touches(property: Property): boolean {
    return property.reads && !sameData(...this.dataOf(property));
  }

  /** A property without a key of its own is always read anew. */
  removes(property: Property): boolean {
    const [before, after] = this.dataOf(property);
    return before === this.before || (before !== undefined && after === undefined);
  }

  valueOf(property: Property, old: unknown, read: unknown): unknown {
    if (!property.reads) return old;
    const [before, after] = this.dataOf(property);
    return before !== undefined && holdsObjects(property.shape)
      ? read
      : untouched(old, read, before, after, property.shape);
  }

  private dataOf({ name, readNames, rest, flatten }: Property): [unknown, unknown] {
    if (rest || flatten !== undefined) return [this.before, this.after];
    const fold = (key: string): string => (this.shape.caseInsensitive ? key.toLowerCase() : key);
    const names = [name, ...readNames].map((own) => fold(this.prefix + own));
    const key = Object.keys(this.after).find((own) => names.includes(fold(own)));
    return [memberOf(this.before, this.prefix + name), key === undefined ? undefined : memberOf(this.after, key)];
  }
}

/** The value that was read, with the old one's parts wherever the data is as it was. JSON may show less than a value has. */
export function untouched(
  old: unknown,
  read: unknown,
  before: unknown,
  after: unknown,
  shape: Shape = UNKNOWN,
): unknown {
  if (sameData(before, after)) return old;
  // What an adapter gives need not mirror its data.
  if (reachableShapes(shape).some(isOpaque)) return read;
  if (Array.isArray(old) && Array.isArray(read) && Array.isArray(before) && Array.isArray(after)) {
    const byData = new Map<string, unknown[]>();
    for (const [index, item] of [...before.entries()].reverse()) {
      const key = fingerprint(item);
      (byData.get(key) ?? byData.set(key, []).get(key))?.push(old[index]);
    }
    return read.map((item, index) => {
      const same = byData.get(fingerprint(after[index]));
      if (same?.length) return same.pop();
      return before.length === after.length && !sameData(before[index], after[index])
        ? untouched(old[index], item, before[index], after[index])
        : item;
    });
  }
  const inner = (key: unknown, was: unknown, item: unknown): unknown =>
    memberOf(before, String(key)) === undefined
      ? item
      : untouched(was, item, memberOf(before, String(key)), memberOf(after, String(key)));
  if (isPlainObject(old) && isPlainObject(read))
    for (const [key, item] of Object.entries(read)) setOwn(read, key, inner(key, memberOf(old, key), item));
  if (isMap(old) && isMap(read))
    for (const [key, item] of read) if (old.has(key)) read.set(key, inner(key, old.get(key), item));
  return read;
}

function isOpaque(shape: Shape): boolean {
  return shape.kind === 'custom' || (shape.kind === 'adapted' && !shape.like);
}

const holding = new WeakMap<Shape, boolean>();

export function holdsObjects(shape: Shape): boolean {
  if (!holding.has(shape)) holding.set(shape, reachableShapes(shape, isHolderEnd).some(isHolderEnd));
  return holding.get(shape) as boolean;
}
