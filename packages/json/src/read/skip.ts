import { quote } from '@treebind/core';
import type { JsonInput } from './input';

/** Passes over a value, with every check that reading it would make of its syntax. */
export function skipValue(input: JsonInput): void {
  const kind = input.peek();
  if (kind === 'array') for (let more = input.beginArray(); more; more = input.nextItem()) input.skip();
  else if (kind !== 'object') input.text();
  else {
    const seen = keysToWatch(input);
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      const key = input.key();
      if (seen) watchKey(seen, key, input);
      input.skip();
    }
  }
}

/** A set for the keys of one object, where a repeat does not simply win. */
export function keysToWatch({ run }: JsonInput): Set<string> | undefined {
  return run.watchesDuplicates ? new Set() : undefined;
}

/** Tells whether to take the value of the key that was just read. */
export function watchKey(seen: Set<string>, key: string, { run, start }: JsonInput): boolean {
  return seen.size < seen.add(key).size || run.takesRepeat(`the key ${quote(key)}`, start);
}
