import type { XmlNode } from '../nodes/nodes';
import { printNode } from '../nodes/print';
import type { XmlOutputOptions } from '../options';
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

  constructor(options: XmlOutputOptions = {}) {
    this.printer = XmlPrinter.open(options);
  }

  startElement(name: string, namespace = ''): this {
    return this.element(() => this.printer.start(checkedName(name, namespace, this.printer.run)));
  }

  /** Adds an attribute to the element that has just started. */
  attribute(name: string, value: string, namespace = ''): this {
    const { printer } = this;
    if (!printer.inTag) this.refuse('an attribute must follow the start of its element, before any content');
    return this.write(() =>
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
    return this.write(() => printComment(text, this.printer));
  }

  instruction(target: string, data = ''): this {
    return this.write(() => printInstruction(target, data, this.printer));
  }

  /** Writes a node with all that it holds. */
  node(node: XmlNode): this {
    const print = (): void => printNode(node, this.printer);
    if (node?.kind === 'element') return this.element(print);
    if (node?.kind === 'text' || node?.kind === 'cdata') this.inElement('text');
    return this.write(print);
  }

  endElement(): this {
    this.inElement('an end tag');
    return this.write(() => this.printer.end());
  }

  /** Gives the text of the complete document. */
  finish(): string {
    if (!this.hasRoot || this.printer.depth > 0)
      this.refuse(this.hasRoot ? 'an element is still open' : 'a document needs a root element');
    this.finished ??= this.write(() => {})
      .printer.finish()
      .takeText();
    return this.finished;
  }

  private element(print: () => void): this {
    if (this.hasRoot && this.printer.depth === 0) this.refuse('a document has only one root element');
    this.write(print);
    this.hasRoot = true;
    return this;
  }

  private inElement(what: string): void {
    if (this.printer.depth === 0) this.refuse(`${what} needs an open element`);
  }

  /** A call that was refused may have written a part, so none may follow it. */
  private write(print: () => void): this {
    const { run } = this.printer;
    if (run.ended || this.finished !== undefined)
      this.refuse(`the writer has ${run.ended ? 'failed' : 'finished'}, and takes no more`);
    run.complete(print);
    return this;
  }

  private refuse(message: string): never {
    return this.printer.run.fail('usage', message);
  }
}
