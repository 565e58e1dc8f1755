import { type Scalar, withoutExponent } from '@treebind/core';
import { jsonOptions } from '../options';
import { syntaxFault } from '../raw';
import { type JsonOutput, mismatch, type Write } from './output';

export function scalarWriter(scalar: Scalar): Write {
  const { name, expected } = scalar;
  if (name === 'string')
    return (value, output) => (typeof value === 'string' ? output.string(value) : mismatch(output, expected, value));
  if (name === 'rawJson')
    return (value, output) => (typeof value === 'string' ? writeRaw(value, output) : mismatch(output, expected, value));
  const isBig = name === 'bigint' || name === 'decimal';
  return (value, output) => {
    if (!scalar.is(value)) mismatch(output, expected, value);
    else if (typeof value === 'number' && !Number.isFinite(value)) writeNonFinite(value, output);
    else if (isBig && isQuoted(String(value), output)) output.string(String(value));
    else output.scalar(scalar, value);
  };
}

function isQuoted(digits: string, { run }: JsonOutput): boolean {
  const { bigNumbers } = jsonOptions(run);
  return bigNumbers === 'string' || (bigNumbers === 'safe' && !fitsDouble(digits));
}

/** Whether a number comes through a double with its value, and with no integer beside it that would give the same one. */
export function fitsDouble(text: string): boolean {
  const value = Number(text);
  const digitsOf = (spelling: string): string | undefined =>
    withoutExponent(spelling, 400)
      ?.replace(/^-|(?<=\.\d{0,400})0+$/g, '')
      .replace(/\.$/, '');
  return (
    (Math.abs(value) <= Number.MAX_SAFE_INTEGER || /e/i.test(text)) &&
    text.length < 400 &&
    digitsOf(String(value)) === digitsOf(text)
  );
}

function writeNonFinite(value: number, output: JsonOutput): void {
  const { nonFinite = 'reject' } = jsonOptions(output.run);
  if (nonFinite === 'reject')
    output.run.report('unwritable', `JSON has no number for ${value}; see the nonFinite option`);
  if (nonFinite === 'string') output.string(String(value));
  else output.bare(nonFinite === 'literal' ? String(value) : 'null');
}

/** Text that is no JSON could change what stands around it, so it is checked first. */
function writeRaw(text: string, output: JsonOutput): void {
  const fault = syntaxFault(text, output.run);
  if (fault === undefined) output.raw(text);
  else {
    output.run.report('type', `expected JSON text: ${fault}`);
    output.null();
  }
}
