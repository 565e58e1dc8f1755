// What each run of pattern letters means.
import { escapeRegExp } from '../pattern-text';
import { halfDayNames, monthNames, type Names, weekdayNames } from './names';

export type Unit =
  | 'year'
  | 'month'
  | 'day'
  | 'day of the year'
  | 'weekday'
  | 'half of the day'
  | 'hour'
  | 'minute'
  | 'second'
  | 'fraction';

export interface Field {
  readonly unit: Unit;
  /** The date-fns token that gives and takes the field's value. */
  readonly token: string;
  /** The source of a regular expression for its text. date-fns alone would read `31` as a `yyyy`. */
  readonly shape: string;
  /** Whether the count of digits is fixed. Absent for names. */
  readonly width?: 'fixed' | 'varying';
  write(value: string): string;
  read(text: string): string;
}

const same = (text: string) => text;

function numeric(unit: Unit, token: string, most: number): Field | undefined {
  const least = token.length;
  if (least > most) return undefined;
  const width = least < most ? 'varying' : 'fixed';
  // date-fns reads no more digits than the token has letters, so it is given the widest token.
  return {
    unit,
    token: token[0].repeat(most),
    shape: `\\d{${least},${most}}`,
    width,
    write: (value) => value.replace(/^0+/, '').padStart(least, '0'),
    read: same,
  };
}

function named(unit: Unit, token: string, names: readonly Names[], values = names.map((_, at) => `${at + 1}`)): Field {
  const spellings = new Map(
    names.flatMap((forms, at) =>
      forms.flatMap((form) => [form, form.toLowerCase(), form.toUpperCase()]).map((form) => [form, values[at]]),
    ),
  );
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length);
  return {
    unit,
    token,
    shape: longestFirst.map(escapeRegExp).join('|'),
    write: (value) => names[values.indexOf(value)][0],
    read: (text) => spellings.get(text) ?? text,
  };
}

/** A Date holds milliseconds, so any further digits are zeros. */
function fraction(digits: number): Field {
  return {
    unit: 'fraction',
    token: 'SSS',
    shape: `\\d{${Math.min(digits, 3)}}0{${Math.max(digits - 3, 0)}}`,
    width: 'fixed',
    write: (value) => value.slice(0, digits).padEnd(digits, '0'),
    read: (text) => text.slice(0, 3).padEnd(3, '0'),
  };
}

/** The field for a run of one letter, with the meanings of Java's DateTimeFormatter. Undefined where there is none. */
export function fieldFor(letters: string, locale: string): Field | undefined {
  const [letter] = letters;
  const count = letters.length;
  const width = count === 4 ? 'long' : 'short';
  if (letter === 'S') return count <= 9 ? fraction(count) : undefined;
  if (count > 4 || letters === 'u') return undefined;
  switch (letter) {
    case 'y':
    case 'u':
      return numeric('year', 'y'.repeat(count), count === 2 ? 2 : 4);
    case 'M':
    case 'L':
      if (count <= 2) return numeric('month', 'M'.repeat(count), 2);
      return named('month', 'M', monthNames(locale, width, letter === 'L'));
    case 'd':
      return numeric('day', letters, 2);
    case 'D':
      return numeric('day of the year', letters, 3);
    case 'E':
      return named('weekday', 'i', weekdayNames(locale, width));
    case 'a':
      return named('half of the day', 'a', halfDayNames(locale), ['AM', 'PM']);
    case 'H':
    case 'k':
    case 'h':
    case 'K':
      return numeric('hour', letters, 2);
    case 'm':
      return numeric('minute', letters, 2);
    case 's':
      return numeric('second', letters, 2);
    default:
      return undefined;
  }
}
