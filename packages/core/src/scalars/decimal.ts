import { naturalOrder, type Scalar } from './scalar';

const CANONICAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const LEXICAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

/** Exact digits in a string that is a number to both formats: no plus sign, no leading zeros, no exponent. */
export const decimal: Scalar<string> = {
  kind: 'scalar',
  name: 'decimal',
  expected: 'a decimal such as 12.50',
  token: 'number',
  schemaType: 'decimal',
  is: (value): value is string => typeof value === 'string' && CANONICAL.test(value),
  parse(text, start, end) {
    const digits = text.slice(start, end);
    if (CANONICAL.test(digits)) return digits;
    const parts = LEXICAL.exec(digits);
    return parts ? join(parts[1], parts[2], parts[3]) : undefined;
  },
  format: (value) => value,
  compare(a, b) {
    const [[wholeA, fractionA = ''], [wholeB, fractionB = '']] = [a.split('.'), b.split('.')];
    const scale = Math.max(fractionA.length, fractionB.length);
    return naturalOrder(BigInt(wholeA + fractionA.padEnd(scale, '0')), BigInt(wholeB + fractionB.padEnd(scale, '0')));
  },
};

/** Java's BigDecimal also reads an exponent, which XML Schema's decimal does not have. */
export const bigDecimal: Scalar<string> = {
  ...decimal,
  parse(text, start, end) {
    const [, mantissa = '', exponent = ''] = /^([^eE]*)([eE][-+]?\d+)?$/.exec(text.slice(start, end)) ?? [];
    const digits = decimal.parse(mantissa, 0, mantissa.length);
    return digits && withoutExponent(digits + exponent, 10_000);
  },
};

function join(sign: string, whole: string, fraction: string | undefined): string {
  return `${sign === '-' ? '-' : ''}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}`;
}

/** Writes out the exponent of a JSON number. Gives undefined where that takes more than `maxDigits`. */
export function withoutExponent(text: string, maxDigits: number): string | undefined {
  const parts = /^(-?)(\d+)(?:\.(\d+))?[eE]([-+]?\d+)$/.exec(text);
  if (!parts) return text;
  const [, sign, whole, fraction = '', exponent] = parts;
  const digits = whole + fraction;
  if (digits.length + Math.abs(Number(exponent)) > maxDigits) return undefined;
  const point = whole.length + Number(exponent);
  if (point <= 0) return join(sign, '', '0'.repeat(-point) + digits);
  return join(sign, digits.slice(0, point).padEnd(point, '0'), digits.slice(point));
}

/** How many digits a decimal needs in all and after the point. Zeros at either end are not needed. */
export function countDigits(text: string): { total: number; fraction: number } {
  const [whole, digits = ''] = text.replace(/^-?0*/, '').split('.');
  let fraction = digits.length;
  while (digits[fraction - 1] === '0') fraction--;
  return { total: whole.length + fraction, fraction };
}
