// The names of months, weekdays and halves of the day, from Intl.

/** The names of one value. The first is written, and all are read. */
export type Names = readonly string[];

type Width = 'short' | 'long';

function namer(locale: string, options: Intl.DateTimeFormatOptions, part?: Intl.DateTimeFormatPartTypes) {
  const format = new Intl.DateTimeFormat(locale, {
    ...options,
    timeZone: 'UTC',
    calendar: 'gregory',
    numberingSystem: 'latn',
  });
  return (time: number) => format.formatToParts(time).find(({ type }) => type === part)?.value ?? format.format(time);
}

/** Many languages inflect a month inside a date. `alone` puts the uninflected form first. */
export function monthNames(locale: string, month: Width, alone: boolean): Names[] {
  const [inDate, byItself] = [namer(locale, { month, day: 'numeric' }, 'month'), namer(locale, { month })];
  return Array.from({ length: 12 }, (_, index) => {
    const time = Date.UTC(2001, index);
    const [inflected, plain] = [inDate(time), byItself(time)];
    // Some locales number the month inside a date, whatever width is asked for.
    if (/^\d+$/.test(inflected)) return [plain];
    return alone ? [plain, inflected] : [inflected, plain];
  });
}

/** From Monday on. */
export function weekdayNames(locale: string, weekday: Width): Names[] {
  const inDate = namer(locale, { weekday, month: 'long', day: 'numeric' }, 'weekday');
  const byItself = namer(locale, { weekday });
  return Array.from({ length: 7 }, (_, index) => [inDate, byItself].map((name) => name(Date.UTC(2001, 0, 1 + index))));
}

export function halfDayNames(locale: string): Names[] {
  const name = namer(locale, { hour: 'numeric', hour12: true }, 'dayPeriod');
  return [9, 21].map((hour) => [name(Date.UTC(2001, 0, 1, hour))]);
}
