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
import { jsonOptions } from '../options';
import { syntaxFault } from '../raw';
import { copyValue } from '../write/copy';
import { JsonPrinter } from '../write/printer';
import { type JsonInput, mismatch, type Read } from './input';

const NON_FINITE = /^(?:NaN|-?Infinity)$/;

export function scalarReader(scalar: Scalar): Read {
  const { name, token } = scalar;
  if (name === 'string') return (input) => (input.peek() === 'string' ? input.text() : readOtherToken(scalar, input));
  if (name === 'rawJson') return readRaw;
  // The length of a big integer is checked before the slow conversion.
  if (name === 'bigint')
    return (input) => (input.peek() === token ? readUnusual(scalar, input) : readOtherToken(scalar, input));
  return (input) =>
    input.peek() === token ? (input.scalar(scalar) ?? readUnusual(scalar, input)) : readOtherToken(scalar, input);
}

/** What only lenient reading takes is turned into JSON, since the text is to be written back as it is. */
function readRaw(input: JsonInput): string {
  input.peek();
  if (!jsonOptions(input.run).lenient) return input.raw();
  const before = input.mark();
  const text = input.raw();
  if (syntaxFault(text, input.run) === undefined) return text;
  input.rewind(before);
  const printer = new JsonPrinter(input.run, {});
  copyValue(input, printer);
  return printer.buffer.takeText();
}

/** Reads what the scalar does not parse as it stands, such as `1e3` or `2.0` for an integer, or says why not. */
function readUnusual(scalar: Scalar, input: JsonInput): unknown {
  const { run, start } = input;
  const isString = input.peek() === 'string';
  const text = input.text();
  let digits = text;
  if (scalar.name === 'number' && NON_FINITE.test(text)) return Number(text);
  if (['int', 'bigint', 'decimal'].includes(scalar.name)) {
    if (input.isRounded)
      return run.report(
        'type',
        `expected ${scalar.expected}, found ${text}, which has lost digits as a double; read the text with fromJson`,
      );
    digits =
      withoutExponent(text, run.maxDigits) ??
      run.fail('limit', overLimit('the length of a number', 'digits', run.maxDigits), start);
    if (scalar.name === 'bigint') checkDigits(digits.length, run, start);
  }
  const value =
    parseWhole(scalar, digits) ??
    (scalar.name.endsWith('int') ? parseWhole(scalar, digits.replace(/\.0+$/, '')) : undefined);
  if (value !== undefined) return value;
  const hint = scalar.name === 'number' && !isString ? ', which is beyond the range of a double' : '';
  return run.report('type', scalarMismatch(scalar, digits, isString ? quote(text) : shorten(text)) + hint, start);
}

/** Reads a value from another token than its own, where an option allows that. */
function readOtherToken(scalar: Scalar, input: JsonInput): unknown {
  const { run } = input;
  const kind = input.peek();
  if (kind === 'object' || kind === 'array' || kind === 'null') return mismatch(input, scalar.expected);
  const { coerce, bigNumbers = 'bare', nonFinite } = jsonOptions(run);
  const [mark, start, text] = [input.mark(), input.start, input.text()];
  const isBig = scalar.name === 'bigint' || scalar.name === 'decimal';
  const isPolicy =
    kind === 'string' &&
    (scalar.name === 'number' ? nonFinite === 'string' && NON_FINITE.test(text) : isBig && bigNumbers !== 'bare');
  if (!isPolicy && !coerce) {
    const hint =
      scalar.name !== 'string' && text.length < 100 && parseWhole(scalar, text) !== undefined
        ? '; coerce: true would take it'
        : '';
    return run.report(
      'type',
      scalarMismatch(scalar, text, kind === 'string' ? quote(text) : shorten(text)) + hint,
      start,
    );
  }
  // A union prefers a branch that takes the token as it is.
  run.skipped++;
  input.rewind(mark);
  return readUnusual(scalar, input);
}
