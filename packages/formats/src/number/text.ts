// Digits to the text of a layout, and back.
import { type Digits, digitsOf } from './digits';
import type { Layout } from './layout';
import { foldSymbols, type Symbols } from './symbols';

function grouped(whole: string, { groups }: Layout, separator: string): string {
  if (!groups) return whole;
  const pieces: string[] = [];
  for (let end = whole.length, size = groups[0]; end > 0; end -= size, size = groups[1]) {
    pieces.push(whole.slice(Math.max(end - size, 0), end));
  }
  return pieces.reverse().join(separator);
}

export function writeDigits(digits: Digits, layout: Layout, symbols: Symbols): string {
  const { prefix, suffix } = digits.negative ? layout.negative : layout.positive;
  const whole = grouped(digits.whole.padStart(layout.minWhole, '0'), layout, symbols.group);
  const fraction = digits.fraction.replace(/0+$/, '').padEnd(layout.minFraction, '0');
  return `${prefix}${whole}${fraction && symbols.decimal + fraction}${suffix}`;
}

export function readDigits(source: string, layout: Layout, symbols: Symbols): Digits | undefined {
  const text = foldSymbols(source);
  for (const affixes of [layout.positive, layout.negative]) {
    const [prefix, suffix] = [foldSymbols(affixes.prefix), foldSymbols(affixes.suffix)];
    if (!text.startsWith(prefix) || !text.endsWith(suffix)) continue;
    const body = readBody(text.slice(prefix.length, text.length - suffix.length), layout, symbols);
    if (body) return digitsOf(affixes === layout.negative, ...body);
  }
  return undefined;
}

/** Separators stand exactly where they would be written, or nowhere: one anywhere else may be meant as a point. */
function readBody(body: string, layout: Layout, symbols: Symbols): [whole: string, fraction: string] | undefined {
  const [written, fraction = '', extra] = body.split(symbols.decimal);
  const separator = foldSymbols(symbols.group);
  const whole = written.replaceAll(separator, '');
  if (extra !== undefined || body.endsWith(symbols.decimal) || !/^\d+$/.test(whole + fraction)) return undefined;
  if (fraction.length < layout.minFraction || fraction.length > layout.maxFraction) return undefined;
  if (whole !== whole.replace(/^0+(?=\d)/, '').padStart(layout.minWhole, '0')) return undefined;
  return written === whole || written === grouped(whole, layout, separator) ? [whole, fraction] : undefined;
}
