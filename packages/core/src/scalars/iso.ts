// Dates, times and durations in the forms of XML Schema, checked and kept as written.
import { DAY, epochDay, isCalendarDay } from './calendar';
import { parseInstant } from './date';
import { naturalOrder, type Scalar } from './scalar';

const DATE = '-?(?:[1-9]\\d{4,8}|\\d{4})-\\d\\d-\\d\\d';
const TIME = '\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?';
const ZONE = '(?:Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

type Description = Pick<Scalar, 'name' | 'expected' | 'schemaType'>;

function checkedString(
  about: Description,
  test: (text: string) => boolean,
  compare: (a: string, b: string) => number,
): Scalar<string> {
  return {
    kind: 'scalar',
    ...about,
    token: 'string',
    is: (value): value is string => typeof value === 'string' && test(value),
    parse(text, start, end) {
      const value = text.slice(start, end);
      return test(value) ? value : undefined;
    },
    format: (value) => value,
    compare,
  };
}

function pairAt(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 0x30 * 11;
}

/** For a text of the right form: whether its parts are in range, with a year of four digits and an hour below 24. */
function isOrdinary(text: string, hasDate: boolean, hasTime: boolean): boolean {
  if (
    hasDate &&
    (text[4] !== '-' ||
      text[0] === '-' ||
      !isCalendarDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8)))
  )
    return false;
  const at = hasDate ? 11 : 0;
  return !hasTime || (pairAt(text, at) < 24 && pairAt(text, at + 3) < 60 && pairAt(text, at + 6) < 60);
}

/** `prefix` completes a time to an instant. */
function moment(about: Description, form: string, prefix = ''): Scalar<string> {
  const pattern = new RegExp(`^${form}${ZONE}$`);
  const belowMilliseconds = (text: string): number => Number(`0.${/\.\d{3}(\d+)/.exec(text)?.[1] ?? 0}`);
  return checkedString(
    about,
    (text) =>
      pattern.test(text) &&
      (isOrdinary(text, form !== TIME, form !== DATE) || !Number.isNaN(parseInstant(prefix + text))),
    (a, b) => parseInstant(prefix + a) - parseInstant(prefix + b) || belowMilliseconds(a) - belowMilliseconds(b),
  );
}

export const isoDate = moment({ name: 'isoDate', expected: 'a date such as 2031-02-01', schemaType: 'date' }, DATE);

export const isoTime = moment(
  { name: 'isoTime', expected: 'a time such as 09:30:00', schemaType: 'time' },
  TIME,
  '1970-01-01T',
);

export const isoDateTime = moment(
  { name: 'isoDateTime', expected: 'a date and time such as 2031-02-01T09:30:00', schemaType: 'dateTime' },
  `${DATE}T${TIME}`,
);

export const duration = checkedString(
  { name: 'duration', expected: 'a duration such as P1DT12H', schemaType: 'duration' },
  (text) => DURATION.test(text),
  compareDurations,
);

/** Months differ in length, so XML Schema orders two durations only where they agree from these four starts. */
const DURATION_STARTS = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];

function compareDurations(a: string, b: string): number {
  const orders = DURATION_STARTS.map((start) => naturalOrder(endOf(a, start), endOf(b, start)));
  return orders.every((order) => order === orders[0]) ? orders[0] : Number.NaN;
}

function endOf(text: string, startMonth: number): number {
  const [, , years, months, days, hours, minutes, seconds] = (DURATION.exec(text) as string[]).map((part) =>
    Number(part ?? 0),
  );
  const sign = text[0] === '-' ? -1 : 1;
  const month = startMonth + sign * (years * 12 + months);
  const year = Math.floor(month / 12);
  return (
    epochDay(year, month - year * 12 + 1, 1) * DAY + sign * (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000
  );
}
