import {
  type Absence,
  Assembler,
  CLEARED,
  fieldsOf,
  foldName,
  restAbsence,
  restShape,
  type Values,
} from '@treebind/codec';
import {
  codesOf,
  EntryCollector,
  type MapShape,
  type ObjectShape,
  type Property,
  quote,
  type Step,
  suggest,
} from '@treebind/core';
import { type ExpectedKey, type JsonInput, mismatch, type Read, type ReaderOf } from './input';
import { keysToWatch, watchKey } from './skip';

interface Member extends ExpectedKey {
  /** The place of its value among the object's. */
  readonly index: number;
  readonly step: Step;
  readonly read: Read;
  /** What its value is where the reader gives undefined. */
  readonly none: unknown;
  /** The member that is declared after it. */
  next: Member | undefined;
}

type TakeOther = (name: string, input: JsonInput, values: Values) => void;

export function objectReader(shape: ObjectShape, readerOf: ReaderOf): Read {
  const { caseInsensitive } = shape;
  const fields = fieldsOf(shape);
  const members = fields.flatMap((field, index) =>
    field.reads && !field.rest ? [memberOf(field, index, readerOf)] : [],
  );
  for (const [index, member] of members.entries()) member.next = members[index + 1];
  const byName = new Map(
    members.flatMap((member) =>
      fields[member.index].readNames.map((name) => [foldName(name, caseInsensitive), member]),
    ),
  );
  const rest = fields.findIndex((field) => field.rest && field.reads);
  const takeOther = otherKeysReader(fields, rest, readerOf);
  const assembler = new Assembler(shape, fields.map(absenceOf));

  return (input) => {
    if (input.peek() !== 'object') return mismatch(input, 'an object');
    const { run, start } = input;
    const begun = assembler.begin(run, start);
    const values = new Array<unknown>(fields.length);
    const seen = keysToWatch(input);
    let expected: Member | undefined = members[0];
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      let member: Member | undefined = expected;
      if (member === undefined || !input.takesKey(member)) {
        const name = input.key();
        member = byName.get(foldName(name, caseInsensitive));
        if (member === undefined) {
          if (seen === undefined || watchKey(seen, name, input)) takeOther(name, input, values);
          else input.skip();
          continue;
        }
      }
      run.enter(member.step);
      if (seen === undefined || watchKey(seen, member.name, input)) {
        const value = member.read(input);
        values[member.index] = value === undefined ? member.none : value;
      } else input.skip();
      run.leave();
      expected = member.next;
    }
    if (rest >= 0) values[rest] = (values[rest] as EntryCollector | undefined)?.finish();
    return assembler.finish(values, run, start, begun);
  };
}

function memberOf({ readNames: [name], step, shape, required }: Property, index: number, readerOf: ReaderOf): Member {
  return {
    name,
    spelling: codesOf(`${JSON.stringify(name)}:`),
    index,
    step,
    read: readerOf(shape),
    none: required ? undefined : CLEARED,
    next: undefined,
  };
}

function absenceOf(field: Property): Absence | undefined {
  if (!field.reads) return undefined;
  return field.rest ? restAbsence(field) : { label: `the key ${quote(field.readNames[0])}` };
}

/** A key that is only written is no stranger, so a document can come back as it went out. */
function otherKeysReader(fields: readonly Property[], rest: number, readerOf: ReaderOf): TakeOther {
  const written = new Set(fields.filter(({ writes, rest }) => writes && !rest).map(({ name }) => name));
  const known = fields.flatMap(({ reads, rest, readNames }) => (reads && !rest ? readNames : []));
  const shape = rest < 0 ? undefined : (restShape(fields[rest]) as MapShape);
  const readValue = shape && readerOf(shape.value);
  return (name, input, values) => {
    const { run, start } = input;
    const keeps = shape && readValue && !written.has(name) && !fields[rest].reserved?.includes(name);
    run.enter(keeps ? [fields[rest].step as string, name].flat() : name);
    if (keeps) {
      values[rest] ??= new EntryCollector(shape, run);
      (values[rest] as EntryCollector).add(name, readValue(input), start);
    } else {
      if (!written.has(name)) run.skipped++;
      if (run.rejectsUnknown && !written.has(name))
        run.report('unknown', `the key ${quote(name)} is not known here${suggest(name, known)}`, start);
      input.skip();
    }
    run.leave();
  };
}
