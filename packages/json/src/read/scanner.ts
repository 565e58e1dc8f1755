import { foldName } from '@treebind/codec';
import {
  CodeUnits,
  describeCharacter,
  expectedFound,
  isDigit,
  POWERS_OF_TEN,
  type Run,
  type Scalar,
  wordOf,
} from '@treebind/core';
import { ESCAPES } from '../escapes';
import { syntaxHint } from './hints';
import { type ExpectedMember, type JsonInput, type JsonKind, USUAL } from './input';
import { skipValue } from './skip';

const [TRUE, FALSE, NULL] = /* @__PURE__ */ ['true', 'false', 'null'].map(wordOf);

/** Reads JSON text by RFC 8259. A zero stands for the end of the text, and is an error anywhere else. */
export class JsonScanner implements JsonInput {
  readonly run: Run;
  start = 0;
  tookValue = false;
  protected readonly source: string;
  protected readonly codes: Uint16Array;
  protected at = 0;
  protected depth = 0;
  /** Whether a string needs no look beyond its syntax. */
  protected takesAnyString = true;
  private readonly units: CodeUnits;
  /** Where the objects and arrays end that a search for a tag has passed. Nested searches would otherwise take quadratic time. */
  private ends: Map<number, number> | undefined = undefined;

  constructor(source: string, run: Run) {
    this.source = source;
    this.run = run;
    this.units = CodeUnits.of(source);
    this.codes = this.units.codes;
  }

  peek(): JsonKind {
    const code = this.next();
    this.start = this.at;
    if (code === 0x22) return 'string';
    if (isDigit(code) || code === 0x2d) return 'number';
    if (code === 0x7b) return 'object';
    if (code === 0x5b) return 'array';
    if (code === 0x74 || code === 0x66) return 'boolean';
    return code === 0x6e ? 'null' : this.unusualValue(code);
  }

  beginObject(): boolean {
    return this.open(0x7d);
  }

  nextMember(): boolean {
    return this.goesOn(0x7d);
  }

  beginArray(): boolean {
    return this.open(0x5d);
  }

  nextItem(): boolean {
    return this.goesOn(0x5d);
  }

  takesKey({ spelling }: ExpectedMember): boolean {
    this.next();
    if (!this.units.has(this.at, spelling)) return false;
    this.start = this.at;
    this.at += spelling.length;
    return true;
  }

  // Nearly all of a document passes through this loop, so it keeps its state in locals and calls little.
  usualMembers<M extends ExpectedMember>(first: M, values: unknown[]): M {
    const { codes, units, source } = this;
    let { at, start } = this;
    let member = first;
    for (;;) {
      const { form, next } = member;
      const from = codes[at] === 0x20 ? at + 1 : at;
      let end = from;
      let code = codes[from];
      let value: unknown;
      if (form === USUAL.string || form === USUAL.quoted) {
        if (code !== 0x22 || !this.takesAnyString) break;
        do code = codes[++end];
        while (code !== 0x22 && code !== 0x5c && code >= 0x20);
        if (code !== 0x22) break;
        value = form === USUAL.string ? source.slice(from + 1, end) : member.scalar.parse(source, from + 1, end);
        end++;
      } else if (form === USUAL.int || form === USUAL.number) {
        // Up to 15 digits without a sign or an exponent, which one division gives exactly.
        let digits = 0;
        for (; isDigit(code); code = codes[++end]) digits = digits * 10 + (code - 0x30);
        const point = end;
        if (end === from || (end > from + 1 && codes[from] === 0x30)) break;
        if (code === 0x2e && form === USUAL.number)
          for (code = codes[++end]; isDigit(code); code = codes[++end]) digits = digits * 10 + (code - 0x30);
        if (end - from > 15 || end === point + 1 || code === 0x2e || (code | 0x20) === 0x65) break;
        value = end === point ? digits : digits / POWERS_OF_TEN[end - point - 1];
      } else if (form === USUAL.boolean) {
        const word = code === 0x74 ? TRUE : FALSE;
        if (units.has(from, word)) value = word === TRUE;
        end += word.length;
      }
      if (value === undefined) break;
      values[member.index] = value;
      const isFollowed = next !== undefined && codes[end] === 0x2c;
      if (isFollowed) start = codes[end + 1] > 0x20 ? end + 1 : units.endOfSpace(end + 1);
      if (!isFollowed || !units.has(start, next.spelling)) {
        this.at = end;
        this.tookValue = true;
        return member;
      }
      at = start + next.spelling.length;
      member = next;
    }
    this.start = start;
    this.at = at;
    this.tookValue = false;
    return member;
  }

  key(): string {
    const code = this.next();
    this.start = this.at;
    const key = this.keyText(code);
    if (this.next() !== 0x3a) this.unexpected("':' after the key");
    this.at++;
    return key;
  }

  text(): string {
    const { source, at } = this;
    const code = this.codes[at];
    if (code === 0x22 || code === 0x27) return this.string(code);
    this.at = this.endOfBareValue(code);
    return source.slice(at, this.at);
  }

  scalar(scalar: Scalar): unknown {
    const { source, at } = this;
    const code = this.codes[at];
    let value: unknown;
    if (scalar.token !== 'string') {
      const end = this.endOfBareValue(code);
      value = scalar.parse(source, at, end);
      if (value !== undefined) this.at = end;
      return value;
    }
    const end = this.endOfPlainText(at + 1, code);
    if (this.codes[end] === code) {
      value = scalar.parse(source, at + 1, end);
      this.at = end + 1;
    } else {
      const text = this.string(code);
      value = scalar.parse(text, 0, text.length);
    }
    if (value === undefined) this.at = at;
    return value;
  }

  skip(): void {
    const code = this.next();
    const end = code === 0x22 && this.takesAnyString ? this.endOfPlainText(this.at + 1, code) : 0;
    if (end > 0 && this.codes[end] === code) this.at = end + 1;
    else if (isDigit(code)) this.at = this.endOfBareValue(code);
    else skipValue(this);
  }

  raw(): string {
    const from = this.at;
    this.skip();
    return this.source.slice(from, this.at);
  }

  findTag(key: string, caseInsensitive = false): string | undefined {
    const { at, depth } = this;
    let tag: string | undefined;
    for (let more = this.beginObject(); more; more = this.nextMember()) {
      if (
        foldName(this.key(), caseInsensitive) === foldName(key, caseInsensitive) &&
        this.peek() !== 'object' &&
        this.peek() !== 'array'
      ) {
        tag = this.text();
        break;
      }
      this.pass();
    }
    this.at = at;
    this.start = at;
    this.depth = depth;
    return tag;
  }

  mark(): number {
    return this.at;
  }

  rewind(mark: unknown): void {
    this.at = mark as number;
  }

  finish(): void {
    this.next();
    if (this.at < this.source.length) this.unexpected('the end of the document');
    this.units.release();
  }

  /** Moves to the next character that is not white space, and gives it. */
  protected next(): number {
    const { codes } = this;
    const code = codes[this.at];
    if (code > 0x20) return code;
    this.at = this.units.endOfSpace(this.at);
    return codes[this.at];
  }

  /** The kind of a value that RFC 8259 does not have. */
  protected unusualValue(_code: number): JsonKind {
    return this.unexpected('a value');
  }

  protected keyText(code: number): string {
    return code === 0x22 ? this.string(code) : this.unexpected('a key in double quotes');
  }

  protected goesOn(closer: number): boolean {
    const code = this.next();
    if (code !== 0x2c && code !== closer) this.unexpected(`',' or '${String.fromCharCode(closer)}'`);
    this.at++;
    if (code === closer) this.depth--;
    else if (this.codes[this.at] <= 0x20) this.at = this.units.endOfSpace(this.at);
    return code === 0x2c;
  }

  protected closes(closer: number): boolean {
    if (this.next() !== closer) return false;
    this.at++;
    this.depth--;
    return true;
  }

  protected string(delimiter: number): string {
    const { source } = this;
    let text = '';
    for (let from = this.at + 1, plain = from; ; ) {
      const end = this.endOfPlainText(plain, delimiter);
      const code = this.codes[end];
      text += source.slice(from, end);
      this.at = end + 1;
      if (code === delimiter) return text;
      if (code !== 0x5c)
        this.unexpected(
          end === source.length ? 'the end of the string' : 'an escape in place of a control character',
          end,
        );
      // The commonest escapes stand for their own letter, which can then start the next piece.
      const letter = this.codes[end + 1];
      if (letter === 0x22 || letter === 0x5c || letter === 0x2f) {
        from = end + 1;
        plain = end + 2;
      } else {
        text += this.escaped();
        from = plain = this.at;
      }
    }
  }

  /** Takes what follows a backslash. */
  protected escaped(): string {
    const letter = this.source.charAt(this.at++);
    if (letter !== 'u')
      return ESCAPES.get(letter) ?? this.unexpected('one of " \\ / b f n r t u after a backslash', this.at - 1);
    const digits = this.source.slice(this.at, this.at + 4);
    if (!/^[\da-f]{4}$/i.test(digits))
      this.unexpected('four hexadecimal digits after \\u', this.at + digits.search(/[^\da-f]|$/i));
    this.at += 4;
    return String.fromCharCode(Number.parseInt(digits, 16));
  }

  protected unexpected(expected: string, at = this.at): never {
    return this.run.fail(
      'syntax',
      expectedFound(expected, describeCharacter(this.source, at)) + syntaxHint(this.source, at, expected),
      at,
    );
  }

  private pass(): void {
    const kind = this.peek();
    const from = this.at;
    this.ends ??= new Map();
    if (kind !== 'object' && kind !== 'array') this.text();
    else if (this.ends.has(from)) this.at = this.ends.get(from) as number;
    else {
      const closer = kind === 'object' ? 0x7d : 0x5d;
      for (let more = this.open(closer); more; more = this.goesOn(closer)) {
        if (kind === 'object') this.key();
        this.pass();
      }
      if (this.at - from > 256) this.ends.set(from, this.at);
    }
  }

  private open(closer: number): boolean {
    if (++this.depth > this.run.maxDepth) this.run.tooDeep(this.at);
    this.at++;
    return !this.closes(closer);
  }

  private endOfPlainText(from: number, delimiter: number): number {
    const { codes } = this;
    let at = from;
    for (let code = codes[at]; code !== delimiter && code !== 0x5c && code >= 0x20; ) code = codes[++at];
    return at;
  }

  protected endOfBareValue(first: number): number {
    const { codes } = this;
    if (first > 0x39) {
      const word = first === 0x74 ? TRUE : first === 0x66 ? FALSE : NULL;
      return this.units.has(this.at, word) ? this.at + word.length : this.unexpected('a value');
    }
    const whole = first === 0x2d ? this.at + 1 : this.at;
    let at = this.endOfDigits(whole);
    if (at > whole + 1 && codes[whole] === 0x30) this.unexpected('a number without leading zeros', whole);
    if (codes[at] === 0x2e) at = this.endOfDigits(at + 1);
    if ((codes[at] | 0x20) !== 0x65) return at;
    return this.endOfDigits(codes[at + 1] === 0x2d || codes[at + 1] === 0x2b ? at + 2 : at + 1);
  }

  private endOfDigits(from: number): number {
    const { codes } = this;
    let at = from;
    while (isDigit(codes[at])) at++;
    return at > from ? at : this.unexpected('a digit', at);
  }
}
