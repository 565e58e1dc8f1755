// Exact arithmetic on the digits of a number, so that nothing passes through a double.

export interface Digits {
  readonly negative: boolean;
  /** Without leading zeros, so empty below one. */
  readonly whole: string;
  readonly fraction: string;
}

/** Long numbers are slow to convert. An adapter cannot see `limits.digits`, so this is its default. */
export const MAX_DIGITS = 10_000;

/** Zero has no sign. */
export function digitsOf(negative: boolean, whole: string, fraction = ''): Digits {
  return { negative: negative && /[1-9]/.test(whole + fraction), whole: whole.replace(/^0+/, ''), fraction };
}

export function fromDecimal(text: string): Digits {
  const [whole, fraction] = text.replace('-', '').split('.');
  return digitsOf(text[0] === '-', whole, fraction);
}

export function toDecimal({ negative, whole, fraction }: Digits): string {
  return `${negative ? '-' : ''}${whole || '0'}${fraction && `.${fraction}`}`;
}

/** Multiplies by a power of ten. */
export function shift({ negative, whole, fraction }: Digits, places: number): Digits {
  const point = whole.length + places;
  if (point < 0) return digitsOf(negative, '', '0'.repeat(-point) + whole + fraction);
  const all = (whole + fraction).padEnd(point, '0');
  return digitsOf(negative, all.slice(0, point), all.slice(point));
}

/** What a rounding sees of a number that lies between two results. `half` is -1, 0 or 1: under, at or over halfway. */
interface Remainder {
  readonly half: number;
  readonly negative: boolean;
  readonly odd: boolean;
}

/** Whether each mode moves away from zero. The names are those of Intl.NumberFormat. */
export const ROUNDINGS = {
  ceil: ({ negative }: Remainder) => !negative,
  floor: ({ negative }: Remainder) => negative,
  expand: () => true,
  trunc: () => false,
  halfExpand: ({ half }: Remainder) => half >= 0,
  halfTrunc: ({ half }: Remainder) => half > 0,
  halfEven: ({ half, odd }: Remainder) => half > 0 || (half === 0 && odd),
};

/** Cuts the fraction to `scale` digits. Undefined where that changes the number and there is no mode. */
export function round(digits: Digits, scale: number, mode: keyof typeof ROUNDINGS | undefined): Digits | undefined {
  const { negative, whole, fraction } = digits;
  const rest = fraction.slice(scale);
  if (!/[1-9]/.test(rest)) return { negative, whole, fraction: fraction.slice(0, scale) };
  if (!mode) return undefined;
  const units = BigInt(whole + fraction.slice(0, scale));
  const half = /^50*$/.test(rest) ? 0 : rest < '5' ? -1 : 1;
  const away = ROUNDINGS[mode]({ half, negative, odd: units % 2n === 1n });
  return shift(digitsOf(negative, String(away ? units + 1n : units)), -scale);
}
