// Reading one property from its attribute, its text or its elements into the values of an object.
import { type Absence, CLEARED, collect, INVALID, isLayer, type Run, type Values } from '@treebind/core';
import { inward } from '@treebind/validator';
import { isBlank } from '../characters';
import { type Repetition, takesEmptyText } from '../layout/forms';
import { describeNode, type Slot } from '../layout/layout';
import type { XmlScanner } from '../scan/scanner';
import type { ReaderOf } from './elements';
import { textReader } from './text';
import { Occurrences } from './untyped';

/** Takes the element whose start tag was just read. */
export type FillFromElement = (scanner: XmlScanner, values: Values) => void;

export type FillFromText = (text: string, scanner: XmlScanner, offset: number, values: Values) => void;

/** Turns what was gathered for a property into its value. */
export type Finish = (gathered: unknown, run: Run, offset: number) => unknown;

export function elementFiller(slot: Slot, readerOf: ReaderOf): FillFromElement {
  const { index, repetition, inherited } = slot;
  const { key, shape, required } = slot.property;
  if (shape.kind === 'unknown') {
    return (scanner, values) => {
      values[index] ??= new Occurrences();
      scanner.run.enter(key);
      (values[index] as Occurrences).read(scanner);
      scanner.run.leave();
    };
  }
  const read = readerOf(repetition?.list.item ?? shape, inherited);
  if (repetition) {
    return (scanner, values) => {
      const { run } = scanner;
      if (!Array.isArray(values[index])) values[index] = [];
      const items = values[index] as unknown[];
      run.enter(key);
      run.enter(items.length);
      items.push(read(scanner));
      run.leave();
      run.leave();
    };
  }
  const none = required ? undefined : CLEARED;
  return (scanner, values) => {
    const { run } = scanner;
    run.enter(key);
    if (values[index] !== undefined) {
      run.skipped++;
      if (run.rejectsDuplicates) run.report('duplicate', `${describeNode(slot)} appears twice`, scanner.start);
    }
    const value = read(scanner);
    run.leave();
    values[index] = value === undefined ? none : value;
  };
}

export function textFiller({ kind, index, property: { key, shape, required } }: Slot): FillFromText {
  const read = textReader(shape);
  const takesEmpty = takesEmptyText(shape);
  const emptyIsAbsent = kind === 'text' && (!takesEmpty || shape.kind === 'maybe');
  return (text, scanner, offset, values) => {
    if (emptyIsAbsent && (text === '' || (!takesEmpty && shape.kind !== 'unknown' && isBlank(text)))) return;
    scanner.run.enter(key);
    const value = read(text, scanner, offset);
    scanner.run.leave();
    values[index] = value === undefined && !required ? CLEARED : value;
  };
}

/** What is left to do for a property once its object's element has ended, if anything. */
export function finisher(slot: Slot): Finish | undefined {
  const { repetition, property } = slot;
  if (slot.kind === 'element' && property.shape.kind === 'unknown')
    return (gathered) => (gathered as Occurrences | undefined)?.value;
  const nullable = property.shape.kind === 'maybe' && property.shape.nullable;
  // An attribute or text has no other way to be null than to be absent.
  if (slot.kind !== 'element') return nullable && property.required ? (gathered) => gathered ?? null : undefined;
  if (!repetition) return undefined;
  const finishList = listFinisher(repetition);
  const absentIsEmpty = property.required && !slot.wrapped;
  return (gathered, run, offset) => {
    if (gathered === undefined && !absentIsEmpty) return undefined;
    run.enter(property.key);
    const value = finishList(gathered === undefined ? [] : gathered, run, offset);
    run.leave();
    return value === undefined && !property.required ? CLEARED : value;
  };
}

export function absenceOf(slot: Slot): Absence {
  const label = describeNode(slot);
  if (!slot.repetition) return { label };
  const finishList = listFinisher(slot.repetition);
  return { label, fallback: (run, offset) => finishList([], run, offset) };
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
