import type { XmlNode } from '@treebind/core';
import { refuse, type TypeLike, UNKNOWN } from '@treebind/core';
import type { Binding } from '../codec';
import { printNode } from '../nodes/print';
import type { XmlOutputOptions } from '../options';
import { createXmlWriters } from '../write/writers';
import { checkedText, printComment, printInstruction } from './markup';
import { checkedName } from './names';
import { XmlPrinter } from './printer';

/**
 * Pushes an XML document piece by piece, and chooses the prefixes. A call that would not give well-formed XML throws a `BindingError`.
 * @example new XmlWriter().startElement('a').attribute('n', '1').text('x < y').endElement().finish();
 */
export class XmlWriter {
  private readonly printer: XmlPrinter;
  private hasRoot = false;
  private finished: string | undefined;

  /** Set where the writer is lent to a codec, for the content of one element of a larger document. */
  private readonly binding: Binding | undefined;
  /** How many of the open elements are not this writer's to end. */
  private readonly floor: number;

  constructor(options?: XmlOutputOptions);
  /** @internal */
  constructor(options: undefined, printer: XmlPrinter, binding: Binding);
  constructor(options: XmlOutputOptions = {}, printer?: XmlPrinter, binding?: Binding) {
    this.printer = printer ?? XmlPrinter.open(options);
    this.binding = binding;
    this.floor = this.printer.depth;
  }

  /** @internal Has a codec write into the open element. Whatever goes wrong, what it has started is ended. */
  static lend(printer: XmlPrinter, binding: Binding, write: (writer: XmlWriter) => void): void {
    const { run, depth } = printer;
    let isSound = false;
    try {
      write(new XmlWriter(undefined, printer, binding));
      isSound = printer.depth === depth;
      if (!isSound) run.report('callback', 'the codec left an element open');
    } catch (error) {
      run.threw('the codec', error);
    }
    while (printer.depth > depth) printer.end();
    if (!isSound) printer.discard();
  }

  startElement(name: string, namespace = ''): this {
    return this.element(() => this.printer.start(checkedName(name, namespace, this.printer.run)));
  }

  /** Adds an attribute to the element that has just started. */
  attribute(name: string, value: string, namespace = ''): this {
    const { printer } = this;
    if (!printer.inTag) this.refuse('an attribute must follow the start of its element, before any content');
    return this.print(() =>
      printer.attribute(checkedName(name, namespace, printer.run, true), checkedText(value, printer)),
    );
  }

  text(value: string): this {
    return this.node({ kind: 'text', value });
  }

  cdata(value: string): this {
    return this.node({ kind: 'cdata', value });
  }

  comment(text: string): this {
    return this.print(() => printComment(text, this.printer));
  }

  instruction(target: string, data = ''): this {
    return this.print(() => printInstruction(target, data, this.printer));
  }

  /** Writes a node with all that it holds. */
  node(node: XmlNode): this {
    const print = (): void => printNode(node, this.printer);
    if (node?.kind === 'element') return this.element(print);
    if (node?.kind === 'text' || node?.kind === 'cdata') this.inElement('text');
    return this.print(print);
  }

  /** In a codec, writes a value by the mappings of the call into the element that has just started. `type` is needed where the value cannot tell it. */
  write(value: unknown, type?: TypeLike): this {
    const { model, inherited } =
      this.binding ?? refuse('usage', 'only the writer that a codec is given can write by a type');
    if (!this.printer.inTag) this.refuse('a value must follow the start of its element, before any content');
    return this.print(() =>
      model.engine(createXmlWriters)(type ? model.shapeOf(type) : UNKNOWN, inherited)(value, this.printer),
    );
  }

  endElement(): this {
    if (this.printer.depth === this.floor) this.refuse('an end tag needs an element that this writer has started');
    return this.print(() => this.printer.end());
  }

  /** Gives the text of the complete document. */
  finish(): string {
    if (!this.hasRoot || this.printer.depth > 0)
      this.refuse(this.hasRoot ? 'an element is still open' : 'a document needs a root element');
    this.finished ??= this.print(() => {})
      .printer.finish()
      .takeText();
    return this.finished;
  }

  private element(print: () => void): this {
    if (this.hasRoot && this.printer.depth === 0) this.refuse('a document has only one root element');
    this.print(print);
    this.hasRoot = true;
    return this;
  }

  private inElement(what: string): void {
    if (this.printer.depth === 0) this.refuse(`${what} needs an open element`);
  }

  /** A call that was refused may have written a part, so none may follow it. */
  private print(print: () => void): this {
    const { run } = this.printer;
    if (run.ended || this.finished !== undefined)
      this.refuse(`the writer has ${run.ended ? 'failed' : 'finished'}, and takes no more`);
    if (this.binding) print();
    else run.complete(print);
    return this;
  }

  private refuse(message: string): never {
    return this.printer.run.fail('usage', message);
  }
}
