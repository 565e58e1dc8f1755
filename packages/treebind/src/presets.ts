import { scalars, type Type, t } from '@treebind/core';
import type { ContextOptions } from './context';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Java 8 has no comma after the year, and Java 20 has a narrow space before AM. */
const GSON_DATE = /^(\w{3}) (\d\d?), (\d{4}),? (0?[1-9]|1[0-2]):(\d\d):(\d\d)\s([AP])M$/;

const two = (value: number | string): string => String(value).padStart(2, '0');

/** What Gson writes on a JVM that runs in UTC. Like Gson, it reads ISO 8601 too. */
function gsonDates(): Type<Date> {
  return t.adapt(t.string, {
    marshal(date: Date) {
      const hours = date.getUTCHours();
      const time = `${hours % 12 || 12}:${two(date.getUTCMinutes())}:${two(date.getUTCSeconds())} ${hours < 12 ? 'AM' : 'PM'}`;
      return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}, ${String(date.getUTCFullYear()).padStart(4, '0')}, ${time}`;
    },
    unmarshal(text) {
      const [, month, day, year, hour, minute, second, half] = GSON_DATE.exec(text) ?? [];
      const iso = month
        ? `${year}-${two(MONTHS.indexOf(month) + 1)}-${two(day)}T${two((Number(hour) % 12) + (half === 'P' ? 12 : 0))}:${minute}:${second}Z`
        : text;
      const date = scalars.date.parse(iso, 0, iso.length);
      if (!date) throw new SyntaxError('expected a date such as Feb 1, 2031, 9:30:00 AM');
      return date;
    },
  });
}

/**
 * Options that give a context the defaults of a Java library, for talking to a service that uses it.
 * @example createContext({ ...presets.gson, naming: 'snake_case' });
 */
export const presets: { readonly gson: ContextOptions; readonly jsonb: ContextOptions } = {
  gson: {
    nulls: 'omit',
    order: 'subclassFirst',
    bytes: 'signedArray',
    dates: /* @__PURE__ */ gsonDates(),
    htmlSafe: true,
    lenient: true,
    coerce: true,
  },
  jsonb: { nulls: 'omit', order: 'alphabetical', bytes: 'signedArray', bigNumbers: 'safe' },
};
