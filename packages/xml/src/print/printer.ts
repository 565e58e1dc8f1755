import {
  Ancestors,
  checkOptions,
  encoded,
  indentUnit,
  type QName,
  Run,
  type Scalar,
  TextBuffer,
  utf8,
} from '@treebind/core';
import { expandedName, intern, XML_NAMESPACE } from '../namespaces';
import { XML_WRITE_RULES, type XmlEncoding, type XmlOutputOptions, type XmlWriteOptions } from '../options';
import { XmlScanner } from '../scan/scanner';
import { AttributeNames } from './attribute-names';
import { Escaper, IN_ATTRIBUTE, IN_TEXT, spellAttribute, VERBATIM } from './escape';
import { Indentation } from './indentation';
import type { Tags, XmlName } from './names';
import { NO_PREFIX, type Prefix, Prefixes, prefixOf } from './prefixes';

const [CLOSER, EQUALS] = /* @__PURE__ */ ['</', '="'].map(encoded);

/** An open element. The records are used again, one for each depth. */
interface Frame {
  name: XmlName;
  prefix: Prefix;
  /** Where its start tag begins, and where the name and the namespace declarations in it end. */
  start: number;
  headEnd: number;
  scopeSize: number;
  /** Whether its start ended its parent's start tag. */
  isFirst: boolean;
  discarded: boolean;
}

/** Writes XML text. Names have been checked by its callers; all else that it writes is well-formed. */
export class XmlPrinter {
  readonly run: Run;
  readonly ancestors: Ancestors;
  readonly prefixes: Prefixes;
  readonly buffer = new TextBuffer();
  depth = 0;
  /** The depth of the parent of the last element that was taken back. */
  discardedAt = -1;
  /** Whether the last start tag still takes attributes. */
  inTag = false;
  /** What a document has to add once the name of its root is known, and just before the root's start tag ends. */
  beforeRoot: ((qualifiedName: string) => void) | undefined = undefined;
  inRootTag: (() => void) | undefined = undefined;
  private readonly escaper: Escaper;
  private readonly indentation: Indentation | undefined;
  /** Whether nothing needs to hear of each element. */
  private readonly isBare: boolean;
  private readonly frames: Frame[] = [];
  private readonly attributeNames = new AttributeNames();
  /** The default namespace that the open tag is to declare. It waits, since a QName in no namespace may yet undo it. */
  private newDefault: string | undefined;
  private reliesOnDefault = false;
  private isNested = false;

  constructor(run: Run, options: XmlOutputOptions, encoding: XmlEncoding = 'UTF-8') {
    const unit = indentUnit(options.indent);
    this.run = run;
    this.ancestors = new Ancestors(run);
    this.prefixes = new Prefixes(options.namespaces);
    this.escaper = new Escaper(run, options, encoding === 'ISO-8859-1');
    this.indentation = unit ? new Indentation(unit) : undefined;
    this.isBare = !unit && new.target === XmlPrinter;
    if (!options.fragment) this.buffer.ascii(`<?xml version="1.0" encoding="${encoding}"?>`);
  }

  /** A printer for the options that a user gave. */
  static open(options: XmlOutputOptions): XmlPrinter {
    const checked = checkOptions<XmlWriteOptions>(options, XML_WRITE_RULES);
    return new XmlPrinter(new Run('xml', checked), checked);
  }

  /** Has what it writes stand inside a root element that another has written, with this default namespace. */
  nestIn(namespace: string): void {
    this.isNested = true;
    if (namespace !== '') this.prefixes.declare('', intern(namespace));
    if (this.indentation) this.indentation.base = 1;
  }

  /** Starts an element. `wanted` is the prefix that the caller is about to declare for it. */
  start(name: XmlName, wanted?: string): void {
    const { buffer, prefixes, depth } = this;
    if (depth >= this.run.maxDepth) this.run.tooDeep();
    const isFirst = this.inTag;
    if (isFirst) this.endTagWith('>');
    const scopeSize = prefixes.scope.declarations.length;
    const prefix =
      wanted !== undefined
        ? prefixOf(wanted)
        : name.namespace === prefixes.scope.defaultNamespace
          ? NO_PREFIX
          : this.otherPrefix(name.namespace);
    if (depth === 0) this.beforeRoot?.(prefix.text ? `${prefix.text}:${name.name}` : name.name);
    this.indentation?.breakAt(buffer.length, depth);
    const start = buffer.length;
    buffer.byte(0x3c);
    this.name(prefix, name);
    if (depth === this.frames.length)
      this.frames.push({ name, prefix, start, headEnd: 0, scopeSize, isFirst, discarded: false });
    const frame = this.frames[this.depth++];
    frame.name = name;
    frame.prefix = prefix;
    frame.start = start;
    frame.headEnd = buffer.length;
    frame.scopeSize = scopeSize;
    frame.isFirst = isFirst;
    frame.discarded = false;
    this.inTag = true;
    this.reliesOnDefault = false;
    this.attributeNames.clear();
  }

  /** Writes an element that has only a value, in one go. Tells whether it could. */
  leaf(tags: Tags, scalar: Scalar, value: unknown): boolean {
    const { buffer, depth } = this;
    if (!this.isBare || depth === 0 || depth >= this.run.maxDepth) return false;
    if (tags.namespace !== this.prefixes.scope.defaultNamespace) return false;
    if (this.inTag) this.endTagWith('>');
    buffer.append(tags.opening);
    if (scalar.write === undefined) this.escaper.write(buffer, value as string, IN_TEXT);
    else scalar.write(buffer, value);
    buffer.append(tags.closing);
    return true;
  }

  resolve(prefix: string): string | undefined {
    return this.prefixes.resolve(prefix);
  }

  /** Declares a namespace on the open tag, unless it is so already. */
  declare(prefix: string, namespace: string): void {
    if (this.prefixes.resolve(prefix) === namespace) return;
    this.prefixes.declare(prefix, namespace);
    if (prefix === '') this.newDefault = namespace;
    else this.addToHead(this.top, prefix, namespace);
  }

  attribute(name: XmlName, value: string, wanted?: string): void {
    if (!this.beginAttribute(name, value, wanted)) return;
    this.escaper.write(this.buffer, value, IN_ATTRIBUTE);
    this.buffer.byte(0x22);
    if (name.namespace === XML_NAMESPACE && name.name === 'space' && value === 'preserve') this.keepSpace();
  }

  /** Writes an attribute that the content may write again, with the same value. */
  imply(name: XmlName, value: string): void {
    this.attribute(name, value);
    this.attributeNames.implied = { name, value };
  }

  /** The namespace of the open element. */
  get namespace(): string {
    return this.top.name.namespace;
  }

  /** Why the open tag cannot declare a prefix any more, if it cannot. */
  redeclarationFault(prefix: string, namespace: string): string | undefined {
    const current = this.resolve(prefix) ?? namespace;
    const tag = current === namespace ? '' : this.buffer.textFrom(this.top.start);
    return tag.includes(`${prefix}:`) || tag.includes(`xmlns:${prefix}=`)
      ? `the prefix ${prefix} stands for ${current} on this element`
      : undefined;
  }

  /** Gives a function that takes back the elements that are written into the open one from now on. */
  checkpoint(): () => void {
    const isFirst = this.inTag;
    if (isFirst) this.endTagWith('>');
    const start = this.buffer.length;
    if (isFirst) this.takeBack({ start, isFirst });
    const { gathered } = this.prefixes;
    const kept = gathered.size;
    return () => {
      if (!isFirst || !this.inTag) this.takeBack({ start, isFirst });
      for (const prefix of [...gathered.keys()].slice(kept)) gathered.delete(prefix);
    };
  }

  /** Adds an attribute to the open element, whose content may be written already. */
  lateAttribute(name: XmlName, value: string): void {
    this.insert(
      this.top.headEnd,
      utf8(spellAttribute(`${this.prefixes.for(name.namespace).text}:${name.name}`, value)),
    );
  }

  /** Spells a qualified name for the open tag or its text. Only the name of a type leans on the default namespace. */
  qualify({ namespace, name }: QName, isType = false): string {
    const { defaultNamespace } = this.prefixes.scope;
    if (namespace === '' && defaultNamespace !== '') this.dropDefault();
    else if (isType && namespace === defaultNamespace) this.reliesOnDefault = true;
    else if (namespace !== '') return `${this.prefixes.for(namespace).text}:${name}`;
    return name;
  }

  text(value: string): void {
    if (value === '') return;
    this.beginText();
    this.escaper.write(this.buffer, value, IN_TEXT);
  }

  scalar(scalar: Scalar, value: unknown): void {
    if (scalar.write === undefined) this.text(scalar.format(value));
    else {
      this.beginText();
      scalar.write(this.buffer, value);
    }
  }

  /** What a section cannot hold goes between two sections. */
  cdata(value: string): void {
    const pieces = value.split(
      this.escaper.isNarrow ? /([\r\u0100-\u{10ffff}]+)|(?<=\]\])(?=>)/u : /(\r)|(?<=\]\])(?=>)/,
    );
    for (const [index, piece] of pieces.entries()) {
      if (index % 2 === 1) this.text(piece ?? '');
      else if (piece) this.section(piece);
    }
  }

  /** Writes a comment, an instruction or a DOCTYPE, whose text the caller has checked. */
  markup(opening: string, text: string, closing: string): void {
    this.beginNode();
    this.verbatim(opening, text, closing);
  }

  /** Keeps indentation out of the open element. */
  keepSpace(): void {
    this.indentation?.keepSpace(this.top.start, this.depth);
  }

  /** Says that the element which has just started will be discarded if it stays empty. */
  mayDiscard(): void {}

  /** Has `end` take back the open element. */
  discard(): void {
    this.top.discarded = true;
  }

  /** Tells whether the element stays. */
  end(): boolean {
    const { buffer, top: frame, inTag } = this;
    if (inTag) this.endTagWith('/>');
    this.indentation?.end(frame.start, buffer.length, this.depth);
    if (!inTag) {
      buffer.append(CLOSER);
      this.name(frame.prefix, frame.name);
      buffer.byte(0x3e);
    }
    this.prefixes.scope.restore(frame.scopeSize);
    if (--this.depth === 0 || !frame.discarded) return true;
    this.takeBack(frame);
    this.discardedAt = this.depth;
    return false;
  }

  /** A scanner at the start tag of the open element, as if it ended here. */
  replay(): XmlScanner {
    const { top: frame, inTag } = this;
    const prefix = frame.prefix.text && `${frame.prefix.text}:`;
    const scanner = new XmlScanner(
      this.buffer.textFrom(frame.start) + (inTag ? '/>' : `</${prefix}${frame.name.name}>`),
      this.run,
    );
    scanner.inherit(this.prefixes.inScope());
    scanner.toRoot();
    return scanner;
  }

  /** Completes the document. */
  finish(): TextBuffer {
    const [root] = this.frames;
    const declarations = Array.from(this.prefixes.gathered, ([prefix, namespace]) =>
      spellAttribute(`xmlns:${prefix}`, namespace),
    );
    if (declarations.length > 0) this.insert(root.headEnd, utf8(declarations.join('')));
    this.indentation?.apply(this.buffer);
    return this.buffer;
  }

  /** Completes a fragment and gives its text. The printer can then write another, with the prefixes that it has chosen. */
  takeFragment(): string {
    const text = this.finish().drain();
    this.indentation?.dropFrom(0);
    return text;
  }

  protected section(piece: string): void {
    this.beginText();
    this.verbatim('<![CDATA[', piece, ']]>');
  }

  protected get top(): Frame {
    return this.frames[this.depth - 1];
  }

  private otherPrefix(namespace: string): Prefix {
    const preferred =
      this.prefixes.preferred.get(namespace) ?? (this.depth === 0 && namespace !== XML_NAMESPACE ? '' : undefined);
    if (namespace !== '' && preferred !== '') return this.prefixes.for(namespace);
    this.declare('', namespace);
    return NO_PREFIX;
  }

  /** Gives the open element a prefix in place of the default namespace, which is then none. */
  private dropDefault(): void {
    const frame = this.top;
    if (!this.inTag || this.reliesOnDefault) {
      this.run.report(
        'unwritable',
        'a name in no namespace cannot be written here; give the default namespace a prefix with the namespaces option',
      );
      return;
    }
    if (frame.prefix.text === '') {
      frame.prefix = this.prefixes.for(frame.name.namespace);
      this.insert(frame.start + 1, utf8(`${frame.prefix.text}:`));
      frame.headEnd += frame.prefix.bytes.length;
    }
    this.declare('', '');
  }

  private beginNode(): void {
    if (this.inTag) this.endTagWith('>');
    this.indentation?.breakAt(this.buffer.length, this.depth);
  }

  private beginText(): void {
    if (this.inTag) this.endTagWith('>');
    this.keepSpace();
  }

  private endTagWith(ending: '>' | '/>'): void {
    if (this.depth === 1) {
      this.inRootTag?.();
      this.inRootTag = undefined;
    }
    if (this.newDefault !== undefined) {
      if (this.newDefault !== '' || this.depth > 1 || this.isNested) this.addToHead(this.top, '', this.newDefault);
      this.newDefault = undefined;
    }
    if (ending !== '>') this.buffer.byte(0x2f);
    this.buffer.byte(0x3e);
    this.inTag = false;
  }

  private beginAttribute(name: XmlName, value: string, wanted: string | undefined): boolean {
    if (!this.attributeNames.add(name)) {
      if (!this.attributeNames.isImplied(name, value))
        this.run.report('duplicate', `the attribute ${expandedName(name)} is written twice`);
      return false;
    }
    const { buffer, prefixes } = this;
    buffer.byte(0x20);
    if (name.namespace === '') buffer.append(name.bytes);
    else
      this.name(
        wanted && prefixes.resolve(wanted) === name.namespace ? prefixOf(wanted) : prefixes.for(name.namespace),
        name,
      );
    buffer.append(EQUALS);
    return true;
  }

  private takeBack({ start, isFirst }: Pick<Frame, 'start' | 'isFirst'>): void {
    this.indentation?.dropFrom(start);
    this.buffer.length = isFirst ? start - 1 : start;
    this.inTag = isFirst;
    this.reliesOnDefault = true;
  }

  private name(prefix: Prefix, { bytes }: XmlName): void {
    if (prefix !== NO_PREFIX) this.buffer.append(prefix.bytes);
    this.buffer.append(bytes);
  }

  private verbatim(opening: string, text: string, closing: string): void {
    this.buffer.ascii(opening);
    this.escaper.write(this.buffer, text, VERBATIM);
    this.buffer.ascii(closing);
  }

  private addToHead(frame: Frame, prefix: string, namespace: string): void {
    const bytes = utf8(spellAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', namespace));
    this.insert(frame.headEnd, bytes);
    frame.headEnd += bytes.length;
  }

  private insert(offset: number, bytes: Uint8Array): void {
    this.buffer.insert([offset], [bytes]);
    this.indentation?.shift(offset, bytes.length);
  }
}
