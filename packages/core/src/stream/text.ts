// From chunks that are cut anywhere to text, and the place of each piece of it.
import { refuse } from '../issues/binding-error';
import type { Position } from '../issues/issue';
import { describeValue, expectedFound, overLimit } from '../issues/messages';
import type { Run } from '../run/run';
import { badBytes, decoderOf, type Input } from '../text/decode';
import { isBytes } from '../types/values';

/** Gives the text of some bytes, and whether all of them were valid. If not, the text ends where they stop being so. */
type Decode = (bytes: Uint8Array, isLast: boolean) => [text: string, isValid: boolean];

const NONE = /* @__PURE__ */ new Uint8Array(0);

export class ChunkDecoder {
  /** Set once bytes have been met that the encoding does not allow. The text before them has been given. */
  fault: string | undefined;
  private readonly detect: (head: Uint8Array, isLast: boolean) => string | undefined;
  private readonly stated: string | undefined;
  private decode: Decode | undefined;
  private encoding = '';
  private held = NONE;
  private hasStarted = false;

  /** `detect` names the encoding once the first bytes are enough to tell it. */
  constructor(stated: string | undefined, detect: ChunkDecoder['detect']) {
    this.stated = stated;
    this.detect = detect;
  }

  take(chunk: Input | undefined, isLast: boolean): string {
    if (!isLast && typeof chunk !== 'string' && !isBytes(chunk))
      refuse('usage', expectedFound('chunks that are strings or Uint8Arrays', describeValue(chunk)));
    let text =
      typeof chunk === 'string'
        ? (this.held.length > 0 ? this.fromBytes(NONE, true) : '') + chunk
        : this.fromBytes(chunk ?? NONE, isLast);
    if (!this.hasStarted && text.charCodeAt(0) === 0xfeff) [text, this.hasStarted] = [text.slice(1), true];
    this.hasStarted ||= text !== '';
    return text;
  }

  private fromBytes(chunk: Uint8Array, isLast: boolean): string {
    let bytes = chunk;
    if (this.held.length > 0) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
    }
    if (!this.decode) {
      const encoding = bytes.length < 4 && !isLast ? undefined : (this.stated ?? this.detect(bytes, isLast));
      if (encoding !== undefined) [this.encoding, this.decode] = [encoding, this.decoder(encoding, bytes)];
    }
    this.held = this.decode ? NONE : Uint8Array.from(bytes);
    const [text, isValid] = this.decode?.(bytes, isLast) ?? ['', true];
    if (!isValid) this.fault = badBytes(this.encoding);
    return text;
  }

  private decoder(stated: string, head: Uint8Array): Decode {
    const { encoding, decode, validStart } = decoderOf(stated, head);
    const isWide = /^utf-?32/i.test(encoding);
    const isSingleByte = !/2022/.test(encoding) && decode(Uint8Array.of(0xe1), true) !== '';
    if (/^utf-?8$/i.test(encoding) || isWide || isSingleByte) {
      return (bytes, isLast) => {
        const end = isLast
          ? bytes.length
          : isWide
            ? bytes.length - (bytes.length % 4)
            : /^utf/i.test(encoding)
              ? endOfWholeCharacters(bytes)
              : bytes.length;
        const text = decode(bytes.subarray(0, end), false);
        this.held = Uint8Array.from(bytes.subarray(end));
        return text === undefined ? [validStart(bytes), false] : [text, true];
      };
    }
    // Only the platform's decoder knows where the characters of these end.
    const decoder = new TextDecoder(encoding.replace(/^utf(?=16)/i, 'utf-'), { fatal: true, ignoreBOM: true });
    return (bytes, isLast) => {
      try {
        return [decoder.decode(bytes, { stream: !isLast }), true];
      } catch {
        return ['', false];
      }
    };
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >> 6 !== 2) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** The text of a stream that has not been handed on yet. What a search has passed is set aside, so that a long item costs no more than a short one for its size. */
export class TextWindow {
  /** What is being searched. */
  text = '';
  /** Where in it the next piece starts, unless that has started in what was set aside. */
  from = 0;
  private readonly run: Run;
  private readonly limit: number;
  private aside = '';
  private line = 1;
  private column = 1;

  constructor(run: Run) {
    this.run = run;
    this.limit = run.options.limits?.itemSize ?? 64 * 1024 * 1024;
  }

  /** Adds text, and sets aside what stands before `at`, which is then the offset 0. */
  extend(more: string, at: number): void {
    this.aside += this.text.slice(this.from, at);
    this.text = this.text.slice(at) + more;
    this.from = 0;
    this.checkSize(this.aside.length);
  }

  /** Hands the run the next piece after `lead`, as a string of its own, so that no value keeps a chunk alive. */
  cut(end: number, lead = ' '): string {
    this.checkSize(this.sizeUpTo(end));
    const piece = lead + this.aside + this.text.slice(this.from, end);
    this.run.turnTo(piece, { line: this.line, column: this.column - lead.length });
    let last = -1;
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) {
      last = at;
      this.line++;
    }
    this.column = last < 0 ? this.column + piece.length - lead.length : piece.length - last;
    this.aside = '';
    this.from = end;
    return piece;
  }

  sizeUpTo(end: number): number {
    return this.aside.length + end - this.from;
  }

  /** Passes over characters that are known to have no line break. */
  pass(count: number): void {
    this.from += count;
    this.column += count;
  }

  /** Ends the call with an issue at the end of all text so far. */
  failAtEnd(code: 'encoding' | 'syntax', message: string): never {
    return this.run.fail(code, message, this.cut(this.text.length).length);
  }

  private checkSize(size: number): void {
    if (size <= this.limit) return;
    const position: Position = { line: this.line, column: this.column };
    this.run.turnTo('', position);
    this.run.fail('limit', overLimit('the size of an item', 'itemSize', this.limit), 0);
  }
}
