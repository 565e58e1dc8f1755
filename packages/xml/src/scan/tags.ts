import { overLimit, shorten, standsAt } from '@treebind/core';
import { Scope } from '../namespaces';
import { Attributes, namespaceOf } from './attributes';
import { Cursor } from './cursor';
import type { Dtd } from './dtd';
import { attributeValue } from './references';

/** Reads start and end tags, and keeps track of the open elements. A name stays in the text until it is asked for. */
export class TagScanner extends Cursor {
  readonly scope = new Scope();
  readonly attributes = new Attributes();
  /** How many elements are open. */
  depth = 0;
  /** The namespace and prefix of the last start tag. */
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
  protected readonly nameStarts: number[] = [0];
  protected readonly nameEnds: number[] = [0];
  private readonly maxAttributes = this.run.options.limits?.attributes ?? 100_000;
  private localStart = 0;
  private localEnd = 0;
  /** For each depth, how many declarations are in force. Those of an element last until the next tag, so that its text can use them. */
  protected readonly scopeSizes: number[] = [0];

  /** The local name of the start tag that was just read. */
  get element(): string {
    return this.text.slice(this.localStart, this.localEnd);
  }

  /** Whether the start tag that was just read has this name. */
  is(name: string, namespace: string): boolean {
    return (
      this.localEnd - this.localStart === name.length &&
      this.namespace === namespace &&
      standsAt(this.text, this.localStart, name)
    );
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  /** The namespaces that the start tag that was just read declares, by prefix. */
  declared(): Record<string, string> {
    return this.scope.declared(this.scopeSizes[this.depth - 1]);
  }

  protected startTag(): 'start' {
    const { scope, attributes, depth } = this;
    const from = ++this.at;
    this.start = this.offsetOf(from - 1);
    if (depth >= this.run.maxDepth) this.run.tooDeep(this.start);
    this.skipName();
    const { colon, at: end } = this;
    this.nameStarts[depth] = from;
    this.nameEnds[depth] = end;
    this.localStart = colon < 0 ? from : colon + 1;
    this.localEnd = end;
    attributes.clear();
    if (this.code() === 0x3e) this.at++;
    else this.restOfTag();

    scope.restore(this.scopeSizes[depth]);
    const declared = this.dtd?.attributes.get(this.text.slice(from, end));
    if (declared !== undefined) attributes.complete(declared, this);
    if (attributes.count > 0) attributes.resolve(scope, this);
    if (colon < 0) {
      this.prefix = '';
      this.namespace = scope.defaultNamespace;
    } else {
      // Neighbours mostly share a prefix, and one that is kept has its hash already.
      if (colon - from !== this.prefix.length || !standsAt(this.text, from, this.prefix))
        this.prefix = this.text.slice(from, colon);
      this.namespace = namespaceOf(this.prefix, scope, this, from);
    }
    this.scopeSizes[++this.depth] = scope.declarations.length;
    this.serial++;
    return 'start';
  }

  protected endTag(): 'end' {
    const { text, depth } = this;
    if (this.expansion !== undefined && this.expansion.depth === depth)
      this.fail('an element ends that started outside of it');
    const opening = this.nameEnds[depth - 1];
    const tag = this.at;
    let at = tag + 2;
    let from = this.nameStarts[depth - 1];
    for (; from < opening && at < text.length && text.charCodeAt(at) === text.charCodeAt(from); at++) from++;
    this.at = at;
    if (this.code() !== 0x3e) this.skipSpace();
    if (from < opening || this.code() !== 0x3e) this.wrongEndTag(tag);
    this.at++;
    return this.closeElement();
  }

  protected closeElement(): 'end' {
    this.isEmpty = false;
    this.scope.restore(this.scopeSizes[this.depth--]);
    return 'end';
  }

  protected openName(): string {
    return shorten(this.text.slice(this.nameStarts[this.depth - 1], this.nameEnds[this.depth - 1]));
  }

  private restOfTag(): void {
    for (;;) {
      const spaced = this.skipSpace();
      const code = this.code();
      if (code === 0x3e || code === 0x2f) {
        this.at++;
        this.isEmpty = code === 0x2f;
        if (this.isEmpty) this.expect('>');
        return;
      }
      if (!spaced) this.unexpected("white space, '>' or '/>'");
      if (this.attributes.count === this.maxAttributes) this.tooManyAttributes();
      const { text, at: from } = this;
      this.skipName();
      const prefix = this.colon < 0 ? '' : text.slice(from, this.colon);
      const name = text.slice(this.colon < 0 ? from : this.colon + 1, this.at);
      this.skipSpace();
      this.expect('=');
      this.skipSpace();
      this.attributes.add(prefix, name, attributeValue(this, this.dtd), from);
    }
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
