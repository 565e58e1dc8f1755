import {
  CodeUnits,
  codesOf,
  describeCharacter,
  expectedFound,
  isSpace,
  LOCAL_NAME,
  NAME_CHARACTERS,
  overLimit,
  type Run,
  standsAt,
  stopsAt,
} from '@treebind/core';
import { htmlHint, lenientHint } from './hints';

export const END = -1;

const NAME_START = /* @__PURE__ */ stopsAt(/[A-Za-z_]/);
const NAME_PART = /* @__PURE__ */ stopsAt(/[\w.-]/);
const ANY_LOCAL_NAME = /* @__PURE__ */ new RegExp(LOCAL_NAME, 'uy');
const NAME_TOKEN = /* @__PURE__ */ new RegExp(`[:${NAME_CHARACTERS}]+`, 'uy');

export function endOfAsciiName(codes: Uint16Array, from: number): number {
  let at = from;
  let code = codes[at];
  if (code >= 0x80 || NAME_START[code] === 0) return at;
  do code = codes[++at];
  while (code < 0x80 && NAME_PART[code] !== 0);
  return at;
}

/** An entity whose text is being read, with the place to go back to. */
export interface Expansion {
  /** As it is referred to: `&name;` or `%name;`. */
  readonly reference: string;
  readonly text: string;
  readonly codes: Uint16Array;
  readonly at: number;
  /** How many elements were open at the reference. */
  readonly depth: number;
  /** The offset in the document of the outermost reference. */
  readonly origin: number;
  readonly outer: Expansion | undefined;
}

/**
 * A place in a document, or in an entity that it refers to. Its loops run over the code units of the text, which end in a zero.
 */
export class Cursor {
  readonly run: Run;
  text: string;
  codes: Uint16Array;
  at = 0;
  expansion: Expansion | undefined = undefined;
  /** The characters that entities have added so far. */
  expanded = 0;
  /** The offset of the colon in the last name, or -1. */
  colon = -1;
  protected readonly openEntities = new Set<string>();
  protected units: CodeUnits | undefined;
  private entityCodes: Map<string, Uint16Array> | undefined = undefined;

  constructor(text: string, run: Run) {
    this.text = text;
    this.units = CodeUnits.of(text);
    this.codes = this.units.codes;
    this.run = run;
  }

  /** Takes another text in place of the document's, which is done with. */
  protected replaceText(text: string): void {
    this.release();
    this.text = text;
    this.units = CodeUnits.of(text);
    this.codes = this.units.codes;
  }

  protected release(): void {
    this.units?.release();
    this.units = undefined;
  }

  code(ahead = 0): number {
    const at = this.at + ahead;
    return at < this.text.length ? this.text.charCodeAt(at) : END;
  }

  /** The offset in the document that stands for one in the text at hand. */
  offsetOf(at: number): number {
    return this.expansion === undefined ? at : this.expansion.origin;
  }

  skipSpace(): boolean {
    const { codes, at: from } = this;
    let at = from;
    while (isSpace(codes[at])) at++;
    this.at = at;
    return at > from;
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.unexpected('white space');
  }

  takes(word: string): boolean {
    if (!standsAt(this.text, this.at, word)) return false;
    this.at += word.length;
    return true;
  }

  expect(word: string): void {
    if (!this.takes(word)) this.unexpected(`'${word}'`);
  }

  /** Takes the text up to a terminator, and the terminator. */
  upTo(terminator: string, what: string): string {
    const { text, at } = this;
    const end = text.indexOf(terminator, at);
    if (end < 0) this.fail(`${what} is never closed with ${terminator}`);
    this.at = end + terminator.length;
    return text.slice(at, end);
  }

  /** Takes a text in either kind of quotes, as it stands. */
  literal(): string {
    const code = this.code();
    if (code !== 0x22 && code !== 0x27) this.unexpected('a value in quotes');
    this.at++;
    return this.upTo(String.fromCharCode(code), 'the value');
  }

  /** Passes over a name that may have a prefix. */
  skipName(): void {
    this.skipLocalName();
    this.colon = -1;
    if (this.codes[this.at] !== 0x3a) return;
    this.colon = this.at++;
    this.skipLocalName();
    if (this.code() === 0x3a) this.fail('a name can have only one colon');
  }

  name(): string {
    const from = this.at;
    this.skipName();
    return this.text.slice(from, this.at);
  }

  localName(): string {
    const name = this.name();
    return this.colon < 0 ? name : this.fail('this name cannot have a colon', this.colon);
  }

  nameToken(): string {
    const from = this.at;
    this.skipMatch(NAME_TOKEN);
    return this.text.slice(from, this.at);
  }

  enterEntity(reference: string, replacement: string, depth: number): void {
    const { run, text, codes, at, expansion: outer } = this;
    const origin = this.offsetOf(at - reference.length);
    if (this.openEntities.has(reference)) this.fail(`the entity ${reference} refers to itself`);
    if (this.openEntities.size >= run.maxDepth) run.tooDeep(origin);
    this.charge(replacement.length, origin);
    this.openEntities.add(reference);
    this.expansion = { reference, text, codes, at, depth, origin, outer };
    this.text = replacement;
    this.entityCodes ??= new Map();
    this.codes = this.entityCodes.get(replacement) ?? codesOf(`${replacement}\0\0`);
    this.entityCodes.set(replacement, this.codes);
    this.at = 0;
  }

  leaveEntity(): void {
    const { reference, text, codes, at, outer } = this.expansion as Expansion;
    this.openEntities.delete(reference);
    this.text = text;
    this.codes = codes;
    this.at = at;
    this.expansion = outer;
  }

  /** Counts what the DTD adds to the document. */
  charge(characters: number, offset: number): void {
    const limit = this.run.options.limits?.entityExpansion ?? 10_000_000;
    this.expanded += characters;
    if (this.expanded > limit)
      this.run.fail('limit', overLimit('the expansion of entities', 'entityExpansion', limit), offset);
  }

  unexpected(expected: string): never {
    const atEnd = this.at >= this.text.length;
    const found = atEnd && this.expansion ? 'the end of the entity' : describeCharacter(this.text, this.at);
    return this.fail(expectedFound(expected, found) + (atEnd && !this.expansion ? '; the document is cut short' : ''));
  }

  fail(message: string, at = this.at): never {
    return this.run.fail(
      'syntax',
      this.expansion ? `in the entity ${this.expansion.reference} ${message}` : message + htmlHint(this.run),
      this.offsetOf(at),
    );
  }

  /** Fails with a fault that is common in feeds. */
  failMendably(message: string, at = this.at): never {
    return this.fail(this.expansion || htmlHint(this.run) ? message : message + lenientHint(this.run), at);
  }

  private skipLocalName(): void {
    const end = endOfAsciiName(this.codes, this.at);
    if (end > this.at && this.codes[end] < 0x80) this.at = end;
    else this.skipMatch(ANY_LOCAL_NAME);
  }

  private skipMatch(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) this.unexpected('a name');
    this.at = pattern.lastIndex;
  }
}
