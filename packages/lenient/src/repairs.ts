// The repairs of text. None adds or takes a line end, so that later issues have the lines of the original.
import { describeCharacter, LOCAL_NAME, lineLocator, type Run, shorten } from '@treebind/core';
import { type Dtd, isXmlCharacter } from '@treebind/xml';
import { decodeHTMLStrict } from 'entities/decode';

const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NUMERIC = '&#(?:[xX][\\da-fA-F]+|\\d+);';
const SUSPECT = /* @__PURE__ */ new RegExp(`((?:${NUMERIC}){1,1000})|&(${LOCAL_NAME});|[&<]|\\]\\]>`, 'gu');
const PREDEFINED = ['amp', 'lt', 'gt', 'quot', 'apos'];
const ESCAPED: Record<string, string> = { '&': '&amp;', '<': '&lt;', ']]>': ']]&gt;' };

export class Repairs {
  private readonly run: Run;
  private readonly locate: ReturnType<typeof lineLocator>;

  constructor(text: string, run: Run) {
    this.run = run;
    this.locate = lineLocator(text);
  }

  /** Choosing the parser has tolerated the fault already, so the handler's answer is not needed. */
  tell(message: string, offset: number): void {
    this.run.options.onIssue?.({ code: 'syntax', message, path: '$', ...this.locate(offset) });
  }

  characters(text: string): string {
    return text.replace(FORBIDDEN, (_, at) => {
      this.tell(`the character ${describeCharacter(text, at)} is read as U+FFFD`, at);
      return '\ufffd';
    });
  }

  comment(text: string, offset: number): string {
    const spaced = text.replace(/-(?=-|$)/g, '- ');
    if (spaced !== text) this.tell('the hyphens in this comment are read with spaces between them', offset);
    return `<!--${spaced}-->`;
  }

  /** Mends text or the value of an attribute. */
  references(raw: string, offset: number, dtd: Dtd | undefined): string {
    return raw.replace(SUSPECT, (found, numbers: string | undefined, name: string | undefined, at: number) => {
      if (numbers) return this.numbers(numbers, offset + at);
      if (name === undefined) {
        this.tell(`this ${found} is read as text`, offset + at);
        return ESCAPED[found];
      }
      if (PREDEFINED.includes(name) || dtd?.entities.has(name)) return found;
      const meaning = decodeHTMLStrict(found);
      const isKnown = meaning !== found;
      this.tell(
        `&${shorten(name)}; is not declared, and is read as ${isKnown ? 'in HTML' : 'it is written'}`,
        offset + at,
      );
      return isKnown ? Array.from(meaning, (part) => `&#${part.codePointAt(0)};`).join('') : `&amp;${name};`;
    });
  }

  /** Some writers spell an emoji as a reference for each of its two surrogates. */
  private numbers(references: string, offset: number): string {
    const points = references
      .slice(0, -1)
      .split(';')
      .map((part) => Number(`0${part.slice(2)}`));
    if (points.every(isXmlCharacter) && !references.includes('X')) return references;
    const text = points.map((point) => (point > 0x10ffff ? '\0' : String.fromCodePoint(point))).join('');
    const allowed = text.replace(FORBIDDEN, '\ufffd');
    this.tell(
      `${shorten(references)} is read ${allowed === text ? 'as what it spells' : 'with U+FFFD for what XML forbids'}`,
      offset,
    );
    return Array.from(allowed, (part) => `&#${part.codePointAt(0)};`).join('');
  }
}
