import { type Run, standsAt } from '@treebind/core';
import { BAD_CHARACTER, NOT_I_JSON } from '../i-json';
import { type JsonReadOptions, jsonOptions } from '../options';
import type { JsonKind } from './input';
import { JsonScanner } from './scanner';

const COMMENT = /(?:\/\/|#).*|\/\*[\s\S]*?\*\//y;
const BARE_NAME = /[\p{ID_Continue}$.-]+/uy;
const NON_FINITE = ['NaN', 'Infinity', '-Infinity'];

export function scannerFor(source: string, run: Run): JsonScanner {
  const { lenient, nonFinite, iJson } = jsonOptions(run);
  return lenient || iJson || nonFinite === 'literal' ? new DialectScanner(source, run) : new JsonScanner(source, run);
}

/** Takes more or less than RFC 8259 does, as the options say. Strict reading pays nothing for it. */
class DialectScanner extends JsonScanner {
  private readonly options: JsonReadOptions = jsonOptions(this.run);

  protected override takesAnyString = !this.options.iJson;

  protected override next(): number {
    let code = super.next();
    while (this.options.lenient && (code === 0x2f || code === 0x23) && this.takeMatch(COMMENT) !== undefined)
      code = super.next();
    return code;
  }

  protected override unusualValue(code: number): JsonKind {
    if (this.options.lenient && code === 0x27) return 'string';
    return this.nonFiniteWord() ? 'number' : super.unusualValue(code);
  }

  protected override endOfBareValue(first: number): number {
    const word = this.nonFiniteWord();
    return word ? this.at + word.length : super.endOfBareValue(first);
  }

  protected override keyText(code: number): string {
    if (!this.options.lenient || code === 0x22) return super.keyText(code);
    return code === 0x27 ? this.string(code) : (this.takeMatch(BARE_NAME) ?? this.unexpected('a key'));
  }

  protected override goesOn(closer: number): boolean {
    return super.goesOn(closer) && !(this.options.lenient && this.closes(closer));
  }

  protected override string(delimiter: number): string {
    const start = this.at;
    const text = super.string(delimiter);
    return this.options.iJson && NOT_I_JSON.test(text) ? this.run.fail('syntax', BAD_CHARACTER, start) : text;
  }

  protected override escaped(): string {
    return this.options.lenient && this.codes[this.at] === 0x27 ? this.source[this.at++] : super.escaped();
  }

  private nonFiniteWord(): string | undefined {
    return this.options.nonFinite === 'literal'
      ? NON_FINITE.find((word) => standsAt(this.source, this.at, word))
      : undefined;
  }

  private takeMatch(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.source)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }
}
