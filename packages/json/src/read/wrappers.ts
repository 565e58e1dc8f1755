import { INVALID } from '@treebind/core';
import { type JsonInput, mismatch } from './input';

/** Reads an object whose only key names what it holds. */
export function readWrapped(input: JsonInput, readInner: (name: string) => unknown): unknown {
  const expected = 'an object with one key, which names its value';
  if (input.peek() !== 'object') return mismatch(input, expected);
  const { run, start } = input;
  let value: unknown = INVALID;
  let count = 0;
  for (let more = input.beginObject(); more; more = input.nextMember()) {
    const name = input.key();
    if (count++ === 0) value = readInner(name);
    else input.skip();
  }
  return count === 1 ? value : run.report('type', `expected ${expected}, found ${count} keys`, start);
}
