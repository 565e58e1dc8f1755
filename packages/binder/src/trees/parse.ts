import { type Limits, lineLocator, type Position, Run } from '@treebind/core';
import { type Dtd, isBlank, XML_NAMESPACE, XmlScanner } from '@treebind/xml';
import { type Element, NO_NOTE, type Node, type Scope } from './nodes';

export interface Tree {
  /** Holds the root. Its tags are all that stands before and after that. */
  readonly document: Element;
  /** In document order. */
  readonly elements: readonly Element[];
  /** The line and column of an element's offset. */
  readonly locate: (offset: number) => Position;
  readonly dtd: Dtd | undefined;
}

/** An open element, with the offsets of its start tag and of the end of the last child that the document itself spells. */
interface Frame {
  readonly element: Element;
  readonly start: number;
  end: number;
  /** How many children there were at that offset. */
  spelled: number;
}

/** Gives every node its own spelling. `source` has no byte-order mark. */
export function parseTree(source: string, limits: Limits | undefined): Tree {
  // Without a format, no message recommends the lenient parser.
  const run = new Run(undefined, { limits });
  const scanner = XmlScanner.open(source, run);
  return run.complete(() => new TreeBuilder(scanner, source).build());
}

class TreeBuilder {
  private readonly scanner: XmlScanner;
  private readonly slice: (from: number, to: number) => string;
  private readonly frames: Frame[] = [];
  private readonly elements: Element[] = [];

  constructor(scanner: XmlScanner, source: string) {
    this.scanner = scanner;
    this.slice = slicer(source);
  }

  build(): Tree {
    const { scanner } = this;
    const { text } = scanner;
    scanner.toRoot();
    const scope: Scope = Object.assign(Object.create(null), { '': '', xml: XML_NAMESPACE });
    const document = createElement({ scope, startTag: this.slice(0, scanner.start) });
    const top = { element: document, start: 0, end: scanner.start, spelled: 0 };
    this.frames.push(top);
    this.start(top);
    while (this.frames.length > 1) this.step(this.frames[this.frames.length - 1]);
    scanner.finish();
    document.endTag = this.slice(top.end, text.length);
    document.raw = this.slice(0, text.length);
    return { document, elements: this.elements, locate: lineLocator(text), dtd: scanner.doctype?.dtd };
  }

  private step(frame: Frame): void {
    const { scanner } = this;
    const from = scanner.expansion ? -1 : scanner.at;
    const event = scanner.next();
    const { value, expansion } = scanner;
    if (event === 'start') this.start(frame);
    else if (event === 'end') this.end(frame);
    else if (event === 'text') {
      const raw = from < 0 || expansion ? value.replace(/[&<>\r]/g, (found) => `&#${found.charCodeAt(0)};`) : '';
      this.add(frame, { kind: 'text', value, raw }, expansion ? -1 : from);
    } else if (event === 'cdata')
      this.add(frame, { kind: 'cdata', value, raw: `<![CDATA[${value}]]>` }, expansion ? -1 : scanner.start);
    else {
      const raw = event === 'comment' ? `<!--${value}-->` : `<?${scanner.target}${value && ' '}${value}?>`;
      const children: Node[] = [{ kind: 'text', value: raw, raw }];
      const { element: parent } = frame;
      const markup = createElement({ kind: 'markup', name: `#${event}`, raw, children, parent, scope: parent.scope });
      this.add(frame, markup, expansion ? -1 : scanner.start);
    }
  }

  private start({ element: parent }: Frame): void {
    const { scanner } = this;
    const { items, count } = scanner.attributes;
    const declared = scanner.declared();
    const start = scanner.expansion ? -1 : scanner.start;
    const element = createElement({
      name: scanner.element,
      namespace: scanner.namespace,
      prefix: scanner.prefix,
      attributes: items
        .slice(0, count)
        .map(({ prefix, name, namespace, value }) => ({ prefix, name, namespace, value })),
      scope: Object.keys(declared).length > 0 ? Object.assign(Object.create(parent.scope), declared) : parent.scope,
      parent,
      startTag: this.lastTag(),
      indent: parent.parent ? indentAfter(parent.children.at(-1)) : '',
      serial: this.elements.length,
      offset: start,
    });
    this.elements.push(element);
    this.frames.push({ element, start, end: scanner.at, spelled: 0 });
  }

  private end(frame: Frame): void {
    const { scanner, frames } = this;
    const { element, start } = frame;
    if (!element.startTag.endsWith('/>')) {
      element.endTag = this.lastTag();
      if (start >= 0) this.catchUp(frame, scanner.text.lastIndexOf('<', scanner.at - 1));
    }
    if (start < 0) element.raw = element.startTag + element.children.map(({ raw }) => raw).join('') + element.endTag;
    frames.pop();
    this.add(frames[frames.length - 1], element, start);
  }

  /** Adds the node that has just ended. It starts at -1 if an entity has a part in it. */
  private add(frame: Frame, node: Node, start: number): void {
    if (start >= 0) {
      this.catchUp(frame, start);
      frame.end = this.scanner.at;
      frame.spelled++;
      node.raw = this.slice(start, frame.end);
    }
    frame.element.children.push(node);
  }

  /** Accounts for the references before an offset. */
  private catchUp(frame: Frame, offset: number): void {
    if (offset === frame.end) return;
    const { children } = frame.element;
    const raw = this.slice(frame.end, offset);
    if (children.length === frame.spelled) children.push({ kind: 'text', value: '', raw });
    const expansion = { raw, size: children.length - frame.spelled };
    while (frame.spelled < children.length) children[frame.spelled++].expansion = expansion;
  }

  private lastTag(): string {
    const { text, at, expansion } = this.scanner;
    const from = text.lastIndexOf('<', at - 1);
    return expansion ? text.slice(from, at) : this.slice(from, at);
  }
}

export function createElement(given: Partial<Element> & Pick<Element, 'scope'>): Element {
  return {
    kind: given.kind ?? 'element',
    name: given.name ?? '',
    namespace: given.namespace ?? '',
    prefix: given.prefix ?? '',
    attributes: given.attributes ?? [],
    scope: given.scope,
    parent: given.parent,
    startTag: given.startTag ?? '',
    endTag: '',
    children: given.children ?? [],
    indent: given.indent,
    serial: given.serial ?? -1,
    offset: given.offset ?? -1,
    note: given.note ?? NO_NOTE,
    raw: given.raw ?? '',
    expansion: undefined,
    content: 0,
    state: 0,
  };
}

function indentAfter(node: Node | undefined): string | undefined {
  const at = node?.kind === 'text' ? node.value.lastIndexOf('\n') : -1;
  const rest = node?.kind === 'text' && at >= 0 ? node.value.slice(at + 1) : undefined;
  return rest !== undefined && isBlank(rest) ? rest : undefined;
}

/** Cuts the source by the scanner's offsets, in which CRLF is one character. */
function slicer(source: string): (from: number, to: number) => string {
  const pairs: number[] = [];
  for (let at = source.indexOf('\r\n'); at >= 0; at = source.indexOf('\r\n', at + 2)) pairs.push(at - pairs.length);
  const inSource = (offset: number): number => {
    let low = 0;
    for (let high = pairs.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (pairs[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return offset + low;
  };
  return (from, to) => source.slice(inSource(from), inSource(to));
}
