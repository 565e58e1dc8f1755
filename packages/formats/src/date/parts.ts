// Splits a date pattern into its parts, and refuses one whose texts could not be read back.
import { patternFault, splitQuoted } from '../pattern-text';
import type { Reject } from '../spelling';
import { type Field, fieldFor, type Unit } from './fields';
import { OFFSET_STYLES, type OffsetStyle } from './offsets';

/** A string is plain text. */
export type Part = string | Field | OffsetStyle;

export const isField = (part: Part): part is Field => typeof part !== 'string' && 'unit' in part;
export const isOffset = (part: Part): part is OffsetStyle => typeof part !== 'string' && !isField(part);

const HINTS: Readonly<Record<string, string | undefined>> = {
  Y: 'it is the year of a week date; the calendar year is yyyy',
  u: 'write uuuu or yyyy for the year, or EEE for the weekday',
  Z: 'write Z for +0100, XXX for +01:00 or z for GMT+01:00',
  z: 'zones are not written by name; write z for GMT+01:00 or XXX for +01:00',
  V: 'zones are not written by name; write XXX for the offset',
  '[': 'for optional sections, use a t.union of patterns',
};

export function partsOf(pattern: string, locale: string): Part[] {
  const fault = patternFault('date', pattern);
  const parts = splitQuoted(pattern, fault).flatMap(({ text, quoted }): Part[] => {
    if (quoted) return [text];
    return Array.from(text.matchAll(/(([a-zA-Z])\2*|[[\]{}#])|[^a-zA-Z[\]{}#]+/g), ([plain, letters]) => {
      if (!letters) return plain;
      const hint = HINTS[letters[0]] ?? 'plain text goes in single quotes';
      return OFFSET_STYLES[letters] ?? fieldFor(letters, locale) ?? fault(`${letters} is not supported; ${hint}`);
    });
  });
  checkUnits(parts.filter(isField), fault);
  checkWidths(parts, fault);
  if (parts.filter(isOffset).length > 1) fault('it has the offset twice');
  return parts;
}

function checkUnits(fields: readonly Field[], fault: Reject): void {
  const units = fields.map(({ unit }) => unit);
  const has = (unit: Unit) => units.includes(unit);
  const twice = units.find((unit, at) => units.indexOf(unit) !== at);
  const hasHalfDayClock = fields.some(({ token }) => /^[hK]/.test(token));
  if (units.length === 0) fault('it has no field of a date or a time');
  if (twice) fault(`it has the ${twice} twice${/month|minute/.test(twice) ? '; MM is the month, mm the minute' : ''}`);
  if (has('day of the year') && (has('month') || has('day')))
    fault('D is the day of the year; the day of the month is dd');
  if (has('minute') && !has('hour') && has('day')) fault('it has a day and minutes but no hour; the month is MM');
  if (hasHalfDayClock && !has('half of the day')) fault('a 12-hour clock needs a for AM or PM; the 24-hour one is HH');
  if (!hasHalfDayClock && has('half of the day')) fault('a needs the 12-hour clock, hh');
  if (has('weekday') && !(has('year') && (has('day of the year') || (has('month') && has('day')))))
    fault('a weekday needs a whole date to agree with');
}

function checkWidths(parts: readonly Part[], fault: Reject): void {
  let varying = 0;
  for (const part of parts) {
    if (!isField(part) || !part.width) varying = 0;
    else if (part.width === 'varying' && ++varying > 1)
      fault('nothing separates two numbers of varying width; give them fixed widths, such as MMdd');
  }
}
