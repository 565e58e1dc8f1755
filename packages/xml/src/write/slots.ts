// Writing one property as its attribute, its text or its elements.
import { INVALID, isLayer, isNone, itemsOf, type Model, omitsNull, type Shape, takeValue } from '@treebind/core';
import { outward } from '@treebind/validator';
import { isSimple, type Repetition } from '../layout/forms';
import type { Slot } from '../layout/layout';
import type { XmlPrinter } from '../print/printer';
import { type Write, type WriterOf, writeNil } from './elements';
import { textElementWriter } from './scalars';
import { createTextWriters } from './text';
import { UntypedWriter } from './untyped';

/** Writes a part of an object into the open element. Tells whether the object has that part, be it only an empty list. */
export type WritePart = (object: object, printer: XmlPrinter) => boolean;

type WriteValue = (value: unknown, printer: XmlPrinter) => boolean;

export function slotWriter(slot: Slot, model: Model, writerOf: WriterOf): WritePart {
  const { property } = slot;
  const write = slot.kind === 'element' ? elementsWriter(slot, model, writerOf) : textWriter(slot, model);
  const skipsNull = omitsNull(property);
  return (object, printer) => {
    const { run } = printer;
    run.enter(property.key);
    const value = takeValue(object, property, run);
    const present = value !== undefined && (value !== null || !skipsNull) && write(value, printer);
    run.leave();
    return present;
  };
}

function textWriter({ kind, name, property }: Slot, model: Model): WriteValue {
  const writeText = model.engine(createTextWriters)(property.shape);
  const as = property.xml.cdata ? 'cdata' : 'text';
  return (value, printer) => {
    const text = writeText(value, printer);
    if (typeof text !== 'string') return false;
    if (kind === 'attribute') printer.attribute(name, text);
    else printer[as](text);
    return true;
  };
}

function elementsWriter(slot: Slot, model: Model, writerOf: WriterOf): WriteValue {
  const { name, inherited, repetition, property } = slot;
  const contentWriter = (shape: Shape): Write =>
    property.xml.cdata && isSimple(shape, true)
      ? textElementWriter(model.engine(createTextWriters)(shape), 'cdata')
      : writerOf(shape, inherited);
  if (repetition) return repeatedWriter(slot, repetition, contentWriter(repetition.list.item));
  if (property.shape.kind === 'unknown' && !property.xml.cdata) {
    const untyped = new UntypedWriter(model, inherited, writerOf);
    return (value, printer) => {
      untyped.writeAs(name, value, printer);
      return true;
    };
  }
  const write = contentWriter(property.shape);
  return (value, printer) => {
    printer.start(name);
    write(value, printer);
    printer.end();
    return true;
  };
}

function repeatedWriter({ name, wrapped }: Slot, { wrappers, list }: Repetition, write: Write): WriteValue {
  const writeItems: WriteValue = (value, printer) => {
    const { run } = printer;
    const items = itemsOf(list, value, run);
    if (items === INVALID) return false;
    for (let index = 0; index < items.length; index++) {
      run.enter(index);
      printer.start(name);
      write(items[index], printer);
      printer.end();
      run.leave();
    }
    return true;
  };
  return wrappers.reduceRight((inner, wrapper): WriteValue => {
    if (isLayer(wrapper)) {
      const pass = outward(wrapper);
      return (value, printer) => {
        const passed = pass(value, printer.run);
        return passed !== INVALID && inner(passed, printer);
      };
    }
    return (value, printer) => {
      if (!isNone(wrapper, value, printer.run)) return inner(value, printer);
      const isNil = wrapped && value === null && printer.inTag;
      if (isNil) writeNil(printer);
      return isNil;
    };
  }, writeItems);
}
