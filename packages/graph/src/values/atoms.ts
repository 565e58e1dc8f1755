// Values that hold no others: primitives, and the built-in objects that stand for one value.
import { builtinTag } from '@treebind/core';

const TAGS = new Set(['Date', 'URL', 'RegExp']);

export function isAtom(value: unknown): boolean {
  return typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || TAGS.has(builtinTag(value));
}

/** An object that is not known to be data is its own copy. */
export function copyAtom(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  // The `slice` of a Buffer would share its memory.
  if (isTypedArray(value)) return Uint8Array.prototype.slice.call(value);
  const tag = builtinTag(value);
  if (tag === 'Date') return new Date(Number(value));
  if (tag === 'URL') return new URL(String(value));
  return tag === 'RegExp' ? new RegExp(value as RegExp) : value;
}

export function sameAtom(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const tag = builtinTag(a);
  if (tag !== builtinTag(b)) return false;
  if (isTypedArray(a) && isTypedArray(b))
    return a.length === b.length && a.every((item, index) => sameAtom(item, b[index]));
  if (tag === 'Date') return Object.is(Number(a), Number(b));
  if (TAGS.has(tag)) return String(a) === String(b);
  return a.constructor === b.constructor && 'toJSON' in a && JSON.stringify(a) === JSON.stringify(b);
}

function isTypedArray(value: object): value is Uint8Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}
