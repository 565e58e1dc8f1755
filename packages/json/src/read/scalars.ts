import {
  checkDigits,
  overLimit,
  parseWhole,
  quote,
  type Scalar,
  scalarMismatch,
  shorten,
  withoutExponent,
} from '@treebind/core';
import { type JsonInput, mismatch, type Read } from './input';

export function scalarReader(scalar: Scalar): Read {
  const { token, expected } = scalar;
  if (scalar.name === 'string')
    return (input) => (input.peek() === 'string' ? input.text() : mismatch(input, expected));
  // The length of a big integer is checked before the slow conversion.
  if (scalar.name === 'bigint')
    return (input) => (input.peek() === token ? readUnusual(scalar, input) : mismatch(input, expected));
  return (input) =>
    input.peek() === token ? (input.scalar(scalar) ?? readUnusual(scalar, input)) : mismatch(input, expected);
}

/** Reads what the scalar does not parse as it stands, such as `1e3` or `2.0` for an integer, or says why not. */
function readUnusual(scalar: Scalar, input: JsonInput): unknown {
  const { run, start } = input;
  const text = input.text();
  if (scalar.token === 'string') return run.report('type', scalarMismatch(scalar, text, quote(text)), start);
  if (scalar.schemaType === 'double') {
    return run.report(
      'type',
      scalarMismatch(scalar, text, shorten(text)) +
        (Number.isFinite(Number(text)) ? '' : ', which is beyond the range of a double'),
      start,
    );
  }
  const digits = withoutExponent(text, run.maxDigits);
  if (digits === undefined)
    return run.fail('limit', overLimit('the length of a number', 'digits', run.maxDigits), start);
  if (scalar.name === 'bigint') checkDigits(digits.length, run, start);
  const value = parseWhole(scalar, digits) ?? parseWhole(scalar, digits.replace(/\.0+$/, ''));
  return value ?? run.report('type', scalarMismatch(scalar, digits, shorten(text)), start);
}
