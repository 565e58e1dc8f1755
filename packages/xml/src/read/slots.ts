// Reading one property from its attribute, its text or its elements into the values of an object.
import { type Absence, CLEARED, restAbsence, type Values } from '@treebind/codec';
import { collect, INVALID, isLayer, type Run } from '@treebind/core';
import { inward, passInward } from '@treebind/validator';
import { isBlank } from '../characters';
import { hasMaybe, type Repetition, readsEmptyAsNull, takesEmptyText } from '../layout/forms';
import { describeSlot } from '../layout/layout';
import type { Slot } from '../layout/slots';
import type { XmlScanner } from '../scan/scanner';
import type { Read, ReaderOf } from './elements';
import { contentReader } from './scalars';
import { valueTextReader } from './text';
import { Occurrences } from './untyped';

/** Takes the element whose start tag was just read. */
export type FillFromElement = (scanner: XmlScanner, values: Values) => void;

type FillFromText = (text: string, scanner: XmlScanner, offset: number, values: Values) => void;

/** Turns what was gathered for a property into its value. */
export type Finish = (gathered: unknown, run: Run, offset: number) => unknown;

function isUntyped({ kind, property: { shape, xml } }: Slot): boolean {
  return kind === 'element' && shape.kind === 'unknown' && xml.default === undefined && !readsEmptyAsNull(xml);
}

export function elementFiller(slot: Slot, readerOf: ReaderOf): FillFromElement {
  const { index, item, inherited, property } = slot;
  if (!isUntyped(slot)) return filler(slot, contentReader(item, property.xml, inherited, readerOf));
  return (scanner, values) => {
    values[index] ??= new Occurrences();
    scanner.run.enter(property.step);
    (values[index] as Occurrences).read(scanner);
    scanner.run.leave();
  };
}

/** Has what `read` gives be the value of a property, or its next item. */
export function filler(slot: Slot, read: Read): FillFromElement {
  const { index } = slot;
  const { step, required } = slot.property;
  if (slot.repetition) {
    return (scanner, values) => {
      const { run } = scanner;
      if (!Array.isArray(values[index])) values[index] = [];
      const items = values[index] as unknown[];
      run.enter(step);
      run.enter(items.length);
      items.push(read(scanner));
      run.leave();
      run.leave();
    };
  }
  const none = required ? undefined : CLEARED;
  return (scanner, values) => {
    const { run } = scanner;
    run.enter(step);
    const takes = values[index] === undefined || takesRepeat(slot, scanner);
    const value = read(scanner);
    run.leave();
    if (takes) values[index] = value === undefined ? none : value;
  };
}

function takesRepeat(slot: Slot, { run, start }: XmlScanner): boolean {
  run.skipped++;
  return run.takesRepeat(describeSlot(slot), start);
}

export function textFiller({ kind, index, property: { step, shape, required, xml } }: Slot): FillFromText {
  const read = valueTextReader(shape, xml);
  const takesEmpty = takesEmptyText(shape);
  const emptyIsAbsent =
    kind === 'text' && (!takesEmpty || shape.kind === 'maybe') && xml.default === undefined && !readsEmptyAsNull(xml);
  return (text, scanner, offset, values) => {
    if (emptyIsAbsent && (text === '' || (!takesEmpty && shape.kind !== 'unknown' && isBlank(text)))) return;
    scanner.run.enter(step);
    const value = read(text, scanner, offset);
    scanner.run.leave();
    values[index] = value === undefined && !required ? CLEARED : value;
  };
}

/** What is left to do with what was gathered for a property once its object's element has ended, if anything. */
export function finisher(slot: Slot): Finish | undefined {
  const { repetition, property } = slot;
  if (isUntyped(slot)) return (gathered) => (gathered as Occurrences).value;
  if (slot.kind === 'rest' || slot.kind === 'attributes')
    return (gathered, run, offset) => (gathered as Gathered).finish(run, offset);
  if (!repetition) return undefined;
  const finishList = listFinisher(repetition);
  return (gathered, run, offset) => {
    run.enter(property.step);
    const value = finishList(gathered, run, offset);
    run.leave();
    return value === undefined && !property.required ? CLEARED : value;
  };
}

/** Entries that a wildcard has taken so far. */
export interface Gathered {
  finish(run: Run, offset: number): unknown;
}

export function absenceOf(slot: Slot): Absence {
  const { kind, repetition, property } = slot;
  const label = describeSlot(slot);
  if (kind === 'rest' || kind === 'attributes') return restAbsence(property);
  if (repetition) {
    const finishList = listFinisher(repetition);
    return { label, fallback: (run, offset) => finishList([], run, offset), overrides: !slot.wrapped };
  }
  // An attribute or text has no other way to be null than to be absent.
  if ((kind !== 'attribute' && kind !== 'text') || !hasMaybe(property.shape)) return { label };
  const pass = passInward(property.shape);
  return { label, fallback: (run, offset) => pass(null, run, offset), overrides: true };
}

/** From the items, or from null for a nil wrapper, to the value of the property. */
function listFinisher({ wrappers, list }: Repetition): Finish {
  const passages = wrappers.map((wrapper) => (isLayer(wrapper) ? inward(wrapper) : undefined));
  const lastMaybe = wrappers.findLastIndex((wrapper) => wrapper.kind === 'maybe');
  const maybe = wrappers[lastMaybe];
  return (items, run, offset) => {
    let value: unknown;
    if (Array.isArray(items)) value = collect(list, items, !items.includes(INVALID), run, offset);
    else if (maybe?.kind === 'maybe') value = maybe.nullable ? null : undefined;
    else return run.report('type', 'expected a list, found xsi:nil', offset);
    for (let index = items === null ? lastMaybe : passages.length - 1; index >= 0; index--) {
      const pass = passages[index];
      if (pass !== undefined) value = pass(value, run, offset);
    }
    return value;
  };
}
