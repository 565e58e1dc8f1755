import { checkDigits, type Fields, INVALID, scalars, setOwn } from '@treebind/core';
import type { JsonInput } from './input';
import { scalarReader } from './scalars';
import { keysToWatch, watchKey } from './skip';

const readDouble = /* @__PURE__ */ scalarReader(scalars.number);

/** Reads any value as plain data. */
export function readUntyped(input: JsonInput): unknown {
  switch (input.peek()) {
    case 'string':
      return input.text();
    case 'number':
      return readNumber(input);
    case 'boolean':
      return input.scalar(scalars.boolean);
    case 'null':
      input.skip();
      return null;
    case 'array':
      return readArray(input);
    default:
      return readObject(input);
  }
}

/** An integer that a double would round is a bigint. */
function readNumber(input: JsonInput): unknown {
  const { run, start } = input;
  const mark = input.mark();
  const value = input.scalar(scalars.number) as number | undefined;
  if (value !== undefined && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  input.rewind(mark);
  const text = input.text();
  if (/^-?\d+$/.test(text)) {
    checkDigits(text.length, run, start);
    return BigInt(text);
  }
  input.rewind(mark);
  return readDouble(input);
}

function readArray(input: JsonInput): unknown[] {
  const { run } = input;
  const items: unknown[] = [];
  let index = 0;
  for (let more = input.beginArray(); more; more = input.nextItem()) {
    run.enter(index++);
    const item = readUntyped(input);
    run.leave();
    if (item !== INVALID) items.push(item);
  }
  return items;
}

function readObject(input: JsonInput): Fields {
  const { run } = input;
  const object: Fields = {};
  const seen = keysToWatch(input);
  for (let more = input.beginObject(); more; more = input.nextMember()) {
    const key = input.key();
    run.enter(key);
    const takes = !seen || watchKey(seen, key, input);
    const value = readUntyped(input);
    run.leave();
    if (takes && value !== INVALID) setOwn(object, key, value);
  }
  return object;
}
