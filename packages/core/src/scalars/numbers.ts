import { isDigit } from '../text/characters';
import type { TextBuffer } from '../text/text-buffer';
import { naturalOrder, type Scalar } from './scalar';

/** A double holds these exactly, so one division by them rounds correctly. */
export const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const DOUBLE = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const INTEGER = /^[-+]?\d+$/;

export const int: Scalar<number> = {
  kind: 'scalar',
  name: 'int',
  expected: 'an integer',
  token: 'number',
  schemaType: 'long',
  is: (value): value is number => Number.isSafeInteger(value),
  parse(text, start, end) {
    const sign = text.charCodeAt(start);
    let at = sign === 0x2d || sign === 0x2b ? start + 1 : start;
    if (at >= end) return undefined;
    let value = 0;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (!isDigit(code)) return undefined;
      value = value * 10 + (code - 0x30);
    }
    if (value > Number.MAX_SAFE_INTEGER) return undefined;
    return sign === 0x2d ? 0 - value : value;
  },
  format: String,
  write(buffer, value) {
    if (value >= 0 && value <= 0x7fffffff) buffer.digits(value);
    else buffer.ascii(String(value));
  },
  compare: naturalOrder,
};

export const number: Scalar<number> = {
  kind: 'scalar',
  name: 'number',
  expected: 'a number',
  token: 'number',
  schemaType: 'double',
  is: (value) => typeof value === 'number',
  parse: (text, start, end) => parseShortDouble(text, start, end) ?? parseDouble(text.slice(start, end)),
  format: formatDouble,
  write: writeDouble,
  compare: naturalOrder,
};

export const bigint: Scalar<bigint> = {
  kind: 'scalar',
  name: 'bigint',
  expected: 'a big integer',
  token: 'number',
  schemaType: 'integer',
  is: (value) => typeof value === 'bigint',
  parse(text, start, end) {
    const digits = text.slice(start, end);
    return INTEGER.test(digits) ? BigInt(digits) : undefined;
  },
  format: String,
  compare: naturalOrder,
};

/** Reads up to 15 digits with no exponent, which is nearly every number, without making a string. */
function parseShortDouble(text: string, start: number, end: number): number | undefined {
  const first = text.charCodeAt(start) === 0x2d ? start + 1 : start;
  if (end - first > 15 || end <= first) return undefined;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) digits = digits * 10 + (code - 0x30);
    else if (code === 0x2e && point < 0 && at > first) point = at;
    else return undefined;
  }
  const value = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
  return first > start ? -value : value;
}

function parseDouble(text: string): number | undefined {
  if (text === 'NaN') return Number.NaN;
  if (/^[-+]?INF$/.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  const value = DOUBLE.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

function formatDouble(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? 'INF' : '-INF';
  return Object.is(value, -0) ? '-0' : String(value);
}

function writeDouble(buffer: TextBuffer, value: number): void {
  const hundredths = Math.round(value * 100);
  // Counts and prices: where two decimals give the same double back, they are its shortest spelling.
  if (hundredths > 0 && hundredths <= 0x7fffffff && hundredths / 100 === value) {
    const whole = (hundredths / 100) | 0;
    const cents = hundredths - whole * 100;
    buffer.digits(whole);
    if (cents === 0) return;
    buffer.byte(0x2e);
    if (cents % 10 === 0) buffer.digits(cents / 10);
    else buffer.digits(cents, 2);
  } else buffer.ascii(formatDouble(value));
}
