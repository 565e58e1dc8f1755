// Values as the text of attributes and elements.

import { textWriters, type WriteText } from '@treebind/codec';
import {
  INVALID,
  itemsOf,
  type ListShape,
  type Model,
  type QName,
  quote,
  type Scalar,
  type Shape,
  type TupleShape,
  wireShape,
  type XmlPropertySettings,
} from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { readsEmptyAsNull } from '../layout/forms';
import { nameFault } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import { textReader } from '../read/text';

type TextWriterOf = (shape: Shape) => WriteText<XmlPrinter>;

export function createTextWriters(model: Model): TextWriterOf {
  const writerOf: TextWriterOf = textWriters<XmlPrinter>(
    (leaf) => {
      if (leaf.kind === 'scalar') return scalarText(leaf);
      if (leaf.kind === 'array' || leaf.kind === 'set' || leaf.kind === 'tuple') return wordsWriter(leaf, writerOf);
      return (value, printer) => {
        if (value === undefined || value === null) return undefined;
        const shape = model.shapeOfValue(value);
        return shape && wireShape(shape).kind === 'scalar'
          ? writerOf(shape)(value, printer)
          : printer.run.mismatch('a value that can be text', value);
      };
    },
    textReader,
    model.engine(createValidator),
  );
  return writerOf;
}

/** Writes text by the settings of its property, which may give empty text a meaning. */
export function valueTextWriter(shape: Shape, settings: XmlPropertySettings, model: Model): WriteText<XmlPrinter> {
  const { default: standard, nullAs } = settings;
  const emptyIsTaken = Boolean(standard) || readsEmptyAsNull(settings);
  const write = model.engine(createTextWriters)(shape);
  if (!emptyIsTaken && nullAs !== 'empty') return write;
  return (value, printer) => {
    const text = write(value, printer);
    if (text === '' && emptyIsTaken)
      return printer.run.report('unwritable', `empty text would be read back as ${standard ? 'the default' : 'null'}`);
    return text ?? (nullAs === 'empty' && !standard ? '' : undefined);
  };
}

export function scalarText(scalar: Scalar): WriteText<XmlPrinter> {
  if (scalar.name !== 'qname')
    return (value, { run }) => (scalar.is(value) ? scalar.format(value) : run.mismatch(scalar.expected, value));
  return (value, printer) => {
    if (!scalar.is(value)) return printer.run.mismatch(scalar.expected, value);
    const name = value as QName;
    const fault = nameFault(name.name, name.namespace);
    return fault ? printer.run.report('unwritable', fault) : printer.qualify(name);
  };
}

function wordsWriter(shape: ListShape | TupleShape, writerOf: TextWriterOf): WriteText<XmlPrinter> {
  const writers = shape.kind === 'tuple' ? shape.items.map(writerOf) : [writerOf(shape.item)];
  return (value, printer) => {
    const { run } = printer;
    const items = itemsOf(shape, value, run);
    if (items === INVALID) return INVALID;
    const words: string[] = [];
    for (let index = 0; index < items.length; index++) {
      run.enter(index);
      const word = writers[index % writers.length](items[index], printer);
      if (typeof word === 'string' && /^[^ \t\n\r]+$/.test(word)) words.push(word);
      else if (word !== INVALID)
        run.report(
          'unwritable',
          `a space-separated list cannot hold ${word === undefined ? 'null or undefined' : quote(word)}`,
        );
      run.leave();
    }
    return words.join(' ');
  };
}
