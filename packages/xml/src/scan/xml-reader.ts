import type { XmlAttributeNode, XmlElementNode } from '@treebind/core';
import { checkOptions, INVALID, type Infer, type Input, Reported, Run, refuse, type TypeLike } from '@treebind/core';
import type { Binding } from '../codec';
import { attributeNodes, readElementNode } from '../nodes/parse';
import { XML_READ_RULES, type XmlReadOptions } from '../options';
import { createXmlReaders } from '../read/readers';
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

  /** Set where the reader is lent to a codec, for one element of a larger document. */
  private readonly binding: Binding | undefined;

  constructor(input: Input, options?: Pick<XmlReadOptions, 'encoding' | 'limits' | 'parser' | 'onIssue'>);
  /** @internal */
  constructor(input: XmlScanner, options: undefined, binding: Binding);
  constructor(input: Input | XmlScanner, options: XmlReadOptions = {}, binding?: Binding) {
    this.scanner = binding
      ? (input as XmlScanner)
      : XmlScanner.open(input as Input, new Run('xml', checkOptions(options, XML_READ_RULES)));
    this.binding = binding;
    if (binding) this.started();
  }

  /** @internal Has a codec read the element at hand. Whatever goes wrong, the scanner is left after that element. */
  static lend(scanner: XmlScanner, binding: Binding, read: (reader: XmlReader) => unknown): unknown {
    const { run, start, depth } = scanner;
    let value: unknown;
    try {
      value = read(new XmlReader(scanner, undefined, binding));
    } catch (error) {
      value = error instanceof Reported ? INVALID : run.threw('the codec', error, start);
    }
    scanner.skip(depth);
    return value;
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
    const event = !this.binding
      ? scanner.run.complete(() => scanner.next())
      : this.open.length > 0
        ? scanner.next()
        : 'done';
    if (event === 'end') return this.ended();
    if (event === 'start') return this.started();
    this.element = NO_ELEMENT;
    this.current = event === 'done' ? 'end' : event;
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
    if (!scanner.content()) {
      const message = `expected text, found the element <${scanner.element}>`;
      if (!this.binding) scanner.run.fail('type', message, scanner.start);
      scanner.run.report('type', message, scanner.start);
      throw new Reported();
    }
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

  /** In a codec, from a start tag, takes the element by a type and the mappings of the call. */
  read<X extends TypeLike>(type: X): Infer<X> {
    const { model, inherited } =
      this.binding ?? refuse('usage', 'only the reader that a codec is given can read by a type');
    const value = model.engine(createXmlReaders)(model.shapeOf(type), inherited)(this.atStart());
    this.ended();
    if (value === INVALID) throw new Reported();
    return value as Infer<X>;
  }

  private started(): XmlEvent {
    const { element: name, namespace, prefix } = this.scanner;
    this.element = { name, namespace, prefix };
    this.open.push(this.element);
    this.current = 'startElement';
    return this.current;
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
