import { type Class, describeThrown, describeValue, expectedFound, oneOf, refuse, type Type } from '@treebind/core';
import { spelledType } from './spelling';

/** What treebind needs of a Temporal class, native or from a polyfill. */
type TemporalClass<T> = Class<T> & { from(text: string): T };

interface Form {
  readonly example: string;
  /** `from` takes more than this, and drops the parts that its class lacks and turns second 60 into 59. */
  readonly shape: string;
  /** Whether a whole date may stand for the value. `from` takes any date, and moves it to one of its own choice. */
  readonly hasReferenceDate?: true;
  /** Adjusts the text that `from` is given. */
  readonly read?: (text: string) => string;
  /** Adjusts the text that `toString` gives. */
  readonly write?: (text: string) => string;
}

const MONTH = '(?:\\d{4}|[-+]\\d{6})-\\d\\d';
const DATE = `${MONTH}-\\d\\d`;
/** @js-temporal/polyfill does not check a day against its month here. */
const MONTH_DAY = '(?!02-3|(?:0[469]|11)-31)\\d\\d-\\d\\d';
const TIME = '\\d\\d:\\d\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?';
const OFFSET = '(?:Z|[-+]\\d\\d(?::?\\d\\d(?::\\d\\d)?)?)';
const ZONE = '\\[[^=\\]]+\\]';
const CALENDAR = '(?:\\[!?u-ca=[\\w-]+\\])?';
/** Outside the ISO calendar, a month or a day of the year is spelled as a whole date. */
const IN_OTHER_CALENDAR = `${DATE}\\[!?u-ca=(?!iso8601)[a-z0-9-]+\\]`;

const FORMS = {
  Instant: { example: '2031-02-01T09:30:00Z', shape: `${DATE}T${TIME}${OFFSET}` },
  ZonedDateTime: {
    example: '2031-02-01T09:30:00+01:00[Europe/Paris]',
    shape: `${DATE}T${TIME}(?:${OFFSET}?${ZONE}${CALENDAR}|${OFFSET})`,
    // Java leaves out a zone that is only an offset.
    read: (text) => text.replace(/Z$/, 'Z[UTC]').replace(/[-+][\d:]+$/, '$&[$&]'),
  },
  PlainDate: { example: '2031-02-01', shape: DATE + CALENDAR },
  PlainTime: { example: '09:30:00', shape: TIME },
  PlainDateTime: { example: '2031-02-01T09:30:00', shape: `${DATE}T${TIME}${CALENDAR}` },
  PlainYearMonth: { example: '2031-02', shape: `${MONTH}|${IN_OTHER_CALENDAR}`, hasReferenceDate: true },
  PlainMonthDay: {
    example: '--02-01',
    shape: `(?:--)?${MONTH_DAY}|${IN_OTHER_CALENDAR}`,
    hasReferenceDate: true,
    // Java and XML Schema need the dashes, and Temporal reads them.
    write: (text) => text.replace(/^\d\d-\d\d$/, '--$&'),
  },
  Duration: { example: 'P1DT12H', shape: '[-+]?P[\\dYMWDTHS.]+' },
} satisfies Record<string, Form>;

type Name =
  | 'Instant'
  | 'ZonedDateTime'
  | 'PlainDate'
  | 'PlainTime'
  | 'PlainDateTime'
  | 'PlainYearMonth'
  | 'PlainMonthDay'
  | 'Duration';

const NAMES = Object.keys(FORMS) as Name[];
const STRICT = { overflow: 'reject', disambiguation: 'reject', offset: 'reject' };

/**
 * Instances of a Temporal class as ISO 8601 text: `temporal(Temporal.PlainDate)`.
 * Among a context's `adapters`, it serves every use of the class.
 */
export function temporal<T extends object>(owner: TemporalClass<T>): Type<T> {
  const tag = typeof owner === 'function' ? owner.prototype?.[Symbol.toStringTag] : undefined;
  const name =
    NAMES.find((known) => tag === `Temporal.${known}`) ??
    refuse('mapping', expectedFound(`the Temporal class ${oneOf(NAMES)}`, describeValue(owner)));
  const form: Form = FORMS[name];
  const shape = new RegExp(`^(?:${form.shape})$`);
  const from: (text: string, options: object) => T = owner.from.bind(owner);
  return spelledType<T>({
    value: `a ${tag}`,
    text: `a ${tag} such as ${form.example}`,
    for: owner,
    is: (value) => value instanceof owner,
    write: (value) => form.write?.(value.toString()) ?? value.toString(),
    read(text, reject) {
      if (!shape.test(text)) reject();
      let value: T;
      try {
        value = from(form.read?.(text) ?? text, STRICT);
      } catch (error) {
        return reject(describeThrown(error));
      }
      if (form.hasReferenceDate && text.includes('[') && value.toString().split('[')[0] !== text.split('[')[0])
        reject('part of the date would be dropped');
      return value;
    },
  });
}

/** The types of all eight classes by their names: `createContext({ adapters: temporalTypes(Temporal) })`. */
export function temporalTypes<N extends Record<Name, TemporalClass<object>>>(
  namespace: N,
): { readonly [K in Name]: Type<ReturnType<N[K]['from']>> } {
  const types = NAMES.map((name) => [name, temporal<object>(namespace?.[name])]);
  return Object.fromEntries(types);
}
