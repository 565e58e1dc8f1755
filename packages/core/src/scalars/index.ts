import { boolean, normalizedString, qname, string, token, url } from './basic';
import { bytes } from './bytes';
import { date } from './date';
import { bigDecimal, decimal } from './decimal';
import { duration, isoDate, isoDateTime, isoTime } from './iso';
import { calendarScalar } from './moments';
import { bigint, int, number } from './numbers';
import { BYTE_SPELLINGS } from './spellings';

/** The built-in scalars, by their names in `t` and in bindings files. */
export const scalars = {
  calendar: calendarScalar(),
  bigDecimal,
  rawJson: { ...string, name: 'rawJson', expected: 'JSON text' },
  string,
  boolean,
  number,
  int,
  bigint,
  decimal,
  bytes,
  date,
  isoDate,
  isoTime,
  isoDateTime,
  duration,
  url,
  qname,
  token,
  normalizedString,
  hexBinary: BYTE_SPELLINGS.hex,
};
