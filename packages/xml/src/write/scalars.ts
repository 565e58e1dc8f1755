import type { Scalar } from '@treebind/core';
import type { WriteText } from '@treebind/validator';
import type { XmlPrinter } from '../print/printer';
import { mismatch, type Write, writeNil } from './elements';
import { scalarText } from './text';

export function scalarWriter(scalar: Scalar): Write {
  const { name, expected } = scalar;
  if (name === 'string')
    return (value, printer) => (typeof value === 'string' ? printer.text(value) : mismatch(printer, expected, value));
  if (name === 'qname') return textElementWriter(scalarText(scalar), 'text');
  return (value, printer) => (scalar.is(value) ? printer.scalar(scalar, value) : mismatch(printer, expected, value));
}

/** Writes an element by way of its text. */
export function textElementWriter(writeText: WriteText<XmlPrinter>, as: 'text' | 'cdata'): Write {
  return (value, printer) => {
    const text = writeText(value, printer);
    if (typeof text === 'string') printer[as](text);
    else if (text === undefined) writeNil(printer);
    else printer.discard();
  };
}
