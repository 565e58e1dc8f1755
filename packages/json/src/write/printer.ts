import { Ancestors, indentUnit, type Run, type Scalar, stopsAt, TextBuffer } from '@treebind/core';
import { ESCAPES } from '../escapes';
import { BAD_CHARACTER, NOT_I_JSON } from '../i-json';
import type { JsonWriteOptions } from '../options';
import { scannerFor } from '../read/dialect-scanner';
import type { JsonInput } from '../read/input';
import { JsonScanner } from '../read/scanner';
import { copyValue } from './copy';
import type { JsonOutput, PreparedKey } from './output';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON must escape
const STOPS = /* @__PURE__ */ stopsAt(/[\0-\x1f"\\]/);
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const HTML_STOPS = /* @__PURE__ */ stopsAt(/[\0-\x1f"\\<>&=']/);
const NO_STOPS = /* @__PURE__ */ new Uint8Array(128);
const LETTERS = /* @__PURE__ */ new Map(
  [...ESCAPES].map(([letter, character]) => [character.charCodeAt(0), `\\${letter}`]),
);

/** Writes JSON text. */
export class JsonPrinter implements JsonOutput {
  readonly run: Run;
  readonly ancestors: Ancestors;
  readonly buffer = new TextBuffer();
  private readonly indent: string;
  private readonly stops: Uint8Array;
  private readonly iJson: boolean;
  private depth = 0;
  /** Whether the object or array at hand has something in it. */
  private filled = false;

  constructor(run: Run, options: JsonWriteOptions) {
    this.run = run;
    this.ancestors = new Ancestors(run);
    this.indent = indentUnit(options.indent);
    this.stops = options.htmlSafe ? HTML_STOPS : STOPS;
    this.iJson = options.iJson === true;
  }

  beginObject(): void {
    this.open(0x7b);
  }

  endObject(): void {
    this.close(0x7d);
  }

  beginArray(): void {
    this.open(0x5b);
  }

  endArray(): void {
    this.close(0x5d);
  }

  item(): void {
    if (this.filled) this.buffer.byte(0x2c);
    this.filled = true;
    if (this.indent !== '') this.newLine();
  }

  preparedKey(key: PreparedKey): void {
    const bytes = this.filled ? key.later : key.first;
    if (bytes === undefined || this.indent !== '') this.key(key.name);
    else this.buffer.append(bytes);
    this.filled = true;
  }

  key(name: string): void {
    this.item();
    this.string(name);
    this.buffer.ascii(this.indent === '' ? ':' : ': ');
  }

  string(value: string): void {
    if (this.iJson && NOT_I_JSON.test(value)) this.run.report('unwritable', BAD_CHARACTER);
    this.buffer.byte(0x22);
    this.escaped(value, this.stops);
    this.buffer.byte(0x22);
  }

  bare(text: string): void {
    this.buffer.ascii(text);
  }

  /** It stays as it is, unless an option governs its strings. */
  raw(text: string): void {
    if (this.stops === HTML_STOPS || this.iJson) copyValue(new JsonScanner(text, this.run), this);
    else this.escaped(text, NO_STOPS);
  }

  scalar(scalar: Scalar, value: unknown): void {
    const { buffer } = this;
    const quoted = scalar.token === 'string';
    if (scalar.write === undefined) {
      if (quoted) this.string(scalar.format(value));
      else buffer.ascii(scalar.format(value));
      return;
    }
    if (quoted) buffer.byte(0x22);
    scalar.write(buffer, value);
    if (quoted) buffer.byte(0x22);
  }

  null(): void {
    this.buffer.ascii('null');
  }

  mark(): number {
    return this.buffer.length;
  }

  replay(mark: number): JsonInput {
    return scannerFor(this.buffer.textFrom(mark), this.run);
  }

  private escaped(text: string, stops: Uint8Array): void {
    const { buffer } = this;
    for (let at = buffer.copy(text, 0, stops); at < text.length; at = buffer.copy(text, at + 1, stops))
      this.escape(text.charCodeAt(at));
  }

  /** As JSON.stringify does, it escapes only what it must: controls, quotes, backslashes and lone surrogates. */
  private escape(code: number): void {
    if (code < 0x80 || code >> 11 === 0x1b || this.stops === HTML_STOPS)
      this.buffer.ascii(LETTERS.get(code) ?? `\\u${code.toString(16).padStart(4, '0')}`);
    else this.buffer.codePoint(code);
  }

  private open(bracket: number): void {
    if (++this.depth > this.run.maxDepth) this.run.tooDeep();
    this.buffer.byte(bracket);
    this.filled = false;
  }

  private close(bracket: number): void {
    this.depth--;
    if (this.filled && this.indent !== '') this.newLine();
    this.buffer.byte(bracket);
    this.filled = true;
  }

  private newLine(): void {
    this.buffer.byte(0x0a);
    for (let level = 0; level < this.depth; level++) this.buffer.ascii(this.indent);
  }
}
