import type { CodecOf } from '../layout/codec-table';
import { NIL } from '../layout/marks';
import type { PathStep } from '../layout/paths';
import type { XmlPrinter } from '../print/printer';

/** Writes the attributes and the content of the element that has just started. */
export type Write = (value: unknown, printer: XmlPrinter) => void;

export type WriterOf = CodecOf<Write>;

/** Starts an element. */
export type Start = (printer: XmlPrinter) => void;

/** Without a step, it is for slots that start their elements themselves. */
export function starterOf(step: PathStep | undefined): Start {
  if (step === undefined) return () => {};
  const { name, where } = step;
  return (printer) => {
    printer.start(name);
    if (where !== undefined) printer.imply(where.name, where.value);
  };
}

/** Reports a value of the wrong type. If that is tolerated, its element is left out. */
export function mismatch(printer: XmlPrinter, expected: string, value: unknown): void {
  printer.run.mismatch(expected, value);
  printer.discard();
}

export function writeNil(printer: XmlPrinter): void {
  printer.attribute(NIL, 'true');
}
