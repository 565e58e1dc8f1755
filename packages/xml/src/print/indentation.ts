import { type TextBuffer, utf8 } from '@treebind/core';

/** The line breaks to put in once the document is complete. They wait, because text that comes later in an element rules them out. */
export class Indentation {
  /** The level of the outermost element. */
  base = 0;
  private readonly unit: string;
  private readonly offsets: number[] = [];
  private readonly levels: number[] = [];
  /** The depth of the outermost open element whose white space is content. */
  private keptAt = Number.POSITIVE_INFINITY;

  constructor(unit: string) {
    this.unit = unit;
  }

  /** Asks for a line at an offset, for something inside `level` elements. */
  breakAt(offset: number, level: number): void {
    if (offset === 0 || level >= this.keptAt) return;
    this.offsets.push(offset);
    this.levels.push(level);
  }

  /** Rules out breaks in the element that starts at an offset. */
  keepSpace(offset: number, depth: number): void {
    if (depth >= this.keptAt) return;
    this.keptAt = depth;
    this.dropFrom(offset + 1);
  }

  /** Ends an element, with a line for its end tag if anything in it has one. */
  end(start: number, offset: number, depth: number): void {
    if (depth === this.keptAt) this.keptAt = Number.POSITIVE_INFINITY;
    else if ((this.offsets.at(-1) ?? 0) > start) this.breakAt(offset, depth - 1);
  }

  dropFrom(offset: number): void {
    while ((this.offsets.at(-1) ?? -1) >= offset) {
      this.offsets.pop();
      this.levels.pop();
    }
  }

  /** Follows an insertion into the buffer. */
  shift(offset: number, count: number): void {
    for (let index = this.offsets.length - 1; index >= 0 && this.offsets[index] > offset; index--)
      this.offsets[index] += count;
  }

  apply(buffer: TextBuffer): void {
    const lines: Uint8Array[] = [];
    const lineAt = (level: number): Uint8Array => (lines[level] ??= utf8(`\n${this.unit.repeat(this.base + level)}`));
    buffer.insert(this.offsets, this.levels.map(lineAt));
  }
}
