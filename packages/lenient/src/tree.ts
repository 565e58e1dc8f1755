// fast-xml-parser takes any end tag for the right one, accepts a document that is cut short, and drops repeated or
// unquoted attributes and text beside the root. So each of its nodes is held against the text as it is written out, and
// from the first that departs, the text goes on unmended to the scanner, which says what is wrong there.
import { type Run, shorten } from '@treebind/core';
import { type Dtd, Scope, type XmlOutputOptions } from '@treebind/xml';
import { XMLParser } from 'fast-xml-parser';
import { assumedNamespace } from './prefixes';
import type { Repairs } from './repairs';

/** An element's children stand under its name, and its attributes under `:@`. */
type OrderedNode = Record<string, unknown>;

const BEFORE_VALUE = /([ \t\n]*)([^\s=<>"']+)[ \t\n]*=[ \t\n]*(["'])/y;
const TAG_END = /[ \t\n]*\/?>/y;
const SPACE = /[ \t\n]*/y;

/** Mends the text from the root's start tag on. */
export function mendRoot(text: string, start: number, dtd: Dtd | undefined, run: Run, repairs: Repairs): string {
  if (text[start] !== '<') return text.slice(start);
  const writer = new TreeWriter(text, start, dtd, run, repairs);
  writer.write(parse(text.slice(start), run)[0]);
  return writer.written + text.slice(writer.at);
}

function parse(text: string, run: Run): OrderedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    // It refuses or changes names such as constructor and toString. No XML name starts with a dot.
    transformTagName: (name) => (name[0] === '.' ? name : `.${name}`),
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    cdataPropName: '#cdata',
    commentPropName: '#comment',
    jPath: false,
    maxNestedTags: run.maxDepth,
  });
  try {
    // It takes a quote in an instruction for the start of a value.
    return parser.parse(
      text.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)/gs, withoutInstruction),
    );
  } catch (error) {
    if (/nested tags/.test(String(error))) run.tooDeep();
    // Its own messages quote the input at length.
    return run.fail('syntax', 'a tag, a quoted value or other markup is never closed; the document may be cut short');
  }
}

function withoutInstruction(markup: string): string {
  return markup[1] === '?' && markup.endsWith('?>') ? '<?_?>' : markup;
}

class TreeWriter {
  written = '';
  at: number;
  private readonly scope = new Scope();
  private readonly text: string;
  private readonly dtd: Dtd | undefined;
  private readonly run: Run;
  private readonly repairs: Repairs;

  constructor(text: string, start: number, dtd: Dtd | undefined, run: Run, repairs: Repairs) {
    this.text = text;
    this.at = start;
    this.dtd = dtd;
    this.run = run;
    this.repairs = repairs;
  }

  /** Keeps its own stack, so no depth overflows the engine's. A step tells whether the text agrees with it. */
  write(root: OrderedNode | undefined): void {
    const pending: (OrderedNode | (() => boolean))[] = root ? [root] : [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (typeof next === 'function') {
        if (!next()) return;
        continue;
      }
      const key = Object.keys(next).find((own) => own !== ':@') ?? '';
      if (key[0] !== '.') {
        if (!this.leaf(key, next[key])) return;
        continue;
      }
      const declared = this.scope.declarations.length;
      const tagEnd = this.startTag(key.slice(1), (next[':@'] ?? {}) as Record<string, string>);
      if (tagEnd === undefined) return;
      pending.push(() => {
        this.scope.restore(declared);
        return tagEnd.endsWith('/>') || this.endTag(key.slice(1));
      });
      for (const child of (next[key] as OrderedNode[]).toReversed()) pending.push(child);
    }
  }

  private leaf(key: string, content: unknown): boolean {
    const { text, at, repairs } = this;
    if (key === '#text') return this.take(String(content), (raw) => repairs.references(raw, at, this.dtd));
    if (key[0] === '?') return text.startsWith('<?', at) && this.take(text.slice(at, text.indexOf('?>', at + 2) + 2));
    const inner = String((content as OrderedNode[])[0]?.['#text'] ?? '');
    return key === '#cdata'
      ? this.take(`<![CDATA[${inner}]]>`)
      : this.take(`<!--${inner}-->`, () => repairs.comment(inner, at));
  }

  /** Gives how the tag ends, or undefined where the text has another. */
  private startTag(name: string, attributes: Record<string, string>): string | undefined {
    const start = this.at;
    if (!this.take(`<${name}`)) return undefined;
    const names = [name];
    for (let found = this.match(BEFORE_VALUE); found; found = this.match(BEFORE_VALUE)) {
      const [before, space, attribute, quote] = found;
      const value = attributes[`@${attribute}`];
      const from = this.at + before.length;
      if (!space) this.repairs.tell('the space before this attribute is missing', this.at);
      const mended = (): string =>
        `${space ? '' : ' '}${before}${this.repairs.references(value, from, this.dtd)}${quote}`;
      if (value === undefined || !this.take(before + value + quote, mended)) return undefined;
      if (attribute.startsWith('xmlns:')) this.scope.declare(attribute.slice(6), value);
      else names.push(attribute);
    }
    for (const [attribute, value] of this.dtd?.attributes.get(name)?.defaults ?? [])
      if (attribute.startsWith('xmlns:')) this.scope.declare(attribute.slice(6), value);
    for (const used of names) this.declare(used.slice(0, Math.max(used.indexOf(':'), 0)), start);
    const [end] = this.match(TAG_END) ?? [];
    return end && this.take(end) ? end : undefined;
  }

  private endTag(name: string): boolean {
    return this.take(`</${name}`) && this.take(this.match(SPACE)?.[0] ?? '') && this.take('>');
  }

  private declare(prefix: string, offset: number): void {
    if (this.scope.resolve(prefix) !== undefined) return;
    const namespace = assumedNamespace(prefix, (this.run.options as XmlOutputOptions).namespaces);
    this.repairs.tell(
      `the prefix ${shorten(prefix)} is not declared, and is read as ${shorten(namespace, 100)}`,
      offset,
    );
    this.scope.declare(prefix, namespace);
    this.written += ` xmlns:${prefix}="${namespace.replace(/[&<"\s]/g, (part) => `&#${part.charCodeAt(0)};`)}"`;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private take(raw: string, mended?: (raw: string) => string): boolean {
    if (!this.text.startsWith(raw, this.at)) return false;
    this.written += mended ? mended(raw) : raw;
    this.at += raw.length;
    return true;
  }
}
