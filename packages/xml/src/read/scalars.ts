import {
  describeShape,
  expectedFound,
  INVALID,
  type Invalid,
  type Scalar,
  type Shape,
  type XmlPropertySettings,
} from '@treebind/core';
import { isInclude, readAttachment } from '../attachments';
import { goesByText, readsEmptyAsNull } from '../layout/forms';
import type { XmlScanner } from '../scan/scanner';
import { currentName, passAttributes, type Read, type ReaderOf, refuseNil, takeNil } from './elements';
import { parseScalar, valueTextReader } from './text';

export function scalarReader(scalar: Scalar): Read {
  const isString = scalar.name === 'string';
  return (scanner) => {
    if (scanner.attributes.count > 0 && !passAttributes(scanner)) return refuseNil(scanner, scalar.expected);
    const { start } = scanner;
    if (!scanner.content())
      return scalar.name === 'bytes' && isInclude(scanner)
        ? readAttachment(scanner)
        : refuseChild(scanner, scalar.expected);
    const { value, valueStart, valueEnd } = scanner;
    return isString
      ? value.slice(valueStart, valueEnd)
      : parseScalar(scalar, value, valueStart, valueEnd, scanner, start);
  };
}

/** Reads an element by way of its text, where the settings of its property ask for that. */
function textElementReader(shape: Shape, settings: XmlPropertySettings): Read | undefined {
  if (!goesByText(shape, { ...settings, cdata: false })) return undefined;
  const [read, expected] = [valueTextReader(shape, settings), describeShape(shape)];
  return (scanner) => {
    const { start } = scanner;
    if (passAttributes(scanner))
      return scanner.content()
        ? read(scanner.value.slice(scanner.valueStart, scanner.valueEnd), scanner, start)
        : refuseChild(scanner, expected);
    if (shape.kind !== 'maybe') return refuseNil(scanner, expected);
    takeNil(scanner);
    return shape.nullable ? null : undefined;
  };
}

/** Reads the content of an element, as the settings of its property or option say. */
export function contentReader(
  shape: Shape,
  settings: XmlPropertySettings,
  inherited: string,
  readerOf: ReaderOf,
): Read {
  const byText = textElementReader(shape, settings);
  const read = byText ?? readerOf(shape, inherited);
  if (byText || shape.kind !== 'maybe' || !readsEmptyAsNull(settings)) return read;
  return (scanner) => {
    if (scanner.attributes.count > 0) return read(scanner);
    const before = scanner.markBefore();
    if (scanner.nextTag() === 'end') return shape.nullable ? null : undefined;
    scanner.reopen(before);
    return read(scanner);
  };
}

/** Reports a child of an element that can hold only text, and passes over the rest of that element. */
function refuseChild(scanner: XmlScanner, expected: string): Invalid {
  scanner.run.report('type', expectedFound(expected, `the element <${currentName(scanner)}>`), scanner.start);
  scanner.skip(scanner.depth - 1);
  return INVALID;
}
