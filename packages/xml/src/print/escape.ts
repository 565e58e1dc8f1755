import { describeCharacter, type Run, stopsAt, type TextBuffer } from '@treebind/core';
import { isXmlCharacter } from '../characters';
import type { XmlOutputOptions } from '../options';

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are what XML must escape or refuse
export const IN_TEXT = /* @__PURE__ */ stopsAt(/[\0-\x08\x0b-\x1f&<>]/);
export const IN_ATTRIBUTE = /* @__PURE__ */ stopsAt(/[\0-\x1f&<>"]/);
/** For comments, instructions and CDATA sections, where a reference would mean nothing. */
export const VERBATIM = /* @__PURE__ */ stopsAt(/[\0-\x08\x0b\x0c\x0e-\x1f]/);
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

const WIDE = /([\u0100-\u{10ffff}])/u;
const ENTITIES: Record<number, string> = { 34: '&quot;', 38: '&amp;', 60: '&lt;', 62: '&gt;' };

function referenceTo(code: number): string {
  return ENTITIES[code] ?? `&#${code};`;
}

/** An attribute with the space before it, for a value whose characters XML is known to allow. */
export function spellAttribute(name: string, value: string): string {
  return ` ${name}="${value.replace(/[\t\n\r&<>"]/g, (character) => referenceTo(character.charCodeAt(0)))}"`;
}

/** Writes text so that it is read back as the same text. */
export class Escaper {
  private readonly run: Run;
  private readonly replaces: boolean;

  /** Whether the encoding lacks the characters beyond U+00FF. */
  readonly isNarrow: boolean;

  constructor(run: Run, options: XmlOutputOptions, isNarrow: boolean) {
    this.isNarrow = isNarrow;
    this.run = run;
    this.replaces = options.invalidCharacters === 'replace';
  }

  write(buffer: TextBuffer, text: string, stops: Uint8Array): void {
    if (!this.isNarrow || stops === VERBATIM) {
      this.copy(buffer, text, stops);
      return;
    }
    for (const [index, piece] of text.split(WIDE).entries()) {
      const point = piece.codePointAt(0) as number;
      if (index % 2 === 0) this.copy(buffer, piece, stops);
      else if (!isXmlCharacter(point)) this.refuse(buffer, piece, 0);
      else buffer.ascii(referenceTo(point));
    }
  }

  private refuse(buffer: TextBuffer, text: string, at: number, isFirst = true): void {
    if (isFirst && !this.replaces) {
      this.run.report(
        'unwritable',
        `XML cannot hold the character ${describeCharacter(text, at)}; invalidCharacters: 'replace' writes U+FFFD in its place`,
      );
    }
    if (this.isNarrow) buffer.ascii(referenceTo(0xfffd));
    else buffer.codePoint(0xfffd);
  }

  private copy(buffer: TextBuffer, text: string, stops: Uint8Array): void {
    let reported = false;
    for (let at = buffer.copy(text, 0, stops); at < text.length; at = buffer.copy(text, at + 1, stops)) {
      const code = text.charCodeAt(at);
      if (isXmlCharacter(code)) {
        if (code < 0x80) buffer.ascii(referenceTo(code));
        else buffer.codePoint(code);
        continue;
      }
      this.refuse(buffer, text, at, !reported);
      reported = true;
    }
  }
}
