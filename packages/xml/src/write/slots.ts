// Writing one property as its attribute, its text or its elements.
import { INVALID, isLayer, isNone, itemsOf, type Model, takeValue } from '@treebind/core';
import { outward } from '@treebind/validator';
import { leafScalar, type Repetition } from '../layout/forms';
import type { PathStep } from '../layout/paths';
import type { Slot } from '../layout/slots';
import { tagsOf } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import { choiceWriter, namedWriter, type Siblings } from './choices';
import { type Start, starterOf, type Write, type WriterOf, writeNil } from './elements';
import { contentWriter, textElementWriter } from './scalars';
import { valueTextWriter } from './text';
import { UntypedWriter } from './untyped';

/** Writes a part of an object into the open element. Tells whether the object has that part, be it only an empty list. */
export type WritePart = (object: object, printer: XmlPrinter) => boolean;

/** `start` begins each element, where the slot has one name. */
export type WriteValue = (value: unknown, printer: XmlPrinter, start: Start) => boolean;

export function slotWriter(slot: Slot, siblings: Siblings, model: Model, writerOf: WriterOf): WritePart {
  const { property, kind, steps } = slot;
  const write =
    kind === 'attribute' || kind === 'text'
      ? textWriter(slot, model)
      : elementsWriter(slot, siblings, model, writerOf, kind === 'element');
  const start = starterOf(steps[0] as PathStep | undefined);
  return (object, printer) => {
    const { run } = printer;
    run.enter(property.step);
    const value = takeValue(object, property, run);
    const present = value !== undefined && write(value, printer, start);
    run.leave();
    return present;
  };
}

function textWriter({ kind, steps, property: { shape, xml } }: Slot, model: Model): WriteValue {
  const writeText = valueTextWriter(shape, xml, model);
  const as = xml.cdata ? 'cdata' : 'text';
  return (value, printer) => {
    const text = writeText(value, printer);
    if (typeof text !== 'string') return false;
    if (kind === 'attribute') printer.attribute(steps[0].name, text);
    else printer[as](text);
    return true;
  };
}

/** Without `hasOwnName`, it is the caller's `start` that names the elements. */
export function elementsWriter(
  slot: Slot,
  siblings: Siblings,
  model: Model,
  writerOf: WriterOf,
  hasOwnName = false,
): WriteValue {
  const { kind, item, inherited, repetition, property } = slot;
  if (kind === 'element' && property.shape.kind === 'unknown' && !textElementWriter(item, property.xml, model)) {
    const untyped = new UntypedWriter(model, inherited, writerOf);
    return (value, printer, start) => {
      untyped.writeAs(start, value, printer);
      return true;
    };
  }
  const writeOne =
    kind === 'choice'
      ? choiceWriter(slot, siblings, model, writerOf)
      : kind === 'named'
        ? namedWriter(slot, siblings, model, writerOf)
        : elementWriter(contentWriter(item, property.xml, inherited, model, writerOf));
  const write = hasOwnName ? leafWriter(slot, writeOne) : writeOne;
  return repetition ? repeatedWriter(slot, repetition, write) : write;
}

function elementWriter(write: Write): WriteValue {
  return (value, printer, start) => {
    start(printer);
    write(value, printer);
    printer.end();
    return true;
  };
}

/** Most elements hold a string, a number or a date, and need none of the printer's books. */
function leafWriter(slot: Slot, write: WriteValue): WriteValue {
  const scalar = leafScalar(slot.item, slot.property.xml);
  const [step] = slot.steps;
  if (!scalar || step.where) return write;
  const tags = tagsOf(step.name);
  if (scalar.name === 'string')
    return (value, printer, start) =>
      (typeof value === 'string' && value !== '' && printer.leaf(tags, scalar, value)) || write(value, printer, start);
  if (scalar.write === undefined) return write;
  return (value, printer, start) =>
    (scalar.is(value) && printer.leaf(tags, scalar, value)) || write(value, printer, start);
}

function repeatedWriter({ wrapped }: Slot, { wrappers, list }: Repetition, writeOne: WriteValue): WriteValue {
  const writeItems: WriteValue = (value, printer, start) => {
    const { run } = printer;
    const items = itemsOf(list, value, run);
    if (items === INVALID) return false;
    for (let index = 0; index < items.length; index++) {
      run.enter(index);
      writeOne(items[index], printer, start);
      run.leave();
    }
    return true;
  };
  return wrappers.reduceRight((inner, wrapper): WriteValue => {
    if (isLayer(wrapper)) {
      const pass = outward(wrapper);
      return (value, printer, start) => {
        const passed = pass(value, printer.run);
        return passed !== INVALID && inner(passed, printer, start);
      };
    }
    return (value, printer, start) => {
      if (!isNone(wrapper, value, printer.run)) return inner(value, printer, start);
      const isNil = wrapped && value === null && printer.inTag;
      if (isNil) writeNil(printer);
      return isNil;
    };
  }, writeItems);
}
