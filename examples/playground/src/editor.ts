// A plain textarea, with its undo and its accessibility, lies over a coloured and marked copy of its text.
import type { Finding } from './analyse';
import { type Token, tokensOf } from './colours';
import { element, find, fragment } from './dom';
import { commonEnds, type Mark, marksOf, shifted } from './marks';

interface Piece extends Token {
  readonly mark?: 'error' | 'warning';
}

export class Editor {
  text: string;
  marks: readonly Mark[] = [];
  private readonly area: HTMLTextAreaElement;
  private readonly lines: HTMLElement;
  private readonly badge: HTMLElement;
  /** What each line shows, so that only those which change are drawn again. */
  private drawn: string[] = [];

  constructor(pane: HTMLElement, sample: string, onChange: () => void) {
    this.area = find('textarea', pane);
    this.lines = find('.lines', pane);
    this.badge = find('.badge', pane);
    this.area.value = sample;
    this.area.setSelectionRange(0, 0);
    this.text = this.area.value;
    this.draw();
    this.area.addEventListener('input', () => {
      this.marks = shifted(this.marks, this.text, this.area.value);
      this.text = this.area.value;
      this.draw();
      onChange();
    });
  }

  /** Where the selection starts, if the focus is here. */
  get caret(): number | undefined {
    return document.activeElement === this.area ? this.area.selectionStart : undefined;
  }

  show(findings: readonly Finding[], isChecked: boolean): void {
    const isInvalid = findings.some(({ isWarning }) => !isWarning);
    this.badge.textContent = isInvalid ? 'has issues' : isChecked ? (this.badge.dataset.good ?? '') : 'not checked';
    this.badge.dataset.state = isInvalid ? 'bad' : isChecked ? 'good' : '';
    this.area.ariaInvalid = String(isInvalid);
    this.marks = marksOf(this.text, findings);
    this.draw();
  }

  goTo(finding: Finding): void {
    const mark = this.marks.find((candidate) => candidate.finding === finding);
    this.area.focus({ preventScroll: true });
    if (mark) this.area.setSelectionRange(mark.from, mark.to);
    const line = this.lines.children[this.text.slice(0, this.area.selectionStart).split('\n').length - 1];
    // A long line wraps, and may have several marks.
    let offset = this.text.slice(0, this.area.selectionStart).lastIndexOf('\n') + 1;
    const piece = [...line.childNodes].find(
      ({ textContent }) => (offset += textContent?.length ?? 0) > this.area.selectionStart,
    );
    (piece instanceof Element ? piece : line).scrollIntoView({ block: 'center' });
  }

  private draw(): void {
    const lines = linesOf(this.text, this.marks);
    const keys = lines.map((line) => JSON.stringify(line));
    const [head, tail] = commonEnds(this.drawn, keys);
    const stale = document.createRange();
    stale.setStart(this.lines, head);
    stale.setEnd(this.lines, this.drawn.length - tail);
    stale.deleteContents();
    stale.insertNode(fragment(lines.slice(head, lines.length - tail).map(drawLine)));
    this.lines.parentElement?.style.setProperty('--digits', String(Math.max(String(lines.length).length, 2)));
    this.drawn = keys;
  }
}

/** Cuts the tokens at line ends and at the borders of marks. */
function linesOf(text: string, marks: readonly Mark[]): Piece[][] {
  const borders = [...new Set(marks.flatMap(({ from, to }) => [from, to]))].sort((a, b) => b - a);
  const lines: Piece[][] = [[]];
  let at = 0;
  let mark: Piece['mark'];
  for (const { text: whole, kind } of tokensOf(text, 'xml'))
    for (const [index, part] of whole.split('\n').entries()) {
      if (index > 0) {
        lines.push([]);
        at++;
      }
      for (const end = at + part.length; at < end; ) {
        while ((borders.at(-1) ?? end) <= at) {
          borders.pop();
          mark = markAt(marks, at);
        }
        const to = Math.min(borders.at(-1) ?? end, end);
        lines[lines.length - 1].push({ text: text.slice(at, to), kind, mark });
        at = to;
      }
    }
  return lines;
}

function markAt(marks: readonly Mark[], at: number): Piece['mark'] {
  const here = marks.filter(({ from, to }) => from <= at && at < to);
  if (here.length === 0) return undefined;
  return here.every(({ finding }) => finding.isWarning) ? 'warning' : 'error';
}

function drawLine(pieces: readonly Piece[]): HTMLElement {
  const nodes = pieces.map(({ text, kind, mark }) => {
    if (mark) return element('mark', `${kind} ${mark}`, text);
    return kind ? element('span', kind, text) : text;
  });
  return element('div', `line ${pieces.find(({ mark }) => mark)?.mark ?? ''}`, fragment(nodes));
}
