import { checkOptions, type Input, Run } from '@treebind/core';
import type { XmlAttributeNode, XmlElementNode } from '../nodes/nodes';
import { attributeNodes, readElementNode } from '../nodes/parse';
import { XML_READ_RULES, type XmlReadOptions } from '../options';
import { XmlScanner } from './scanner';

/** What a reader has just passed. `'none'` is the state before the first call of `next`. */
export type XmlEvent =
  'none' | 'startElement' | 'endElement' | 'text' | 'cdata' | 'comment' | 'instruction' | 'doctype' | 'end';

interface OpenElement {
  readonly name: string;
  readonly namespace: string;
  readonly prefix: string;
}

const NO_ELEMENT: OpenElement = { name: '', namespace: '', prefix: '' };

/**
 * Pulls an XML document event by event. A fault in it throws a `BindingError`.
 * @example
 * const reader = new XmlReader('<a><b n="1">x</b></a>');
 * while (reader.next() !== 'end') if (reader.event === 'startElement') console.log(reader.name, reader.attribute('n'));
 */
export class XmlReader {
  private readonly scanner: XmlScanner;
  private readonly open: OpenElement[] = [];
  private current: XmlEvent = 'none';
  private element = NO_ELEMENT;

  constructor(input: Input, options: Pick<XmlReadOptions, 'encoding' | 'limits'> = {}) {
    this.scanner = XmlScanner.open(input, new Run('xml', checkOptions<XmlReadOptions>(options, XML_READ_RULES)));
  }

  get event(): XmlEvent {
    return this.current;
  }

  /** The local name of an element, the target of an instruction, or the name in a document type declaration. */
  get name(): string {
    if (this.current === 'instruction') return this.scanner.target;
    return this.current === 'doctype' ? (this.scanner.doctype?.name as string) : this.element.name;
  }

  /** The namespace of an element; `''` means none. */
  get namespace(): string {
    return this.element.namespace;
  }

  get prefix(): string {
    return this.element.prefix;
  }

  /** The content of a text, a CDATA section, a comment or an instruction. */
  get text(): string {
    return ['text', 'cdata', 'comment', 'instruction'].includes(this.current) ? this.scanner.value : '';
  }

  /** The attributes of a start tag, without its namespace declarations. */
  get attributes(): XmlAttributeNode[] {
    return this.current === 'startElement' ? attributeNodes(this.scanner) : [];
  }

  /** How many elements are open. */
  get depth(): number {
    return this.open.length;
  }

  next(): XmlEvent {
    const { scanner } = this;
    const event = scanner.run.complete(() => scanner.next());
    if (event === 'end') return this.ended();
    this.element =
      event === 'start' ? { name: scanner.element, namespace: scanner.namespace, prefix: scanner.prefix } : NO_ELEMENT;
    if (event === 'start') this.open.push(this.element);
    this.current = event === 'start' ? 'startElement' : event === 'done' ? 'end' : event;
    return this.current;
  }

  attribute(name: string, namespace = ''): string | undefined {
    return this.current === 'startElement' ? this.scanner.attributes.find(namespace, name) : undefined;
  }

  /** The namespace that a prefix stands for at the last tag. */
  resolve(prefix: string): string | undefined {
    return this.scanner.scope.resolve(prefix);
  }

  /** From a start tag, takes an element that holds only text, and gives that. */
  elementText(): string {
    const scanner = this.atStart();
    if (!scanner.content())
      scanner.run.fail('type', `expected text, found the element <${scanner.element}>`, scanner.start);
    this.ended();
    return scanner.value.slice(scanner.valueStart, scanner.valueEnd);
  }

  /** From a start tag, takes the element as a node. */
  elementNode(): XmlElementNode {
    const node = readElementNode(this.atStart());
    this.ended();
    return node;
  }

  /** From a start tag, passes over the element. */
  skipElement(): void {
    this.atStart().skip();
    this.ended();
  }

  private atStart(): XmlScanner {
    if (this.current !== 'startElement')
      this.scanner.run.fail('usage', `expected the reader to be at startElement, found ${this.current}`);
    return this.scanner;
  }

  private ended(): XmlEvent {
    this.element = this.open.pop() as OpenElement;
    this.current = 'endElement';
    return this.current;
  }
}
