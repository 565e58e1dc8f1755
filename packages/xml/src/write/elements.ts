import type { CodecOf } from '../layout/codec-table';
import { NIL } from '../layout/marks';
import type { XmlPrinter } from '../print/printer';

/** Writes the attributes and the content of the element that has just started. */
export type Write = (value: unknown, printer: XmlPrinter) => void;

export type WriterOf = CodecOf<Write>;

/** Reports a value of the wrong type. If that is tolerated, its element is left out. */
export function mismatch(printer: XmlPrinter, expected: string, value: unknown): void {
  printer.run.mismatch(expected, value);
  printer.discard();
}

export function writeNil(printer: XmlPrinter): void {
  printer.attribute(NIL, 'true');
}
