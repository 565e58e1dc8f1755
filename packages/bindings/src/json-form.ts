import { type Fields, quote, setOwn } from '@treebind/core';
import type { JsonInput } from '@treebind/json';
import type { Places } from './places';

/** Reads JSON as plain data, and notes where each value stands. */
export function readJsonForm(input: JsonInput, places: Places, keys: readonly string[] = []): unknown {
  const kind = input.peek();
  if (kind === 'array') {
    const items: unknown[] = [];
    for (let more = input.beginArray(); more; more = input.nextItem()) {
      input.peek();
      places.note([...keys, String(items.length)], input.start);
      items.push(readJsonForm(input, places, [...keys, String(items.length)]));
    }
    return items;
  }
  if (kind !== 'object') {
    const text = input.text();
    // A bound with more digits than a double holds stays exact as a string.
    return kind === 'string' || (kind === 'number' && /^-?[\d.]{16,}$/.test(text)) ? text : JSON.parse(text);
  }
  const object: Fields = {};
  for (let more = input.beginObject(); more; more = input.nextMember()) {
    const key = input.key();
    const path = [...keys, key];
    places.note(path, input.start);
    if (Object.hasOwn(object, key)) places.report(path, `the key ${quote(key)} appears twice`);
    setOwn(object, key, readJsonForm(input, places, path));
  }
  return object;
}
