// The spellings of an offset from UTC. Offsets are milliseconds.

export interface OffsetStyle {
  /** The source of a regular expression for what may be read. */
  readonly shape: string;
  write(offset: number): string;
}

export const MINUTE = 60_000;

const HOURS = '[-+](?:[01]\\d|2[0-3])';
const MINUTES = '[0-5]\\d';

function digits(offset: number, separator: string): string {
  const minutes = Math.abs(offset) / MINUTE;
  const pair = (value: number) => String(Math.floor(value)).padStart(2, '0');
  return `${offset < 0 ? '-' : '+'}${pair(minutes / 60)}${separator}${pair(minutes % 60)}`;
}

const short: OffsetStyle = {
  shape: `Z|${HOURS}(?:${MINUTES})?`,
  write: (offset) => digits(offset, '').replace(/00$/, ''),
};
const basic: OffsetStyle = { shape: `Z|${HOURS}${MINUTES}`, write: (offset) => digits(offset, '') };
const extended: OffsetStyle = { shape: `Z|${HOURS}:${MINUTES}`, write: (offset) => digits(offset, ':') };

/** Abbreviations such as CST stand for several zones, so only those of UTC are read. */
const general: OffsetStyle = {
  shape: `(?:GMT|UTC)?${HOURS}:?${MINUTES}|GMT|UTC?|Z`,
  write: (offset) => (offset === 0 ? 'GMT' : `GMT${digits(offset, ':')}`),
};

function withZ({ shape, write }: OffsetStyle): OffsetStyle {
  return { shape, write: (offset) => (offset === 0 ? 'Z' : write(offset)) };
}

export const OFFSET_STYLES: Readonly<Record<string, OffsetStyle | undefined>> = {
  X: withZ(short),
  XX: withZ(basic),
  XXX: withZ(extended),
  x: short,
  xx: basic,
  xxx: extended,
  Z: basic,
  ZZ: basic,
  ZZZ: basic,
  ZZZZZ: withZ(extended),
  z: general,
  zz: general,
  zzz: general,
};

/** Reads the offset at the end of a text whose shape is already checked. None means UTC. */
export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([-+−])(\d\d):?(\d\d)?(?::(\d\d))?$/.exec(text) ?? [];
  const size = (Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000;
  return sign === '+' ? size : 0 - size;
}
