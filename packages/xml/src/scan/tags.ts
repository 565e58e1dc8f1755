import { isSpace, overLimit, shorten } from '@treebind/core';
import { Scope } from '../namespaces';
import { Attributes, namespaceOf } from './attributes';
import { Cursor, endOfAsciiName } from './cursor';
import type { Dtd } from './dtd';
import { nameAt } from './names';
import { attributeValue } from './references';

/** A number for each depth. A literal of constants alone would be copied on write, which slows every store. */
function byDepth(first = 0): number[] {
  return [first, 0, 0, 0, 0, 0, 0, 0];
}

/** Reads start and end tags, and keeps track of the open elements. */
export class TagScanner extends Cursor {
  readonly scope = new Scope();
  readonly attributes = new Attributes();
  /** How many elements are open. */
  depth = 0;
  /** The local name, the namespace and the prefix of the last start tag. */
  element = '';
  namespace = '';
  prefix = '';
  /** The offset in the document of the last tag or text. */
  start = 0;
  /** How many start tags were read. It tells elements apart, also those in entities. */
  serial = 0;
  protected dtd: Dtd | undefined = undefined;
  /** Whether the last start tag was that of an empty element which has not ended yet. */
  protected isEmpty = false;
  /** For each open element, where its name starts and ends. */
  protected readonly nameStarts = byDepth();
  protected readonly nameEnds = byDepth();
  private readonly maxAttributes = this.run.options.limits?.attributes ?? 100_000;
  /** For each depth, how many declarations are in force. Those of an element last until the next tag, so that its text can use them. */
  protected readonly scopeSizes = byDepth();

  /** Whether the start tag that was just read has this name. */
  is(name: string, namespace: string): boolean {
    return this.element === name && this.namespace === namespace;
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  /** The namespaces that the start tag that was just read declares, by prefix. */
  declared(): Record<string, string> {
    return this.scope.declared(this.scopeSizes[this.depth - 1]);
  }

  protected startTag(): 'start' {
    const { scope, attributes, depth, text, codes } = this;
    const from = this.at + 1;
    this.start = this.offsetOf(from - 1);
    if (depth >= this.run.maxDepth) this.run.tooDeep(this.start);
    const end = this.passName(from);
    const { colon } = this;
    this.nameStarts[depth] = from;
    this.nameEnds[depth] = end;
    this.element = nameAt(text, codes, colon < 0 ? from : colon + 1, end);
    attributes.clear();
    if (codes[end] === 0x3e) this.at = end + 1;
    else this.restOfTag(end);

    if (scope.declarations.length !== this.scopeSizes[depth]) scope.restore(this.scopeSizes[depth]);
    if (this.dtd !== undefined) this.addDefaults(text.slice(from, end));
    if (attributes.count > 1 || attributes.qualified) attributes.resolve(scope, this);
    this.prefix = colon < 0 ? '' : nameAt(text, codes, from, colon);
    this.namespace = colon < 0 ? scope.defaultNamespace : namespaceOf(this.prefix, scope, this, from);
    this.scopeSizes[++this.depth] = scope.declarations.length;
    this.serial++;
    return 'start';
  }

  protected endTag(): 'end' {
    const { codes, depth } = this;
    if (this.expansion !== undefined && this.expansion.depth === depth)
      this.fail('an element ends that started outside of it');
    const opening = this.nameEnds[depth - 1];
    let at = this.at + 2;
    let from = this.nameStarts[depth - 1];
    for (; from < opening && codes[at] === codes[from]; at++) from++;
    while (isSpace(codes[at])) at++;
    if (from < opening || codes[at] !== 0x3e) this.wrongEndTag(this.at);
    this.at = at + 1;
    return this.closeElement();
  }

  protected closeElement(): 'end' {
    const size = this.scopeSizes[this.depth--];
    this.isEmpty = false;
    if (this.scope.declarations.length !== size) this.scope.restore(size);
    return 'end';
  }

  /** Gives the end of the name that starts at an offset, and notes its colon. */
  private passName(from: number): number {
    const end = endOfAsciiName(this.codes, from);
    const code = this.codes[end];
    this.colon = -1;
    if (end > from && code < 0x80 && code !== 0x3a) return end;
    this.at = from;
    this.skipName();
    return this.at;
  }

  private addDefaults(name: string): void {
    const declared = this.dtd?.attributes.get(name);
    if (declared !== undefined) this.attributes.complete(declared, this);
  }

  protected openName(): string {
    return shorten(this.text.slice(this.nameStarts[this.depth - 1], this.nameEnds[this.depth - 1]));
  }

  private restOfTag(nameEnd: number): void {
    const { text, codes, attributes } = this;
    for (let last = nameEnd; ; last = this.at) {
      let from = last;
      while (isSpace(codes[from])) from++;
      const code = codes[from];
      this.at = from;
      if (code === 0x3e || code === 0x2f) {
        this.at++;
        this.isEmpty = code === 0x2f;
        if (this.isEmpty) this.expect('>');
        return;
      }
      if (from === last) this.unexpected("white space, '>' or '/>'");
      if (attributes.count === this.maxAttributes) this.tooManyAttributes();
      const end = this.passName(from);
      const { colon } = this;
      const name = nameAt(text, codes, colon < 0 ? from : colon + 1, end);
      attributes.add(colon < 0 ? '' : nameAt(text, codes, from, colon), name, this.valueAfter(end), from);
    }
  }

  /** Takes the equals sign and the value of an attribute. */
  private valueAfter(nameEnd: number): string {
    const { codes } = this;
    if (codes[nameEnd] === 0x3d && codes[nameEnd + 1] === 0x22) {
      let end = nameEnd + 2;
      for (let code = codes[end]; code > 0x3c || (code >= 0x20 && code !== 0x22 && code !== 0x26 && code !== 0x3c); )
        code = codes[++end];
      this.at = end + 1;
      if (codes[end] === 0x22) return this.text.slice(nameEnd + 2, end);
    }
    this.at = nameEnd;
    this.skipSpace();
    this.expect('=');
    this.skipSpace();
    return attributeValue(this, this.dtd);
  }

  private tooManyAttributes(): never {
    return this.run.fail('limit', overLimit('the number of attributes', 'attributes', this.maxAttributes), this.start);
  }

  private wrongEndTag(tag: number): never {
    const open = this.openName();
    this.at = tag + 2;
    const found = shorten(this.name());
    this.skipSpace();
    return found === open || this.at === this.text.length
      ? this.unexpected("'>'")
      : this.fail(`expected </${open}>, found </${found}>`, tag);
  }
}
