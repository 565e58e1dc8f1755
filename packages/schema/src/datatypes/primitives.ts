// The lexical forms and the value spaces of the built-in types. Each is one of treebind's scalars, narrowed where XML Schema is stricter.
import {
  BYTE_SPELLINGS,
  inForm,
  isLocalName,
  type MomentForm,
  NAME_CHARACTERS,
  parseInstant,
  parseWhole,
  type Scalar,
  scalars,
} from '@treebind/core';
import type { SimpleType } from '../components/components';

interface Primitive {
  readonly scalar: Scalar;
  /** The same text for equal values, and another for all others. */
  key(value: unknown): string;
}

function narrowed<T>(
  base: Scalar<T>,
  expected: string,
  test: (text: string) => boolean,
  more?: Partial<Scalar<T>>,
): Scalar {
  const scalar: Scalar<T> = {
    ...base,
    expected,
    ...more,
    parse: (text) => (test(text) ? parseWhole(more?.parse ? { ...base, ...more } : base, text) : undefined),
  };
  return scalar;
}

const matching =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(text);
const isNameToken = matching(new RegExp(`^[:${NAME_CHARACTERS}]+$`, 'u'));
const ZONE = /(?:Z|[-+]\d\d:\d\d)$/;
const BASE64 = /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
const HOURS_14 = 14 * 3_600_000;

function plain(space: string, scalar: Scalar): Primitive {
  return { scalar, key: (value) => `${space} ${scalar.format(value)}` };
}

function text(expected: string, test: (text: string) => boolean): Primitive {
  return plain('string', narrowed(scalars.string, expected, test));
}

function decimal(scalar: Scalar): Primitive {
  return {
    scalar,
    key: (value) => `decimal ${(value as string).replace(/\.0*$|(?<=\.\d*?[1-9])0+$/, '').replace(/^-0$/, '0')}`,
  };
}

function floating(name: string, round: (value: number) => number): Primitive {
  // A number beyond the range is infinite, where treebind's own scalar would refuse it.
  const parse = (spelled: string): number => round(Number(spelled.replace('INF', 'Infinity')));
  const scalar = narrowed(
    scalars.number,
    'a number',
    matching(/^(?:-?INF|NaN|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)$/),
    { parse },
  );
  return { scalar, key: (value) => `${name} ${value}` };
}

/** A moment without a zone is ordered against one with a zone only where no zone could change the order. */
function moment(form: MomentForm, example: string): Primitive {
  const instant = (value: string): string => inForm(value, 'dateTime', [form]) as string;
  const compare = (a: string, b: string): number => {
    const order = scalars.isoDateTime.compare?.(instant(a), instant(b)) as number;
    return ZONE.test(a) === ZONE.test(b) || Math.abs(order) > HOURS_14 ? order : Number.NaN;
  };
  const scalar = narrowed(
    scalars.string,
    `a ${form} such as ${example}`,
    (spelled) => !/^-?0000/.test(spelled) && inForm(spelled, undefined, [form]) !== undefined,
    { compare, length: undefined },
  );
  const timeOf = (value: string): number =>
    form === 'time' ? (parseInstant(instant(value)) + 86_400_000) % 86_400_000 : parseInstant(instant(value));
  return {
    scalar,
    key: (value) =>
      `${form} ${timeOf(value as string)} ${/\.\d{3}(\d*[1-9])/.exec(value as string)?.[1]} ${ZONE.test(value as string)}`,
  };
}

function durationKey(value: unknown): string {
  const [, years, months, days, hours, minutes, seconds] = (
    /P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?/.exec(value as string) ?? []
  ).map((part) => Number(part ?? 0));
  const sign = (value as string)[0] === '-' ? -1 : 1;
  return `duration ${sign * (years * 12 + months)} ${sign * (((days * 24 + hours) * 60 + minutes) * 60 + seconds)}`;
}

const BUILT_INS: Record<string, Primitive> = {
  anySimpleType: plain('string', scalars.string),
  string: plain('string', scalars.string),
  language: text('a language tag such as en-GB', matching(/^[a-zA-Z]{1,8}(?:-[a-zA-Z\d]{1,8})*$/)),
  NMTOKEN: text('a name token', isNameToken),
  Name: text('an XML name', (name) => isLocalName(name.replaceAll(':', '_'))),
  NCName: text('an XML name without a colon', isLocalName),
  // Nearly any text can be escaped into a URI, but not a broken escape, a second fragment or a scheme that is none.
  anyURI: plain(
    'anyURI',
    narrowed(scalars.string, 'a URI', (uri) => !/%(?![\da-f]{2})|#.*#|^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i.test(uri)),
  ),
  boolean: plain('boolean', scalars.boolean),
  decimal: decimal(scalars.decimal),
  integer: decimal(narrowed(scalars.decimal, 'an integer', matching(/^[-+]?\d+$/))),
  float: floating('float', Math.fround),
  double: floating('double', Number),
  duration: { scalar: scalars.duration, key: durationKey },
  dateTime: moment('dateTime', '2031-02-01T09:30:00'),
  date: moment('date', '2031-02-01'),
  time: moment('time', '09:30:00'),
  gYearMonth: moment('gYearMonth', '2031-02'),
  gYear: moment('gYear', '2031'),
  gMonthDay: moment('gMonthDay', '--02-01'),
  gMonth: moment('gMonth', '--02'),
  gDay: moment('gDay', '---01'),
  hexBinary: plain('hexBinary', BYTE_SPELLINGS.hex),
  base64Binary: plain(
    'base64Binary',
    narrowed(
      scalars.bytes,
      scalars.bytes.expected,
      (spelled) => spelled.replaceAll(' ', '').length % 4 === 0 && BASE64.test(spelled.replaceAll(' ', '')),
    ),
  ),
  QName: plain('QName', scalars.qname),
  NOTATION: plain('NOTATION', scalars.qname),
};

/** That of the nearest built-in type that has a lexical form of its own. */
export function primitiveOf({ builtIns }: SimpleType): Primitive {
  return BUILT_INS[builtIns.find((name) => Object.hasOwn(BUILT_INS, name)) ?? 'string'];
}
