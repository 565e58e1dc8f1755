import { codesAt, codesOf } from '@treebind/core';
import { intern } from '../namespaces';

const SIZE = 1024;
const LONGEST = 48;

const names: string[] = /* @__PURE__ */ new Array<string>(SIZE).fill('');
const spellings: Uint16Array[] = /* @__PURE__ */ new Array<Uint16Array>(SIZE).fill(/* @__PURE__ */ new Uint16Array(0));
const misses = /* @__PURE__ */ new Uint8Array(SIZE);

/** A name in a text. One that recurs costs no new string, and compares by its address. */
export function nameAt(text: string, codes: Uint16Array, from: number, to: number): string {
  const length = to - from;
  const slot = (length * 59 + codes[from] * 233 + codes[to - 1] * 17 + codes[from + (length >> 1)] * 5) & (SIZE - 1);
  const spelling = spellings[slot];
  return spelling.length === length && codesAt(codes, from, spelling)
    ? names[slot]
    : newName(text.slice(from, to), slot);
}

/** Two names that share a slot would otherwise take it from each other at every turn. */
function newName(name: string, slot: number): string {
  if (name.length > LONGEST || misses[slot]++ % 64 !== 0) return name;
  spellings[slot] = codesOf(name);
  names[slot] = intern(name);
  return names[slot];
}
