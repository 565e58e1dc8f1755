// The other ways to spell bytes and dates.

import type { TypeNode } from '../types/type';
import { bytes } from './bytes';
import { date, parseInstant } from './date';
import { inForm, type MomentForm } from './moments';
import { int, number } from './numbers';
import { parseWhole, type Scalar } from './scalar';

function respelled<T>(
  base: Scalar<T>,
  about: Partial<Scalar<T>>,
  parse: (text: string) => T | undefined,
  format: (value: T) => string,
): Scalar<T> {
  return { ...base, write: undefined, ...about, parse: (text, start, end) => parse(text.slice(start, end)), format };
}

/** Java's bytes are signed, so reading takes both kinds. */
function numberArray(View: Uint8ArrayConstructor | Int8ArrayConstructor): TypeNode {
  return {
    kind: 'adapt',
    wire: { kind: 'array', item: { kind: 'restrict', inner: int, facets: { min: -128, max: 255 } } },
    adapter: {
      marshal: (value: Uint8Array) => [...new View(value)],
      unmarshal: (items: number[]) => new Uint8Array(items),
    },
  };
}

export const BYTE_SPELLINGS = {
  base64: bytes,
  base64url: respelled(
    bytes,
    { expected: 'bytes in base64url', schemaType: 'string' },
    (text) => parseWhole(bytes, text.replaceAll('-', '+').replaceAll('_', '/')),
    (value) => bytes.format(value).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
  ),
  hex: respelled(
    bytes,
    { expected: 'bytes in hexadecimal', schemaType: 'hexBinary' },
    (text) =>
      text.length % 2 || /[^\da-f]/i.test(text)
        ? undefined
        : Uint8Array.from({ length: text.length / 2 }, (_, at) => Number.parseInt(text.slice(at * 2, at * 2 + 2), 16)),
    (value) =>
      Array.from(value, (byte) => byte.toString(16).padStart(2, '0'))
        .join('')
        .toUpperCase(),
  ),
  array: numberArray(Uint8Array),
  signedArray: numberArray(Int8Array),
};

function dateAt(time: number): Date | undefined {
  const value = new Date(time);
  return date.is(value) ? value : undefined;
}

function epoch(unit: string, milliseconds: number, schemaType: string): Scalar<Date> {
  return respelled(
    date,
    { expected: `a date as ${unit} since 1970`, token: 'number', schemaType },
    (text) => dateAt(Math.round((parseWhole(number, text) ?? Number.NaN) * milliseconds)),
    (value) => String(value.getTime() / milliseconds),
  );
}

/** A `Date` cut down to one of the forms of XML Schema, in UTC. A day stays the same day whatever zone it comes with. */
export function partOfDate(form: MomentForm): Scalar<Date> {
  if (form === 'dateTime') return date;
  const zoned = (text: string): string => (form === 'time' ? text : text.replace(/(?:Z|[-+]\d\d:\d\d)$/, ''));
  const format = (value: Date): string => zoned(inForm(date.format(value).replace('.000', ''), form) as string);
  const expected = `a ${form === 'time' ? form : 'date'} such as ${form === 'time' ? '09:30:00Z' : inForm('2031-02-01', form)}`;
  return respelled(
    date,
    { expected, schemaType: form },
    (text) => dateAt(parseInstant(inForm(zoned(text), 'dateTime', [form]) ?? '')),
    format,
  );
}

export const DATE_SPELLINGS = {
  iso: date,
  epochMillis: epoch('milliseconds', 1, 'long'),
  epochSeconds: epoch('seconds', 1000, 'decimal'),
  date: partOfDate('date'),
  time: partOfDate('time'),
};
