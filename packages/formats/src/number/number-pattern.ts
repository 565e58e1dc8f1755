import {
  counted,
  describeValue,
  expectedFound,
  oneOf,
  refuse,
  type Scalar,
  scalars,
  shorten,
  type Type,
  withoutExponent,
} from '@treebind/core';
import { checkLocale } from '../locale';
import { quotePattern } from '../pattern-text';
import { spelledType } from '../spelling';
import { fromDecimal, MAX_DIGITS, ROUNDINGS, round, shift, toDecimal } from './digits';
import { layoutOf } from './layout';
import { symbolsOf } from './symbols';
import { readDigits, writeDigits } from './text';

/** The settings of `numberPattern`. */
export interface NumberPatternOptions<T = number> {
  /** `t.number`, which is the default, `t.int`, `t.bigint` or `t.decimal`. */
  readonly type?: Type<T>;
  /** The BCP 47 tag for the separators and signs. The default is `'en-US'`. */
  readonly locale?: string;
  /** How to write a value with more fraction digits than the pattern. Without it, such a value is an issue. */
  readonly rounding?: 'halfEven' | 'halfExpand' | 'halfTrunc' | 'ceil' | 'floor' | 'expand' | 'trunc';
  /** Among a context's `adapters`, the pattern then serves every use of `type`. */
  readonly everywhere?: boolean;
}

const NUMERIC = ['number', 'int', 'bigint', 'decimal'] as const;
const TOO_LONG = `it has more than ${MAX_DIGITS} digits`;

/** A number as text in a DecimalFormat pattern: `numberPattern('#,##0.00', { locale: 'de', type: t.decimal })`. */
export function numberPattern<T extends number | bigint | string = number>(
  pattern: string,
  { type, locale, rounding, everywhere }: NumberPatternOptions<T> = {},
): Type<NoInfer<T>> {
  const scalar = scalarOf(type);
  const symbols = symbolsOf(checkLocale(locale));
  const layout = layoutOf(pattern, symbols);
  if (rounding !== undefined && !Object.hasOwn(ROUNDINGS, rounding))
    refuse('mapping', expectedFound(`the rounding ${oneOf(Object.keys(ROUNDINGS))}`, describeValue(rounding)));
  const isInteger = scalar.name === 'int' || scalar.name === 'bigint';

  return spelledType<T>({
    value: scalar.expected,
    text: `a number in the pattern ${quotePattern(pattern)}${locale ? ` (${locale})` : ''}`,
    padded: [layout.positive, layout.negative].some(({ prefix, suffix }) => /^\s|\s$/.test(`${prefix}0${suffix}`)),
    for: everywhere ? (scalar as unknown as Type<T>) : undefined,
    is: scalar.is,
    write(value, reject) {
      if (typeof value === 'number' && !Number.isFinite(value)) reject(`${value} has no digits`);
      // A double counts as its shortest spelling, so 2.675 is a tie although the double is a little less.
      const decimal = withoutExponent(String(value), MAX_DIGITS) ?? reject(TOO_LONG);
      const exact = shift(fromDecimal(decimal), layout.places);
      if (exact.whole.length > MAX_DIGITS) reject(TOO_LONG);
      const digits =
        round(exact, layout.maxFraction, rounding) ??
        reject(
          `${shorten(decimal)} needs more than ${counted(layout.maxFraction, 'fraction digit')}; set rounding to allow it`,
        );
      return writeDigits(digits, layout, symbols);
    },
    read(text, reject) {
      const written = readDigits(text, layout, symbols) ?? reject();
      if (written.whole.length > MAX_DIGITS) reject(TOO_LONG);
      const exact = shift(written, -layout.places);
      const decimal = toDecimal(isInteger ? (round(exact, 0, undefined) ?? reject('it is not an integer')) : exact);
      return (scalar.parse(decimal, 0, decimal.length) ?? reject(`it is too large for t.${scalar.name}`)) as T;
    },
  });
}

/** Goes by name, since the type may come from another copy of the package. */
function scalarOf(type: Type | undefined): Scalar {
  if (type === undefined) return scalars.number;
  const name = NUMERIC.find((known) => type?.kind === 'scalar' && 'name' in type && type.name === known);
  if (name) return scalars[name];
  return refuse('mapping', `the type of a number pattern must be ${oneOf(NUMERIC.map((known) => `t.${known}`))}`);
}
