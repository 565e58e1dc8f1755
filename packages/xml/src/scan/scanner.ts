import { type Input, type Run, type Scalar, standsAt } from '@treebind/core';
import { isBlank } from '../characters';
import { END, type Expansion } from './cursor';
import { type Doctype, doctype } from './dtd';
import type { Leaf } from './leaf';
import { comment, instruction } from './markup';
import { documentText, xmlDeclaration } from './prolog';
import { reference } from './references';
import { TagScanner } from './tags';

export type ScanEvent = 'start' | 'end' | 'text' | 'cdata' | 'comment' | 'instruction' | 'doctype' | 'done';

/** A place to go back or forward to, between the children of one element. */
export interface Mark {
  readonly text: string;
  readonly codes: Uint16Array;
  readonly at: number;
  readonly expansion: Expansion | undefined;
  readonly expanded: number;
  readonly depth: number;
  readonly serial: number;
  /** Before a start tag, the attributes of it that count as read. */
  readonly claimed?: readonly number[];
}

/** Reads XML 1.0 with namespaces, and makes every well-formedness check. */
export class XmlScanner extends TagScanner {
  /** The last text, comment or instruction. After `content`, the text stands in it from `valueStart` to `valueEnd`. */
  value = '';
  valueStart = 0;
  valueEnd = 0;
  /** The target of the last instruction. */
  target = '';
  doctype: Doctype | undefined = undefined;
  /** Whether `leaf` may pass an element unseen. Other kinds of scanner must hear of each tag. */
  protected takesLeaves: boolean = this.constructor === XmlScanner;
  private standalone = false;

  static open(input: Input, run: Run, Kind = XmlScanner): XmlScanner {
    const scanner = new Kind(documentText(input, run), run);
    scanner.standalone = xmlDeclaration(scanner);
    return scanner;
  }

  /** Moves to the next piece of a stream. `cut` puts it after the names of the open elements, which their end tags are compared with. */
  goOnWith(cut: (lead: string) => string): void {
    const { nameStarts, nameEnds } = this;
    let lead = '';
    for (let depth = 0; depth < this.depth; depth++) {
      const name = this.text.slice(nameStarts[depth], nameEnds[depth]);
      nameStarts[depth] = lead.length;
      lead += name;
      nameEnds[depth] = lead.length;
    }
    this.replaceText(cut(lead));
    this.at = lead.length;
    this.expanded = 0;
    if (this.serial === 0) this.standalone = xmlDeclaration(this);
  }

  get hasMore(): boolean {
    return this.at < this.text.length || this.isEmpty || this.expansion !== undefined;
  }

  /** Declares prefixes from outside of the text, which is then a fragment of a larger document. */
  inherit(namespaces: Iterable<readonly [string, string]>): void {
    for (const [prefix, namespace] of namespaces) this.scope.declare(prefix, namespace);
    this.scopeSizes[0] = this.scope.declarations.length;
  }

  next(): ScanEvent {
    if (this.isEmpty) return this.closeElement();
    if (this.depth === 0) return this.outsideRoot();
    if (this.codes[this.at] !== 0x3c && this.characters()) return 'text';
    const code = this.codes[this.at + 1];
    if (code === 0x2f) return this.endTag();
    return code === 0x21 || code === 0x3f ? this.otherMarkup() : this.startTag();
  }

  /** The next tag or text, CDATA included. */
  nextContent(): 'start' | 'end' | 'text' {
    for (;;) {
      const event = this.next();
      if (event === 'start' || event === 'end' || event === 'text') return event;
      if (event === 'cdata') return 'text';
    }
  }

  /** The next tag, or text that is more than white space. */
  nextTag(): 'start' | 'end' | 'text' {
    for (;;) {
      if (!this.isEmpty) {
        this.passSpace();
        const { codes, at } = this;
        const second = codes[at] === 0x3c ? codes[at + 1] : 0;
        if (second === 0x2f) return this.endTag();
        if (second > 0x40) return this.startTag();
      }
      const event = this.nextContent();
      if (event !== 'text' || !isBlank(this.value)) return event;
    }
  }

  /** Takes the next child in one go and gives its value, if it is this leaf and nothing about it is unusual. */
  leaf(leaf: Leaf): unknown {
    const { units, codes, scope, depth } = this;
    if (!this.takesLeaves || this.isEmpty || this.dtd !== undefined || units === undefined) return undefined;
    const tag = codes[this.at] === 0x3c ? this.at : units.endOfSpace(this.at);
    if (!units.has(tag, leaf.opening)) return undefined;
    const from = tag + leaf.opening.length;
    const to = this.endOfPlainText(from);
    if (!units.has(to, leaf.closing) || depth >= this.run.maxDepth) return undefined;
    if (scope.declarations.length !== this.scopeSizes[depth]) return undefined;
    if ((leaf.prefix === '' ? scope.defaultNamespace : scope.resolve(leaf.prefix)) !== leaf.namespace) return undefined;
    const value = leaf.isString ? this.text.slice(from, to) : this.shortValue(leaf.scalar, from, to);
    if (value === undefined || !this.allowsLeaf(leaf, from, to, tag > this.at)) return undefined;
    this.at = to + leaf.closing.length;
    this.serial++;
    return value;
  }

  /** Takes the text of the open element and its end tag. Tells whether that was all; if not, a child has started. */
  content(): boolean {
    if (!this.isEmpty) {
      const { text, codes, at } = this;
      const end = this.endOfPlainText(this.at);
      if (codes[end] === 0x3c && codes[end + 1] === 0x2f) {
        this.hold(text, at, end);
        this.at = end;
        this.endPlainElement();
        return true;
      }
    }
    return this.contentInPieces();
  }

  private contentInPieces(): boolean {
    let text = '';
    let event = this.nextContent();
    for (; event === 'text'; event = this.nextContent()) text += this.value;
    this.hold(text, 0, text.length);
    return event === 'end';
  }

  /** Passes over the rest of the element that is open at a depth. */
  skip(depth = this.depth): void {
    while (this.depth >= depth) this.nextTag();
  }

  /** Reads on to the root's start tag. */
  toRoot(): void {
    while (this.next() !== 'start');
  }

  finish(): void {
    while (this.next() !== 'done');
  }

  /** The place after the element that has just ended. */
  mark(): Mark {
    const { text, codes, at, expansion, expanded, depth, serial } = this;
    return { text, codes, at, expansion, expanded, depth, serial };
  }

  /** The place before the start tag that was just read. */
  markBefore(): Mark {
    const { items, count } = this.attributes;
    const claimed = items.slice(0, count).flatMap((item, index) => (item.claimed ? [index] : []));
    return {
      ...this.mark(),
      at: this.nameStarts[this.depth - 1] - 1,
      depth: this.depth - 1,
      serial: this.serial - 1,
      claimed,
    };
  }

  moveTo(mark: Mark): void {
    if (mark.expansion !== this.expansion) {
      this.openEntities.clear();
      for (let open = mark.expansion; open; open = open.outer) this.openEntities.add(open.reference);
    }
    ({
      text: this.text,
      codes: this.codes,
      at: this.at,
      expansion: this.expansion,
      expanded: this.expanded,
      depth: this.depth,
      serial: this.serial,
    } = mark);
    this.isEmpty = false;
  }

  /** Reads a start tag again. */
  reopen(before: Mark): void {
    this.moveTo(before);
    this.startTag();
    for (const index of before.claimed ?? []) this.attributes.items[index].claimed = true;
  }

  protected allowsLeaf(_leaf: Leaf, _from: number, _to: number, _followsSpace: boolean): boolean {
    return true;
  }

  protected passSpace(): void {
    this.skipSpace();
  }

  /** Takes the end tag after text that `content` has left in place. */
  protected endPlainElement(): void {
    this.endTag();
  }

  private shortValue(scalar: Scalar, from: number, to: number): unknown {
    const isBare = to > from && this.codes[from] > 0x20 && this.codes[to - 1] > 0x20;
    return isBare && to - from <= this.run.maxDigits ? scalar.parse(this.text, from, to) : undefined;
  }

  private hold(text: string, start: number, end: number): void {
    this.value = text;
    this.valueStart = start;
    this.valueEnd = end;
  }

  private endOfPlainText(from: number): number {
    const { codes } = this;
    let at = from;
    for (let code = codes[at]; code > 0x5d || (code !== 0x3c && code !== 0x26 && code !== 0x5d && code !== 0); )
      code = codes[++at];
    return at;
  }

  /** Takes the text up to the next markup, through references and entities. Tells whether there was any. */
  private characters(): boolean {
    this.start = this.offsetOf(this.at);
    let value = '';
    for (;;) {
      const end = this.endOfPlainText(this.at);
      value += this.text.slice(this.at, end);
      this.at = end;
      const code = this.code();
      if (code === 0x3c) break;
      if (code === 0x26) value += reference(this, this.dtd, this.depth);
      else if (code === END) {
        if (this.expansion?.depth !== this.depth) this.unexpected(`</${this.openName()}>`);
        this.leaveEntity();
      } else if (standsAt(this.text, end, ']]>')) this.fail('text cannot hold ]]>; write it as ]]&gt;');
      else value += this.text[this.at++];
    }
    this.value = value;
    return value !== '';
  }

  private otherMarkup(): ScanEvent {
    this.start = this.offsetOf(this.at);
    if (this.takes('<?')) {
      ({ target: this.target, data: this.value } = instruction(this));
      return 'instruction';
    }
    if (this.takes('<!--')) {
      this.value = comment(this);
      return 'comment';
    }
    if (this.depth > 0 && this.takes('<![CDATA[')) {
      this.value = this.upTo(']]>', 'the CDATA section');
      return 'cdata';
    }
    if (this.serial > 0 || this.doctype || !this.takes('<!DOCTYPE')) {
      this.fail('this markup is not allowed here');
    }
    this.doctype = doctype(this, this.standalone);
    this.dtd = this.doctype.dtd;
    return 'doctype';
  }

  private outsideRoot(): ScanEvent {
    if (this.at < this.text.length) this.skipSpace();
    const [code, following] = [this.code(), this.code(1)];
    if (code === 0x3c && (following === 0x21 || following === 0x3f)) return this.otherMarkup();
    if (this.serial > 0) {
      if (code === END) {
        this.release();
        return 'done';
      }
      return this.fail(
        code === 0x3c && following !== 0x2f
          ? 'a document has only one root element'
          : 'only comments and instructions may follow the root element',
      );
    }
    if (code === 0x3c) return this.startTag();
    if (isBlank(this.text)) this.fail('expected the root element, but the document is empty');
    return code === 0x7b || code === 0x5b
      ? this.fail('expected the root element; this looks like JSON')
      : this.unexpected('the root element');
  }
}
