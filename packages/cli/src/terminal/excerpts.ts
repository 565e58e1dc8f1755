// The piece of a source line that is shown with an issue.
import type { Position } from '@treebind/core';
import { cellsOf, printable } from './printable';

/** The text on both sides of a position, within its line. */
export interface Excerpt {
  before: string;
  after: string;
}

/** More than is ever shown, so that an excerpt which is not the whole line is always cut. */
const REACH = 200;

const WIDEST = 160;

/** Goes once through a text, and keeps only what is near the positions: a line may be as long as a huge file. */
export function findExcerpts(pieces: Iterable<string>, positions: readonly Position[]): Map<Position, Excerpt> {
  const wanted = positions.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const found = new Map<Position, Excerpt>();
  let [next, line, column] = [0, 1, 1];
  let endsInReturn = false;

  function take(text: string): void {
    const isPassed = (position: Position): boolean =>
      position.line < line || (position.line === line && position.column + REACH <= column);
    while (next < wanted.length && isPassed(wanted[next])) next++;
    for (let at = next; wanted[at]?.line === line && wanted[at].column - REACH < column + text.length; at++) {
      const offset = wanted[at].column - column;
      const excerpt = found.get(wanted[at]) ?? { before: '', after: '' };
      excerpt.before += text.slice(Math.max(offset - REACH, 0), Math.max(offset, 0));
      excerpt.after += text.slice(Math.max(offset, 0), offset + REACH);
      // A slice would keep the whole piece alive.
      found.set(wanted[at], structuredClone(excerpt));
    }
    column += text.length;
  }

  for (const piece of pieces) {
    if (next === wanted.length) break;
    if (piece === '') continue;
    const [first, ...others] = (endsInReturn ? piece.replace(/^\n/, '') : piece).split(/\r\n?|\n/);
    endsInReturn = piece.endsWith('\r');
    take(first);
    for (const text of others) {
      [line, column] = [line + 1, 1];
      take(text);
    }
  }
  return found;
}

/** Cuts an excerpt to a width around its position, and tells how many cells come before that. */
export function fitExcerpt({ before, after }: Excerpt, available: number): { text: string; indent: number } {
  const width = Math.min(Math.max(available, 20), WIDEST);
  const [left, right] = [printable(before), printable(after).trimEnd()];
  const head = cut(left, Math.max(width >> 1, width - cellsOf(right) - 1), 'start');
  const indent = cellsOf(head);
  return { text: head + cut(right, width - indent, 'end'), indent };
}

function cut(text: string, cells: number, side: 'start' | 'end'): string {
  if (cellsOf(text) <= cells) return text;
  const characters = side === 'end' ? [...text] : [...text].reverse();
  let room = cells - 1;
  const kept = characters.filter((character) => (room -= cellsOf(character)) >= 0);
  return side === 'end' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}
