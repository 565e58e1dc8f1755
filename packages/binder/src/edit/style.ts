import { type Limits, Run } from '@treebind/core';
import { attributeValue, Cursor, type Dtd } from '@treebind/xml';
import type { Element } from '../trees/nodes';
import type { Tree } from '../trees/parse';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

/** The habits of a document, which new text in it follows. */
export class Style {
  readonly lineEnd: string;
  /** One level of indentation, or undefined where no element starts a line. */
  readonly unit: string | undefined;
  readonly quote: string;
  private readonly canEncode: (character: string) => boolean;
  private readonly dtd: Dtd | undefined;
  private readonly limits: Limits | undefined;

  constructor({ document, elements, dtd }: Tree, canEncode: (character: string) => boolean, limits?: Limits) {
    const [root] = elements;
    const indented = elements.find((element) => element !== root && unitOf(element) !== undefined);
    this.lineEnd = (/\r\n?|\n/.exec(root.raw) ?? /\r\n?|\n/.exec(document.raw))?.[0] ?? '\n';
    this.unit = indented && unitOf(indented);
    this.quote = /["']/.exec(elements.find(({ startTag }) => startTag.includes('='))?.startTag ?? '')?.[0] ?? '"';
    this.canEncode = canEncode;
    this.dtd = dtd;
    this.limits = limits;
  }

  text(value: string): string {
    return this.lines(this.escape(value, /[&<>\r]|\P{ASCII}/gu));
  }

  attribute(value: string, quote: string): string {
    const escaped = this.escape(value, /[&<>\t\n\r]|\P{ASCII}/gu);
    return quote + escaped.replaceAll(quote, ENTITIES[quote]) + quote;
  }

  /** What a section cannot hold goes between two sections. */
  cdata(value: string): string {
    const inner = value
      .replaceAll(']]>', ']]]]><![CDATA[>')
      .replace(/\r|\P{ASCII}/gu, (found) => (this.text(found) === found ? found : `]]>${this.text(found)}<![CDATA[`));
    return `<![CDATA[${this.lines(inner)}]]>`;
  }

  lines(text: string): string {
    return this.lineEnd === '\n' ? text : text.replaceAll('\n', this.lineEnd);
  }

  /** How many characters a reference in text stands for. */
  lengthOf(reference: string): number {
    return attributeValue(new Cursor(`"${reference}"`, new Run('xml', { limits: this.limits })), this.dtd).length;
  }

  private escape(value: string, special: RegExp): string {
    return value.replace(
      special,
      (found) => ENTITIES[found] ?? (found > '\x7f' && this.canEncode(found) ? found : `&#${found.codePointAt(0)};`),
    );
  }
}

/** How much further in than its parent an element stands. */
export function unitOf({ indent, parent }: Element): string | undefined {
  return parent?.indent !== undefined && indent?.startsWith(parent.indent)
    ? indent.slice(parent.indent.length)
    : undefined;
}
