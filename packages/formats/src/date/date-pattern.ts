import { scalars, type Type, t } from '@treebind/core';
import { checkLocale } from '../locale';
import { escapeRegExp, quotePattern } from '../pattern-text';
import { type Reject, spelledType } from '../spelling';
import type { Field, Unit } from './fields';
import { MINUTE, readOffset } from './offsets';
import { isField, isOffset, type Part, partsOf } from './parts';
import { formatFields, parseFields } from './wall-clock';
import { instantAt, lateStartOfDay, type Zone, zoneNamed } from './zone';

/** The settings of `datePattern`. */
export interface DatePatternOptions {
  /** The BCP 47 tag for the names of months and weekdays. The default is `'en-US'`. */
  readonly locale?: string;
  /** An IANA zone or an offset such as `'+05:30'`, for writing and for text without an offset. The default is UTC. */
  readonly zone?: string;
  /** Among a context's `adapters`, the pattern then serves every `Date`. */
  readonly everywhere?: boolean;
}

/** date-fns reads two digits as a year from 50 before its base year to 49 after it. */
const WINDOW = { first: 1969, base: 2019, last: 2068 };

/** A `Date` as text in a Java-style pattern: `datePattern('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' })`. */
export function datePattern(pattern: string, options: DatePatternOptions = {}): Type<Date> {
  const { locale, zone: zoneName = 'UTC', everywhere } = options;
  const parts = partsOf(pattern, checkLocale(locale));
  const zone = zoneNamed(zoneName);
  return spelledType<Date>({
    value: 'a Date',
    text: `a date in the pattern ${quotePattern(pattern)}`,
    padded: [parts[0], parts.at(-1)].some((part, end) => typeof part === 'string' && /\s/.test(part.at(-end) ?? '')),
    for: everywhere ? t.date : undefined,
    is: scalars.date.is,
    write: writer(parts, zone),
    read: reader(parts, zone, zoneName),
  });
}

function writer(parts: readonly Part[], zone: Zone): (date: Date, reject: Reject) => string {
  const tokens = parts.filter(isField).map(({ token }) => token);
  const hasOffset = parts.some(isOffset);
  const { first, last } = tokens.includes('yy') ? WINDOW : { first: 1, last: 9999 };
  return (date, reject) => {
    const instant = date.getTime();
    // Old offsets have seconds, which no pattern shows. The clock follows the offset as written, to keep the instant.
    const offset = hasOffset ? Math.round(zone(instant) / MINUTE) * MINUTE : zone(instant);
    const year = new Date(instant + offset).getUTCFullYear();
    if (!(year >= first && year <= last)) reject(`the year must be from ${first} to ${last}`);
    const values = formatFields(instant + offset, tokens);
    let at = 0;
    return parts
      .map((part) => (typeof part === 'string' ? part : isField(part) ? part.write(values[at++]) : part.write(offset)))
      .join('');
  };
}

function reader(parts: readonly Part[], zone: Zone, zoneName: string): (text: string, reject: Reject) => Date {
  const sources = parts.map((part) => (typeof part === 'string' ? escapeRegExp(part) : part.shape));
  const shape = new RegExp(`^(${sources.join(')(')})$`);
  const fields = parts.filter(isField);
  // date-fns lets a day overrule a weekday, so the weekday is compared afterwards.
  const weekday = fields.find(({ unit }) => unit === 'weekday');
  const counted = fields.filter((field) => field !== weekday);
  const tokens = counted.map(({ token }) => token);
  const offset = parts.find(isOffset);
  const has = (...units: Unit[]) => fields.some(({ unit }) => units.includes(unit));
  // A day without a year gets a leap year, so that 29 February can be read.
  const baseYear = has('year') ? WINDOW.base : has('day', 'day of the year') ? 1972 : 1970;
  const hasTime = has('hour', 'minute', 'second', 'fraction');

  return (text, reject) => {
    const match = shape.exec(text) ?? reject();
    const textOf = (part: Part) => match[parts.indexOf(part) + 1];
    const fieldValue = (field: Field) => field.read(textOf(field));
    const wall = parseFields(counted.map(fieldValue), tokens, baseYear);
    if (Number.isNaN(wall)) reject('there is no such date or time');
    if (weekday && formatFields(wall, [weekday.token])[0] !== fieldValue(weekday))
      reject('that date is another weekday');
    if (offset) return new Date(wall - readOffset(textOf(offset)));
    const instant = instantAt(wall, zone) ?? (hasTime ? undefined : lateStartOfDay(wall, zone));
    return new Date(instant ?? reject(`the clocks of ${zoneName} skip it`));
  };
}
