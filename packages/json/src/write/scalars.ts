import type { Scalar } from '@treebind/core';
import { mismatch, type Write } from './output';

export function scalarWriter(scalar: Scalar): Write {
  const { expected } = scalar;
  if (scalar.name === 'string')
    return (value, output) => (typeof value === 'string' ? output.string(value) : mismatch(output, expected, value));
  return (value, output) => {
    if (!scalar.is(value)) mismatch(output, expected, value);
    else if (typeof value !== 'number' || Number.isFinite(value)) output.scalar(scalar, value);
    else {
      output.run.report('unwritable', `JSON has no number for ${value}`);
      output.null();
    }
  };
}
