import { Ancestors, checkOptions, indentUnit, type QName, Run, type Scalar, TextBuffer, utf8 } from '@treebind/core';
import { expandedName, XML_NAMESPACE } from '../namespaces';
import { XML_WRITE_RULES, type XmlOutputOptions, type XmlWriteOptions } from '../options';
import { XmlScanner } from '../scan/scanner';
import { Escaper, IN_ATTRIBUTE, IN_TEXT, spellAttribute, VERBATIM } from './escape';
import { Indentation } from './indentation';
import type { XmlName } from './names';
import { NO_PREFIX, type Prefix, Prefixes, prefixOf } from './prefixes';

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
  /** Whether the last start tag still takes attributes. */
  inTag = false;
  private readonly escaper: Escaper;
  private readonly indentation: Indentation | undefined;
  private readonly frames: Frame[] = [];
  private readonly attributeNames: XmlName[] = [];
  private attributeCount = 0;
  private manyAttributes: Set<string> | undefined;
  /** The default namespace that the open tag is to declare. It waits, since a QName in no namespace may yet undo it. */
  private newDefault: string | undefined;
  private reliesOnDefault = false;

  constructor(run: Run, options: XmlOutputOptions) {
    const unit = indentUnit(options.indent);
    this.run = run;
    this.ancestors = new Ancestors(run);
    this.prefixes = new Prefixes(options.namespaces);
    this.escaper = new Escaper(run, options);
    this.indentation = unit ? new Indentation(unit) : undefined;
    if (!options.fragment) this.buffer.ascii('<?xml version="1.0" encoding="UTF-8"?>');
  }

  /** A printer for the options that a user gave. */
  static open(options: XmlOutputOptions): XmlPrinter {
    const checked = checkOptions<XmlWriteOptions>(options, XML_WRITE_RULES);
    return new XmlPrinter(new Run('xml', checked), checked);
  }

  /** Starts an element. `wanted` is the prefix that the caller is about to declare for it. */
  start(name: XmlName, wanted?: string): void {
    const { buffer, prefixes, depth } = this;
    if (depth >= this.run.maxDepth) this.run.tooDeep();
    const isFirst = this.inTag;
    this.beginNode();
    const scopeSize = prefixes.scope.declarations.length;
    const prefix =
      wanted !== undefined
        ? prefixOf(wanted)
        : name.namespace === prefixes.scope.defaultNamespace
          ? NO_PREFIX
          : this.otherPrefix(name.namespace);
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
    this.attributeCount = 0;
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
    if (!this.beginAttribute(name, wanted)) return;
    this.escaper.write(this.buffer, value, IN_ATTRIBUTE);
    this.buffer.byte(0x22);
    if (name.namespace === XML_NAMESPACE && name.name === 'space' && value === 'preserve') this.keepSpace();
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
    for (const piece of value.split(/(\r)|(?<=\]\])(?=>)/)) {
      if (piece === '\r') this.text(piece);
      else if (piece) {
        this.beginText();
        this.verbatim('<![CDATA[', piece, ']]>');
      }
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

  /** Has `end` take back the open element. */
  discard(): void {
    this.top.discarded = true;
  }

  end(): void {
    const { buffer, top: frame, inTag } = this;
    if (inTag) this.endTagWith('/>');
    this.indentation?.end(frame.start, buffer.length, this.depth);
    if (!inTag) {
      buffer.ascii('</');
      this.name(frame.prefix, frame.name);
      buffer.byte(0x3e);
    }
    this.prefixes.scope.restore(frame.scopeSize);
    if (--this.depth > 0 && frame.discarded) this.takeBack(frame);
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

  private get top(): Frame {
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
      this.insert(frame.start + 1, frame.prefix.bytes);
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

  private endTagWith(ending: string): void {
    if (this.newDefault !== undefined) {
      if (this.newDefault !== '' || this.depth > 1) this.addToHead(this.top, '', this.newDefault);
      this.newDefault = undefined;
    }
    this.buffer.ascii(ending);
    this.inTag = false;
  }

  private beginAttribute(name: XmlName, wanted: string | undefined): boolean {
    if (this.isRepeated(name)) {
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
    buffer.ascii('="');
    return true;
  }

  private isRepeated(name: XmlName): boolean {
    const names = this.attributeNames;
    const count = this.attributeCount++;
    if (count < 16) {
      names[count] = name;
      for (let index = 0; index < count; index++)
        if (names[index].name === name.name && names[index].namespace === name.namespace) return true;
      return false;
    }
    if (count === 16) this.manyAttributes = new Set(names.map(expandedName));
    const many = this.manyAttributes as Set<string>;
    return many.size === many.add(expandedName(name)).size;
  }

  private takeBack({ start, isFirst }: Frame): void {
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
