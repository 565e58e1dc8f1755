// V8 works out how a string is stored on every charCodeAt, so scanners run faster over a copy in a typed array.

const KEPT_LENGTH = 1 << 23;

/** What Node's Buffer has, where there is one: a copy at the speed of memory. */
interface NativeCopier {
  ucs2Write(text: string): number;
}

const NodeBuffer = (globalThis as { Buffer?: { from(buffer: ArrayBufferLike): Partial<NativeCopier> } }).Buffer;
const IS_LITTLE_ENDIAN = /* @__PURE__ */ new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

let spare: CodeUnits | undefined;

/** The code units of a text, followed by zeros that end every loop over them. */
export class CodeUnits {
  readonly codes: Uint16Array;
  readonly copier: NativeCopier | undefined;

  private constructor(capacity: number) {
    this.codes = new Uint16Array(capacity);
    const view = IS_LITTLE_ENDIAN && capacity > 64 ? NodeBuffer?.from(this.codes.buffer) : undefined;
    this.copier = view?.ucs2Write && (view as NativeCopier);
  }

  /** Uses the storage that was last released, if that is large enough. Nested calls never share one. */
  static of(text: string): CodeUnits {
    const { length } = text;
    let units = spare;
    if (units !== undefined && units.codes.length >= length + 2) spare = undefined;
    else units = new CodeUnits(length + 2 + Math.min(length >>> 2, 4096));
    const { codes } = units;
    if (units.copier !== undefined && length > 48) units.copier.ucs2Write(text);
    else for (let at = 0; at < length; at++) codes[at] = text.charCodeAt(at);
    codes[length] = 0;
    codes[length + 1] = 0;
    return units;
  }

  /** Hands the storage on. Nothing may look at it after this. */
  release(): void {
    if (this.codes.length <= KEPT_LENGTH && this.codes.length > (spare?.codes.length ?? 0)) spare = this;
  }
}

/** The code units of a name that a scanner compares in place. */
export function codesOf(text: string): Uint16Array {
  return Uint16Array.from({ length: text.length }, (_, at) => text.charCodeAt(at));
}

/** Whether a word without U+0000 stands at an offset. */
export function codesAt(codes: Uint16Array, offset: number, word: Uint16Array): boolean {
  for (let at = 0; at < word.length; at++) if (codes[offset + at] !== word[at]) return false;
  return true;
}
