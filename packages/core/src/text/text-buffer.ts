import { fromUtf8, utf8 } from './utf8';

const KEPT_SIZE = 1 << 24;

interface Storage {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** The storage of the last finished buffer. A buffer takes it out, so that nested calls never share it. */
let spare: Storage | undefined;

/** Text that is encoded once, to be written eight bytes at a time, as doubles. Without U+007F in it, none is a NaN. */
export interface Encoded {
  readonly length: number;
  readonly words: readonly number[];
}

const WORD = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

export function encoded(text: string): Encoded {
  const bytes = /^[\0-\x7f]*$/.test(text) ? undefined : utf8(text);
  const { length } = bytes ?? text;
  const words: number[] = [];
  for (let at = 0; at < length; at++) {
    if (at % 8 === 0) WORD.setFloat64(0, 0);
    WORD.setUint8(at % 8, bytes ? bytes[at] : text.charCodeAt(at));
    if (at % 8 === 7 || at === length - 1) words.push(WORD.getFloat64(0, true));
  }
  return { length, words };
}

/** Flags the ASCII characters at which `TextBuffer.copy` stops. */
export function stopsAt(characters: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => (characters.test(String.fromCharCode(code)) ? 1 : 0));
}

/** Collects output as UTF-8, which costs far less than joining strings. */
export class TextBuffer {
  bytes: Uint8Array;
  length = 0;
  private view: DataView;

  constructor() {
    this.bytes = spare?.bytes ?? new Uint8Array(1024);
    this.view = spare?.view ?? new DataView(this.bytes.buffer);
    spare = undefined;
  }

  /** Makes room for `count` more bytes, and gives the storage to write them to. */
  reserve(count: number): Uint8Array {
    return this.length + count <= this.bytes.length ? this.bytes : this.grow(count);
  }

  byte(code: number): void {
    this.reserve(1)[this.length++] = code;
  }

  append({ length, words }: Encoded): void {
    this.reserve(length + 7);
    const { view, length: at } = this;
    for (let index = 0; index < words.length; index++) view.setFloat64(at + index * 8, words[index], true);
    this.length = at + length;
  }

  ascii(text: string): void {
    const count = text.length;
    const bytes = this.reserve(count);
    const at = this.length;
    for (let i = 0; i < count; i++) bytes[at + i] = text.charCodeAt(i);
    this.length = at + count;
  }

  /**
   * Copies text up to a character that a format may have to escape, and gives its index, or the text's length.
   * Beyond ASCII these are U+2028, U+2029, U+FFFE, U+FFFF and lone surrogates.
   */
  copy(text: string, from: number, stops: Uint8Array): number {
    const end = text.length;
    const bytes = this.reserve((end - from) * 3);
    let at = this.length;
    let i = from;
    for (; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80) {
        if (stops[code] !== 0) break;
        bytes[at++] = code;
        continue;
      }
      const point = text.codePointAt(i) as number;
      if (point >> 1 === 0x1014 || point >> 1 === 0x7fff || point >> 11 === 0x1b) break;
      if (point > 0xffff) i++;
      at = encode(bytes, at, point);
    }
    this.length = at;
    return i;
  }

  codePoint(point: number): void {
    if (point < 0x80) this.byte(point);
    else this.length = encode(this.reserve(4), this.length, point);
  }

  /** Writes a non-negative 32-bit integer, padded with zeros to `width`. */
  digits(value: number, width = 1): void {
    let count = 1;
    for (let power = 10; power <= value; power *= 10) count++;
    if (count < width) count = width;
    const bytes = this.reserve(count);
    const start = this.length;
    let rest = value | 0;
    for (let at = start + count - 1; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = 0x30 + rest - tens * 10;
      rest = tens;
    }
    this.length = start + count;
  }

  textFrom(start: number): string {
    return fromUtf8(this.bytes.subarray(start, this.length));
  }

  /** Puts pieces of text in at offsets that rise. Each byte is moved once. */
  insert(offsets: readonly number[], pieces: readonly Uint8Array[]): void {
    let shift = pieces.reduce((sum, piece) => sum + piece.length, 0);
    const bytes = this.reserve(shift);
    let end = this.length;
    this.length += shift;
    for (let index = offsets.length - 1; index >= 0; index--) {
      bytes.copyWithin(offsets[index] + shift, offsets[index], end);
      end = offsets[index];
      shift -= pieces[index].length;
      bytes.set(pieces[index], end + shift);
    }
  }

  /** Gives the text, and is then empty for more. */
  drain(): string {
    const text = this.textFrom(0);
    this.length = 0;
    return text;
  }

  /** Gives the text, and ends the use of this buffer. */
  takeText(): string {
    const text = this.textFrom(0);
    this.release();
    return text;
  }

  /** Gives the bytes, and ends the use of this buffer. */
  takeBytes(): Uint8Array {
    const bytes = this.bytes.slice(0, this.length);
    this.release();
    return bytes;
  }

  release(): void {
    const { bytes, view } = this;
    if (bytes.length <= KEPT_SIZE && bytes.length > (spare?.bytes.length ?? 0)) spare = { bytes, view };
    this.bytes = NONE;
    this.length = 0;
  }

  private grow(count: number): Uint8Array {
    const larger = new Uint8Array(Math.max(this.bytes.length * 2, this.length + count + (count >>> 2)));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
    return larger;
  }
}

const NONE = /* @__PURE__ */ new Uint8Array(0);

function encode(bytes: Uint8Array, start: number, point: number): number {
  let at = start;
  if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6);
  else {
    if (point < 0x10000) bytes[at++] = 0xe0 | (point >> 12);
    else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
    }
    bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (point & 0x3f);
  return at;
}
