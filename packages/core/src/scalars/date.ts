import type { TextBuffer } from '../text/text-buffer';
import { builtinTag } from '../types/values';
import { calendarDay, DAY, epochDay, isCalendarDay } from './calendar';
import type { Scalar } from './scalar';

const MAX_TIME = 8.64e15;
const YEAR_10000 = 253_402_300_800_000;
const INSTANT =
  /^([-+]?\d{4,9})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:(?:Z|([-+])(\d\d)(?::?(\d\d))?)(?:\[[^\]]+\])?)?$/i;

export const date: Scalar<Date> = {
  kind: 'scalar',
  name: 'date',
  expected: 'a date such as 2031-02-01T09:30:00Z',
  token: 'string',
  schemaType: 'dateTime',
  is: (value): value is Date =>
    (value instanceof Date || builtinTag(value) === 'Date') && !Number.isNaN((value as Date).getTime()),
  parse(text, start, end) {
    const time = parseUsualInstant(text, start, end) ?? parseInstant(text.slice(start, end));
    return Math.abs(time) <= MAX_TIME ? new Date(time) : undefined;
  },
  format: formatDate,
  write: writeDate,
  compare: (a, b) => a.getTime() - b.getTime(),
};

/** Milliseconds from 1970 of an ISO 8601 date or date and time, taken as UTC where it has no zone; else NaN. */
export function parseInstant(text: string): number {
  const parts = INSTANT.exec(text);
  if (!parts) return Number.NaN;
  const [, year, month, day, hour, minute, second, , , zoneHour, zoneMinute] = parts.map((part) => Number(part ?? 0));
  const fraction = parts[7] ?? '';
  const endOfDay = hour === 24 && minute === 0 && second === 0 && !/[1-9]/.test(fraction);
  const isTime = (hour < 24 || endOfDay) && minute < 60 && second < 60 && zoneHour < 24 && zoneMinute < 60;
  if (!isTime || !isCalendarDay(year, month, day)) return Number.NaN;
  const offset = (parts[8] === '-' ? -1 : 1) * (zoneHour * 60 + zoneMinute);
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
  return epochDay(year, month, day) * DAY + ((hour * 60 + minute - offset) * 60 + second) * 1000 + milliseconds;
}

/** Reads `2031-02-01T09:30:00Z`, with or without milliseconds, in place. */
function parseUsualInstant(text: string, at: number, end: number): number | undefined {
  const length = end - at;
  if (length !== 20 && (length !== 24 || text.charCodeAt(at + 19) !== 0x2e)) return undefined;
  if (text.charCodeAt(at + 4) !== 0x2d || text.charCodeAt(at + 7) !== 0x2d || text.charCodeAt(at + 10) !== 0x54)
    return undefined;
  if (text.charCodeAt(at + 13) !== 0x3a || text.charCodeAt(at + 16) !== 0x3a || text.charCodeAt(end - 1) !== 0x5a)
    return undefined;
  const year = pairAt(text, at) * 100 + pairAt(text, at + 2);
  const month = pairAt(text, at + 5);
  const day = pairAt(text, at + 8);
  const hour = pairAt(text, at + 11);
  const minute = pairAt(text, at + 14);
  const second = pairAt(text, at + 17);
  const thousandths = length === 24 ? pairAt(text, at + 21) : 0;
  const milliseconds = length === 24 ? pairAt(text, at + 20) * 10 + (thousandths % 10) : 0;
  if ((year | hour | minute | second | thousandths | milliseconds) < 0 || hour > 23 || minute > 59 || second > 59)
    return undefined;
  if (!isCalendarDay(year, month, day)) return undefined;
  return epochDay(year, month, day) * DAY + ((hour * 60 + minute) * 60 + second) * 1000 + milliseconds;
}

/** The value of two digits. For all else it is so far below zero that a year which is made of it is too. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30;
  const ones = text.charCodeAt(at + 1) - 0x30;
  return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -10_000 : tens * 10 + ones;
}

/** XML Schema allows neither the plus sign nor the padding that toISOString gives a far year. */
function formatDate(value: Date): string {
  return value.toISOString().replace(/^(?:\+|(-))0{0,2}/, '$1');
}

function writeDate(buffer: TextBuffer, value: Date): void {
  const time = value.getTime();
  if (time < 0 || time >= YEAR_10000) {
    buffer.ascii(formatDate(value));
    return;
  }
  const days = Math.floor(time / DAY);
  const day = calendarDay(days) | 0;
  const clock = (time - days * DAY) | 0;
  const bytes = buffer.reserve(24);
  const at = buffer.length;
  writePair(bytes, at, (day / 1_000_000) | 0, 0);
  writePair(bytes, at + 2, ((day / 10_000) | 0) % 100, 0x2d);
  writePair(bytes, at + 5, ((day / 100) | 0) % 100, 0x2d);
  writePair(bytes, at + 8, day % 100, 0x54);
  writePair(bytes, at + 11, (clock / 3_600_000) | 0, 0x3a);
  writePair(bytes, at + 14, ((clock / 60_000) | 0) % 60, 0x3a);
  writePair(bytes, at + 17, ((clock / 1000) | 0) % 60, 0x2e);
  writePair(bytes, at + 20, ((clock / 10) | 0) % 100, 0x30 + (clock % 10));
  bytes[at + 23] = 0x5a;
  buffer.length = at + 24;
}

function writePair(bytes: Uint8Array, at: number, value: number, following: number): void {
  bytes[at] = 0x30 + ((value / 10) | 0);
  bytes[at + 1] = 0x30 + (value % 10);
  bytes[at + 2] = following;
}
