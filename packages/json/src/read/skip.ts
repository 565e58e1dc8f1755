import { quote } from '@treebind/core';
import type { JsonInput } from './input';

/** Passes over a value, with every check that reading it would make of its syntax. */
export function skipValue(input: JsonInput): void {
  const kind = input.peek();
  if (kind === 'array') for (let more = input.beginArray(); more; more = input.nextItem()) skipValue(input);
  else if (kind !== 'object') input.text();
  else {
    const seen = keysToWatch(input);
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      const key = input.key();
      if (seen) watchKey(seen, key, input);
      skipValue(input);
    }
  }
}

/** A set for the keys of one object, where duplicates are refused. */
export function keysToWatch({ run }: JsonInput): Set<string> | undefined {
  return run.rejectsDuplicates ? new Set() : undefined;
}

export function watchKey(seen: Set<string>, key: string, { run, start }: JsonInput): void {
  if (seen.has(key)) run.report('duplicate', `the key ${quote(key)} appears twice`, start);
  seen.add(key);
}
