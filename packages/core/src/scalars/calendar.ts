// Arithmetic of the Gregorian calendar, free of the host's time zone. Months count from 1.

export const DAY = 86_400_000;

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isCalendarDay(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Days from 1970-01-01. Years are counted from March, which puts the leap day last. */
export function epochDay(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + dayOfYear - 719_468;
}

/** The day from 1970-01-01 on, as the number `yyyymmdd`. */
export function calendarDay(days: number): number {
  let year = 1970 + ((days / 365.2425) | 0) + 1;
  let start = epochDay(year, 3, 1);
  while (start > days) start = epochDay(--year, 3, 1);
  const monthFromMarch = ((5 * (days - start) + 2) / 153) | 0;
  const day = days - start - (((153 * monthFromMarch + 2) / 5) | 0) + 1;
  return monthFromMarch < 10
    ? year * 10_000 + (monthFromMarch + 3) * 100 + day
    : (year + 1) * 10_000 + (monthFromMarch - 9) * 100 + day;
}
