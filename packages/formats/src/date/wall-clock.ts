// The calendar work, which date-fns does on a clock that knows no zone.
import { format } from 'date-fns/format';
import { enUS } from 'date-fns/locale/en-US';
import { parse } from 'date-fns/parse';

/** date-fns uses the local accessors of a date and copies it by its constructor, so this keeps the host's zone out. */
class WallClock extends Date {
  override getFullYear = this.getUTCFullYear;
  override getMonth = this.getUTCMonth;
  override getDate = this.getUTCDate;
  override getDay = this.getUTCDay;
  override getHours = this.getUTCHours;
  override getMinutes = this.getUTCMinutes;
  override getSeconds = this.getUTCSeconds;
  override getMilliseconds = this.getUTCMilliseconds;
  override setFullYear = this.setUTCFullYear;
  override setMonth = this.setUTCMonth;
  override setDate = this.setUTCDate;
  override setHours = this.setUTCHours;
  override setMinutes = this.setUTCMinutes;
  override setSeconds = this.setUTCSeconds;
  override setMilliseconds = this.setUTCMilliseconds;
}

/** The locale is stated since a program may change date-fns's default. Without the flag, `D` warns on the console. */
const OPTIONS = { locale: enUS, useAdditionalDayOfYearTokens: true };

/** The value of each date-fns token at a wall time, which is milliseconds from 1970 on the zone's own clock. */
export function formatFields(wall: number, tokens: readonly string[]): string[] {
  return format(new WallClock(wall), tokens.join('|'), OPTIONS).split('|');
}

/** The wall time that the values give, or NaN. What they leave out comes from the start of `baseYear`. */
export function parseFields(values: readonly string[], tokens: readonly string[], baseYear: number): number {
  return parse(values.join('|'), tokens.join('|'), new WallClock(Date.UTC(baseYear, 0)), OPTIONS).getTime();
}
