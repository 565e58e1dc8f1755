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
  EntryCollector,
  type MapShape,
  type ObjectShape,
  type Property,
  quote,
  suggest,
  UNKNOWN,
} from '@treebind/core';
import { type JsonInput, mismatch, type Read, type ReaderOf } from './input';
import { type Member, newMember } from './members';
import { keysToWatch, watchKey } from './skip';
import { readUntyped } from './untyped';

/** How many unknown keys of an object are remembered, so that they too are met in place. */
const MAX_STRANGERS = 64;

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

  const before = stranger('');
  [before.next] = members;
  const strangers = new Map<string, Member>();

  /** Takes a key, and its value too if nothing is kept of the key. */
  function lookUp(input: JsonInput, values: Values, seen: Set<string> | undefined): Member | undefined {
    // Trying a few in place costs less than making a string and hashing it.
    if (members.length <= 16) for (const member of members) if (input.takesKey(member)) return member;
    const name = input.key();
    const member = byName.get(foldName(name, caseInsensitive)) ?? strangers.get(name);
    if (member !== undefined) return member;
    // It is a copy, so that it keeps no document alive.
    const copy = strangers.size < MAX_STRANGERS && /^[\w.-]{1,40}$/.test(name) && [...name].join('');
    if (copy) strangers.set(copy, stranger(copy));
    passOver(name, input, values, seen);
    return undefined;
  }

  function passOver(name: string, input: JsonInput, values: Values, seen: Set<string> | undefined): void {
    if (seen === undefined || watchKey(seen, name, input)) takeOther(name, input, values);
    else input.skip();
  }

  return (input) => {
    if (input.peek() !== 'object') return mismatch(input, 'an object');
    const { run, start } = input;
    const begun = assembler.begin(run, start);
    const values = assembler.takeValues();
    const seen = keysToWatch(input);
    let last = before;
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      let member = last.next;
      if (member === undefined || !input.takesKey(member)) {
        member = lookUp(input, values, seen);
        if (member === undefined) continue;
        last.next = member;
      }
      last = seen === undefined ? input.usualMembers(member, values) : member;
      if (seen === undefined && input.tookValue) continue;
      if (last.index >= 0) readMember(last, input, values, seen);
      else passOver(last.name, input, values, seen);
    }
    if (rest >= 0) values[rest] = (values[rest] as EntryCollector | undefined)?.finish();
    return assembler.complete(values, run, start, begun);
  };
}

function readMember(member: Member, input: JsonInput, values: Values, seen: Set<string> | undefined): void {
  input.run.enter(member.step);
  if (seen === undefined || watchKey(seen, member.name, input)) {
    const value = member.read(input);
    values[member.index] = value === undefined ? member.none : value;
  } else input.skip();
  input.run.leave();
}

function memberOf({ readNames: [name], step, shape, required }: Property, index: number, readerOf: ReaderOf): Member {
  return newMember(name, index, step, readerOf(shape), shape, required ? undefined : CLEARED);
}

function stranger(name: string): Member {
  return newMember(name, -1, name, readUntyped, UNKNOWN);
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
    const isWritten = written.has(name);
    const keeps = shape && readValue && !isWritten && !fields[rest].reserved?.includes(name);
    run.enter(keeps ? [fields[rest].step as string, name].flat() : name);
    if (keeps) {
      values[rest] ??= new EntryCollector(shape, run);
      (values[rest] as EntryCollector).add(name, readValue(input), start);
    } else {
      if (!isWritten) run.skipped++;
      if (run.rejectsUnknown && !isWritten)
        run.report('unknown', `the key ${quote(name)} is not known here${suggest(name, known)}`, start);
      input.skip();
    }
    run.leave();
  };
}
