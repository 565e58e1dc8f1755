// Reads a DecimalFormat pattern.
import { patternFault, splitQuoted } from '../pattern-text';
import type { Reject } from '../spelling';
import { foldSymbols, type Symbols } from './symbols';

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface Layout {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten from a value to its text: 2 for a percentage. */
  readonly places: number;
  readonly minWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** The size of the last group and of those before it. Undefined without grouping. */
  readonly groups: readonly [last: number, others: number] | undefined;
}

interface Subpattern {
  prefix: string;
  body: string;
  suffix: string;
  places: number;
}

export function layoutOf(pattern: string, symbols: Symbols): Layout {
  const fault = patternFault('number', pattern);
  const [positive, stated, extra] = subpatterns(pattern, symbols, fault);
  const negative = stated ?? { ...positive, prefix: symbols.minus + positive.prefix };
  const affixes = ({ prefix, suffix }: Affixes) => foldSymbols(`${prefix}0${suffix}`);
  if (extra) fault('it has more than two subpatterns');
  if (![positive, negative].every(({ body }) => /[#0]/.test(body))) fault('a subpattern has no digit, 0 or #');
  if (affixes(positive) === affixes(negative)) fault('negative numbers would look like positive ones');
  if (positive.places !== negative.places) fault('% or ‰ must be in both subpatterns or in neither');
  return { positive, negative, places: positive.places, ...digitCounts(positive.body, fault) };
}

function subpatterns(pattern: string, symbols: Symbols, fault: Reject): Subpattern[] {
  const empty = (): Subpattern => ({ prefix: '', body: '', suffix: '', places: 0 });
  const all = [empty()];
  for (const { text, quoted } of splitQuoted(pattern, fault)) {
    for (const piece of quoted ? [text] : (text.match(/[#0,.]+(?:E[-+]?0)?|./gsu) ?? [])) {
      const current = all[all.length - 1];
      const side = current.body ? 'suffix' : 'prefix';
      if (quoted) current[side] += piece;
      else if (piece === ';') all.push(empty());
      else if (/^[#0,.]/.test(piece)) {
        if (piece.includes('E')) fault('exponents are not supported');
        if (current.body) fault(`${piece} stands apart from the digits; plain text goes in single quotes`);
        current.body = piece;
      } else if (piece === '%' || piece === '‰') {
        if (current.places) fault('it has % or ‰ twice');
        current.places = piece === '%' ? 2 : 3;
        current[side] += piece === '%' ? symbols.percent : piece;
      } else if (piece === '¤') fault('¤ is not supported; write the currency itself');
      else if (/[1-9]/.test(piece)) fault(`${piece} is not supported; plain text goes in single quotes`);
      else current[side] += piece === '-' ? symbols.minus : piece;
    }
  }
  return all;
}

function digitCounts(body: string, fault: Reject): Omit<Layout, 'positive' | 'negative' | 'places'> {
  const [whole, fraction = ''] = body.split('.');
  if (!/^#*0*(?:\.(?=.)0*#*)?$/.test(body.replaceAll(',', '')) || fraction.includes(',') || /,(?:,|$)/.test(whole))
    fault('its digits must be in the order of #,##0.0#, with "," for groups and "." for the point in every locale');
  const zeros = (text: string) => text.split('0').length - 1;
  const sizes = whole
    .split(',')
    .slice(1)
    .map(({ length }) => length);
  const last = sizes.at(-1);
  return {
    // As in Java, a pattern without any 0 still writes a digit before the point.
    minWhole: zeros(body) === 0 ? 1 : zeros(whole),
    minFraction: zeros(fraction),
    maxFraction: fraction.length,
    groups: last === undefined ? undefined : [last, sizes.at(-2) ?? last],
  };
}
