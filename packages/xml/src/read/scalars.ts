import { expectedFound, INVALID, type Invalid, type Scalar } from '@treebind/core';
import type { XmlScanner } from '../scan/scanner';
import { currentName, passAttributes, type Read, refuseNil } from './elements';
import { parseScalar } from './text';

export function scalarReader(scalar: Scalar): Read {
  const isString = scalar.name === 'string';
  return (scanner) => {
    if (scanner.attributes.count > 0 && !passAttributes(scanner)) return refuseNil(scanner, scalar.expected);
    const { start } = scanner;
    if (!scanner.content()) return refuseChild(scanner, scalar.expected);
    const { value, valueStart, valueEnd } = scanner;
    return isString
      ? value.slice(valueStart, valueEnd)
      : parseScalar(scalar, value, valueStart, valueEnd, scanner, start);
  };
}

/** Reports a child of an element that can hold only text, and passes over the rest of that element. */
export function refuseChild(scanner: XmlScanner, expected: string): Invalid {
  scanner.run.report('type', expectedFound(expected, `the element <${currentName(scanner)}>`), scanner.start);
  scanner.skip(scanner.depth - 1);
  return INVALID;
}
