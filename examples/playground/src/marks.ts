// Issues have a line and a column. This finds the stretch of text to mark for each, and follows it through edits.
import type { Finding } from './analyse';

export interface Mark {
  readonly finding: Finding;
  readonly from: number;
  readonly to: number;
}

/** An element with only text, a tag, an attribute, or a word. */
const CULPRIT = /<[^<>/][^<>]*(?<!\/)>[^<>\n]*<\/[^<>]*>|<[^<>]*>|[^\s<>="']+\s*=\s*(?:"[^"<]*"|'[^'<]*')|\S[^\s<>]*/y;

export function marksOf(text: string, findings: readonly Finding[]): Mark[] {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  // Columns do not count a byte-order mark.
  if (text.startsWith('\ufeff')) starts[0] = 1;
  return findings.flatMap((finding) => {
    if (finding.line === undefined) return [];
    const at = (starts[finding.line - 1] ?? text.length) + (finding.column ?? 1) - 1;
    // White space would not show a mark, so it goes to what follows, or else to the last character.
    const ahead = text.slice(at).search(/\S/);
    const from = ahead >= 0 ? at + ahead : Math.max(text.trimEnd().search(/.$/u), 0);
    CULPRIT.lastIndex = from;
    return [{ finding, from, to: from + (CULPRIT.exec(text)?.[0].length ?? 0) }];
  });
}

/** Keeps marks on their text until the next analysis. */
export function shifted(marks: readonly Mark[], before: string, after: string): Mark[] {
  const [head, tail] = commonEnds(before, after);
  const growth = after.length - before.length;
  const end = before.length - tail;
  return marks.flatMap((mark) => {
    if (mark.to <= head) return [mark];
    if (mark.from >= end) return [{ ...mark, from: mark.from + growth, to: mark.to + growth }];
    return mark.from < head && mark.to > end ? [{ ...mark, to: mark.to + growth }] : [];
  });
}

/** How many items two sequences share at their start, and then at their end. */
export function commonEnds(a: ArrayLike<string>, b: ArrayLike<string>): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (tail < most - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}
