// A date, a time or a part of either, in any of the forms of XML Schema.
import { parseInstant } from './date';
import type { Scalar } from './scalar';

/** Each form with a letter for each of its parts. */
const FORMS = {
  dateTime: 'Y-M-DTH',
  date: 'Y-M-D',
  time: 'H',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
};

export type MomentForm = keyof typeof FORMS;

export const MOMENT_FORMS = Object.keys(FORMS) as MomentForm[];

const PARTS: Record<string, string> = {
  Y: '-?(?:[1-9]\\d{4,8}|\\d{4})',
  M: '\\d\\d',
  D: '\\d\\d',
  H: '\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?',
};

const patterns = new Map<MomentForm, RegExp>();

function patternOf(form: MomentForm): RegExp {
  const source = (): string => FORMS[form].replace(/[YMDH]/g, (letter) => `(?<${letter}>${PARTS[letter]})`);
  const pattern = patterns.get(form) ?? new RegExp(`^${source()}(?<zone>Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?$`);
  patterns.set(form, pattern);
  return pattern;
}

/** A text in another form, with its zone or its lack of one. Missing parts are those of the start of 1970. Undefined where it is in none of `from`. */
export function inForm(
  text: string,
  form: MomentForm | undefined,
  from: readonly MomentForm[] = MOMENT_FORMS,
): string | undefined {
  const found = from.map((candidate) => patternOf(candidate).exec(text)?.groups).find(Boolean);
  const spell = (target: MomentForm, year: string): string => {
    const parts: Record<string, string> = { Y: year, M: '01', D: '01', H: '00:00:00', ...found };
    return FORMS[target].replace(/[YMDH]/g, (letter) => parts[letter]) + (parts.zone ?? '');
  };
  // A day without a year may be 29 February.
  if (!found || Number.isNaN(parseInstant(spell('dateTime', '1972')))) return undefined;
  return form ? spell(form, '1970') : text;
}

/** With a form, values are cut down to it. */
export function calendarScalar(form?: MomentForm): Scalar<string> {
  return {
    kind: 'scalar',
    name: 'calendar',
    expected: 'a date or a time such as 2031-02-01T09:30:00',
    token: 'string',
    schemaType: form ?? 'dateTime',
    is: (value): value is string => typeof value === 'string' && inForm(value, undefined) !== undefined,
    parse: (text, start, end) => inForm(text.slice(start, end), undefined),
    format: (value) => inForm(value, form) as string,
  };
}
