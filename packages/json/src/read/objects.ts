import { assembler, CLEARED, codesOf, type ObjectShape, quote, suggest } from '@treebind/core';
import { type ExpectedKey, type JsonInput, mismatch, type Read, type ReaderOf } from './input';
import { keysToWatch, watchKey } from './skip';

interface Member extends ExpectedKey {
  /** The place of its value among the object's. */
  readonly index: number;
  readonly key: string;
  readonly read: Read;
  /** What its value is where the reader gives undefined. */
  readonly none: unknown;
  /** The member that is declared after it. */
  next: Member | undefined;
}

export function objectReader(shape: ObjectShape, readerOf: ReaderOf): Read {
  const { properties } = shape;
  const members = properties.flatMap(({ key, json: { name, reads }, shape, required }, index): Member[] =>
    reads
      ? [
          {
            name,
            spelling: codesOf(`${JSON.stringify(name)}:`),
            index,
            key,
            read: readerOf(shape),
            none: required ? undefined : CLEARED,
            next: undefined,
          },
        ]
      : [],
  );
  for (const [index, member] of members.entries()) member.next = members[index + 1];
  const byName = new Map(members.map((member) => [member.name, member]));
  const known = new Set(properties.map(({ json }) => json.name));
  const assemble = assembler(
    shape,
    properties.map(({ json }) => (json.reads ? { label: `the key ${quote(json.name)}` } : undefined)),
  );

  return (input) => {
    if (input.peek() !== 'object') return mismatch(input, 'an object');
    const { run, start } = input;
    const values = new Array<unknown>(properties.length);
    const seen = keysToWatch(input);
    let expected: Member | undefined = members[0];
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      let member: Member | undefined = expected;
      if (member === undefined || !input.takesKey(member)) {
        const name = input.key();
        member = byName.get(name);
        if (member === undefined) {
          skipMember(name, known, seen, input);
          continue;
        }
      }
      run.enter(member.key);
      if (seen !== undefined) watchKey(seen, member.name, input);
      const value = member.read(input);
      run.leave();
      values[member.index] = value === undefined ? member.none : value;
      expected = member.next;
    }
    return assemble(values, run, start);
  };
}

/** A key that is only written is no stranger, so a document can come back as it went out. */
function skipMember(name: string, known: ReadonlySet<string>, seen: Set<string> | undefined, input: JsonInput): void {
  const { run } = input;
  run.enter(name);
  if (seen) watchKey(seen, name, input);
  if (!known.has(name)) {
    run.skipped++;
    if (run.rejectsUnknown)
      run.report('unknown', `the key ${quote(name)} is not known here${suggest(name, known)}`, input.start);
  }
  input.skip();
  run.leave();
}
