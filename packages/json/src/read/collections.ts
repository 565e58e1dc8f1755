import { collect, EntryCollector, INVALID, type ListShape, type MapShape, type TupleShape } from '@treebind/core';
import { hasTextKeys } from '../layout';
import { keyReader } from '../map-keys';
import { type JsonInput, mismatch, type Read, type ReaderOf, USUAL } from './input';
import { newMember } from './members';
import { readUntyped } from './untyped';

export function listReader(shape: ListShape | TupleShape, readerOf: ReaderOf): Read {
  const positional = shape.kind === 'tuple' ? shape.items.map(readerOf) : [];
  const readItem = shape.kind === 'tuple' ? readUntyped : readerOf(shape.item);
  // An item is read like the one member of an object.
  const member = newMember('', 0, 0, readItem, shape.kind === 'tuple' ? shape : shape.item);
  const usual = new Array<unknown>(1).fill(undefined);
  /** One array gathers the items of many short lists, to spare the collector. A list in use has taken it out. */
  let spare: unknown[] | undefined;
  /** It is dropped now and then, since stores into an array that has grown old cost more. */
  let uses = 0;
  return (input) => {
    if (input.peek() !== 'array') return mismatch(input, 'an array');
    const { run, start } = input;
    if (!input.beginArray()) return shape.kind === 'array' ? [] : collect(shape, [], true, run, start);
    const items = spare ?? [];
    spare = undefined;
    let count = 0;
    let whole = true;
    do {
      if (member.form !== USUAL.none) input.usualMembers(member, usual);
      let item = usual[0];
      usual[0] = undefined;
      if (item === undefined) {
        run.enter(count);
        item = count < positional.length ? positional[count](input) : readItem(input);
        run.leave();
        if (item === INVALID) whole = false;
      }
      items[count++] = item;
    } while (input.nextItem());
    const own = items.slice(0, count);
    if (count <= 256 && ++uses % 64 !== 0) {
      for (let index = 0; index < count; index++) items[index] = undefined;
      spare = items;
    }
    return whole && shape.kind === 'array' ? own : collect(shape, own, whole, run, start);
  };
}

export function mapReader(shape: MapShape, readerOf: ReaderOf): Read {
  const takesObject = hasTextKeys(shape) || shape.key.kind === 'unknown';
  const readKey = takesObject ? keyReader(shape.key) : undefined;
  const readValue = readerOf(shape.value);
  const readPair = shape.kind === 'map' ? readerOf({ kind: 'tuple', items: [shape.key, shape.value] }) : undefined;
  return (input) => {
    const kind = input.peek();
    const { run } = input;
    const entries = new EntryCollector(shape, run);
    if (kind === 'array' && readPair) return readPairs(input, readPair, entries);
    if (kind !== 'object' || !readKey) return mismatch(input, readKey ? 'an object' : 'an array of [key, value] pairs');
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      const text = input.key();
      const { start } = input;
      run.enter(text);
      entries.add(readKey(text, input, start), readValue(input), start);
      run.leave();
    }
    return entries.finish();
  };
}

function readPairs(input: JsonInput, readPair: Read, entries: EntryCollector): unknown {
  let index = 0;
  for (let more = input.beginArray(); more; more = input.nextItem()) {
    input.run.enter(index++);
    input.peek();
    const { start } = input;
    const pair = readPair(input);
    const [key, value] = pair === INVALID ? [pair, pair] : (pair as unknown[]);
    entries.add(key, value, start);
    input.run.leave();
  }
  return entries.finish();
}
