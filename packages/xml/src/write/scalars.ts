import type { WriteText } from '@treebind/codec';
import type { Model, Scalar, Shape, XmlPropertySettings } from '@treebind/core';
import { writeAttachment } from '../attachments';
import { goesByText } from '../layout/forms';
import type { XmlPrinter } from '../print/printer';
import { mismatch, type Write, type WriterOf, writeNil } from './elements';
import { scalarText, valueTextWriter } from './text';

export function scalarWriter(scalar: Scalar): Write {
  const { name, expected } = scalar;
  if (name === 'string')
    return (value, printer) => (typeof value === 'string' ? printer.text(value) : mismatch(printer, expected, value));
  if (name === 'qname') return byText(scalarText(scalar), 'text');
  return (value, printer) => {
    if (!scalar.is(value)) mismatch(printer, expected, value);
    else if (name !== 'bytes' || !writeAttachment(scalar, value as Uint8Array, printer)) printer.scalar(scalar, value);
  };
}

/** Writes an element by way of its text, where the settings of its property ask for that. */
export function textElementWriter(shape: Shape, settings: XmlPropertySettings, model: Model): Write | undefined {
  return goesByText(shape, settings)
    ? byText(valueTextWriter(shape, settings, model), settings.cdata ? 'cdata' : 'text')
    : undefined;
}

function byText(writeText: WriteText<XmlPrinter>, as: 'text' | 'cdata'): Write {
  return (value, printer) => {
    const text = writeText(value, printer);
    if (typeof text === 'string') printer[as](text);
    else if (text === undefined) writeNil(printer);
    else printer.discard();
  };
}

/** Writes the content of an element, as the settings of its property or option say. */
export function contentWriter(
  shape: Shape,
  xml: XmlPropertySettings,
  inherited: string,
  model: Model,
  writerOf: WriterOf,
): Write {
  const write = textElementWriter(shape, xml, model) ?? writerOf(shape, inherited);
  return xml.nullAs === 'empty' && shape.kind === 'maybe'
    ? (value, printer) => (value === null ? undefined : write(value, printer))
    : write;
}
