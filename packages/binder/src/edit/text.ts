// Changes the text among some pieces, and keeps the spelling of all that it has in common with the old at both ends.
import { isText, type Text } from '../trees/nodes';
import type { Piece } from './pieces';
import type { Style } from './style';

/** Stands in a text for an element. XML does not allow it, so no value has it. */
export const HOLE = '\uffff';

export function textOfPieces(pieces: readonly Piece[]): string {
  return pieces.map(({ node }) => (node && isText(node) ? node.value : '')).join('');
}

/** `fillings` go into the holes. `kind` is how text is written where there was none. */
export function editText(
  pieces: readonly Piece[],
  wanted: string,
  fillings: readonly string[],
  kind: Text['kind'],
  style: Style,
): readonly Piece[] {
  const old = textOfPieces(pieces);
  if (old === wanted) return pieces;
  const [head, tail] = commonEnds(old, wanted);
  const end = old.length - tail;
  let middle: string | undefined = wanted.slice(head, wanted.length - tail);
  let filled = 0;
  const spell = (text: string, as: Text['kind']): Piece[] =>
    text
      .split(HOLE)
      .flatMap((part, index) => [
        ...(index > 0 ? [{ raw: fillings[filled++] }] : []),
        ...(part ? [{ raw: style[as](part), isText: as === 'text' }] : []),
      ]);
  let offset = 0;
  const edited = pieces.flatMap((piece): Piece[] => {
    const { node } = piece;
    if (!node || !isText(node)) return [piece];
    const { value } = node;
    const [from, to] = [head - offset, end - offset];
    offset += value.length;
    // New text at a border goes with what it replaces, or else with the text before it.
    const takes = middle !== undefined && (head === end ? from <= value.length : from < value.length);
    if (!takes && (from >= value.length || to <= 0)) return [piece];
    const inserted = takes ? (middle as string) : '';
    if (takes) middle = undefined;
    const [before, after] = [Math.max(from, 0), Math.min(to, value.length)];
    if (node.kind === 'cdata') {
      const text = value.slice(0, before) + inserted + value.slice(after);
      return text ? spell(text, 'cdata') : [{ raw: style.cdata('') }];
    }
    return [
      { raw: spelling(node, 0, before, style), isText: true },
      ...spell(inserted, 'text'),
      { raw: spelling(node, after, value.length, style), isText: true },
    ];
  });
  return middle === undefined ? edited : edited.concat(spell(middle, kind));
}

function commonEnds(a: string, b: string): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  if (/[\ud800-\udbff]/.test(a[head - 1] ?? '')) head--;
  while (tail < most - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  if (/[\udc00-\udfff]/.test(a[a.length - tail] ?? '')) tail--;
  return [head, tail];
}

/** How the source spells a part of a text. A reference that reaches out of the part is spelled out. */
function spelling({ raw, value }: Text, from: number, to: number, style: Style): string {
  let [spelled, at] = ['', 0];
  for (const [token] of raw.matchAll(/&[^;]+;|\r\n?|[^&\r]+/g)) {
    if (at >= to) break;
    const length = token[0] === '&' ? style.lengthOf(token) : token[0] === '\r' ? 1 : token.length;
    const [start, end] = [Math.max(from, at), Math.min(to, at + length)];
    if (end - start === length) spelled += token;
    else if (start < end)
      spelled += token[0] === '&' ? style.text(value.slice(start, end)) : token.slice(start - at, end - at);
    at += length;
  }
  return spelled;
}
