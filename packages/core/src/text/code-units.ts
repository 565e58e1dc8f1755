// V8 works out how a string is stored on every charCodeAt, so scanners run faster over a copy in a typed array.
import { isSpace } from './characters';
import { type NativeBytes, NodeBuffer } from './utf8';

const KEPT_LENGTH = 1 << 23;

const IS_LITTLE_ENDIAN = /* @__PURE__ */ new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The double whose bits are those of four spaces. */
const FOUR_SPACES = /* @__PURE__ */ (() => wordOf('    ').first)();

let spare: CodeUnits | undefined;

/** The code units of a text, followed by zeros that end every loop over them. */
export class CodeUnits {
  readonly codes: Uint16Array;
  /** The same storage, to look at four units at a time. */
  private readonly view: DataView;
  private readonly copier: NativeBytes | undefined;

  private constructor(capacity: number) {
    this.codes = new Uint16Array(capacity);
    this.view = new DataView(this.codes.buffer);
    this.copier = IS_LITTLE_ENDIAN && capacity > 64 ? NodeBuffer?.from(this.codes.buffer) : undefined;
  }

  /** Uses the storage that was last released, if that is large enough. Nested calls never share one. */
  static of(text: string): CodeUnits {
    const { length } = text;
    let units = spare;
    if (units !== undefined && units.codes.length >= length + 4) spare = undefined;
    else units = new CodeUnits(length + 4 + Math.min(length >>> 2, 4096));
    const { codes } = units;
    if (units.copier?.ucs2Write !== undefined && length > 48) units.copier.ucs2Write(text);
    else for (let at = 0; at < length; at++) codes[at] = text.charCodeAt(at);
    codes[length] = 0;
    codes[length + 1] = 0;
    return units;
  }

  /** Whether a word stands at an offset. */
  has(offset: number, { length, first, middle, last }: Word): boolean {
    const { view } = this;
    const end = offset + length;
    if (end > this.codes.length || view.getFloat64(offset * 2, true) !== first) return false;
    for (let index = 0; index < middle.length; index++)
      if (view.getFloat64(offset * 2 + index * 8 + 8, true) !== middle[index]) return false;
    return view.getFloat64(end * 2 - 8, true) === last;
  }

  /** The end of the white space at an offset. Indentation is passed four spaces at a time. */
  endOfSpace(from: number): number {
    const { codes, view } = this;
    let at = from;
    for (let code = codes[at]; code <= 0x20 && isSpace(code); code = codes[at]) {
      at++;
      if (code !== 0x0a) continue;
      while (view.getFloat64(at * 2, true) === FOUR_SPACES) at += 4;
      if (view.getInt32(at * 2, true) === 0x200020) at += 2;
    }
    return at;
  }

  /** Hands the storage on. Nothing may look at it after this. */
  release(): void {
    if (this.codes.length <= KEPT_LENGTH && this.codes.length > (spare?.codes.length ?? 0)) spare = this;
  }
}

/** The code units of a name that a scanner compares in place. */
export function codesOf(text: string): Uint16Array {
  const codes = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) codes[at] = text.charCodeAt(at);
  return codes;
}

/** Whether a word without U+0000 stands at an offset. */
export function codesAt(codes: Uint16Array, offset: number, word: Uint16Array): boolean {
  for (let at = 0; at < word.length; at++) if (codes[offset + at] !== word[at]) return false;
  return true;
}

/** Text that is compared four code units at a time, as doubles. The last four may overlap the others. */
export interface Word {
  readonly length: number;
  readonly first: number;
  readonly middle: readonly number[];
  readonly last: number;
}

/** The text has no U+0000. It is never found if it has fewer than four units, or four that spell a NaN. */
export function wordOf(text: string): Word {
  const { length } = text;
  const view = new DataView(codesOf(text).buffer);
  const quadAt = (at: number): number => (length < 4 ? Number.NaN : view.getFloat64(at * 2, true));
  const middle: number[] = [];
  for (let at = 4; at < length - 4; at += 4) middle.push(quadAt(at));
  return { length, first: quadAt(0), middle, last: quadAt(length - 4) };
}
