import {
  CALL_RULES,
  type CallOptions,
  checkOptions,
  type Fields,
  type Limits,
  type XmlDocumentNode,
  type XmlElementNode,
} from '@treebind/core';
import { type Named, NodeBuilder, type Tag } from './builder';

/** A Document or an Element of any W3C DOM. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly childNodes: ArrayLike<unknown>;
}

type Options = Pick<CallOptions, 'limits'>;

const ELEMENT = 1;
const INSTRUCTION = 7;
const DOCUMENT = 9;
const DOCTYPE = 10;
const KINDS: Record<number, 'text' | 'cdata' | 'comment' | undefined> = { 3: 'text', 4: 'cdata', 8: 'comment' };

/** Copies a DOM Document or Element into nodes. An Element brings along the namespaces that are in scope at it. */
export function fromDom(dom: DomNode & { readonly documentElement: unknown }, options?: Options): XmlDocumentNode;
export function fromDom(dom: DomNode, options?: Options): XmlElementNode;
export function fromDom(dom: DomNode, options: Options = {}): XmlDocumentNode | XmlElementNode {
  return readDom(dom, checkOptions<Options>(options, { limits: CALL_RULES.limits }).limits);
}

export function isDomNode(value: unknown): value is DomNode & Fields {
  return typeof (value as DomNode | undefined)?.nodeType === 'number';
}

export function readDom(dom: unknown, limits: Limits | undefined): XmlDocumentNode | XmlElementNode {
  const builder = new NodeBuilder(limits);
  const visit = (node: unknown): void => addNode(node, builder);
  if (isDomNode(dom) && dom.nodeType === DOCUMENT) return builder.document(listOf(dom.childNodes, builder), visit);
  if (!isElement(dom)) return builder.mismatch('a DOM Document or Element', dom);
  const around = new Set<Fields>();
  for (let outer = dom.parentNode; isElement(outer) && !around.has(outer); outer = outer.parentNode) around.add(outer);
  for (const outer of [...around].reverse()) builder.declare(tagOf(outer, builder));
  return builder.document([dom], visit).root;
}

function isElement(value: unknown): value is DomNode & Fields {
  return isDomNode(value) && value.nodeType === ELEMENT;
}

function addNode(node: unknown, builder: NodeBuilder): void {
  const { nodeType, nodeName, nodeValue, childNodes } = isDomNode(node) ? node : builder.mismatch('a DOM node', node);
  const kind = KINDS[nodeType];
  if (kind) builder.add({ kind, value: textOf(nodeValue, builder) });
  else if (nodeType === ELEMENT) builder.open(node, tagOf(node as Fields, builder), listOf(childNodes, builder));
  else if (nodeType === INSTRUCTION)
    builder.add({ kind: 'instruction', target: textOf(nodeName, builder), value: textOf(nodeValue, builder) });
  else if (nodeType !== DOCTYPE) builder.mismatch('the nodeType of an element, text, comment or instruction', nodeType);
}

function tagOf(element: Fields, builder: NodeBuilder): Tag {
  const attributes = Array.from(listOf(element.attributes, builder), (item) => {
    const attribute: Fields = Object(item);
    return { ...nameOf(attribute, builder), value: textOf(attribute.value, builder) };
  });
  return { ...nameOf(element, builder), attributes };
}

/** `createElement` and `setAttribute` leave a prefix unresolved. An HTML document has `nodeName` in capitals. */
function nameOf({ prefix, localName, nodeName, namespaceURI }: Fields, builder: NodeBuilder): Named {
  const local = textOf(localName ?? nodeName, builder);
  const qualified = prefix ? `${textOf(prefix, builder)}:${local}` : local;
  const isUnresolved = !namespaceURI && qualified.includes(':');
  return { qualified, namespace: isUnresolved ? undefined : textOf(namespaceURI ?? '', builder) };
}

function textOf(value: unknown, builder: NodeBuilder): string {
  return typeof value === 'string' ? value : builder.mismatch('a string', value);
}

function listOf(list: unknown, builder: NodeBuilder): ArrayLike<unknown> {
  const length = (list as ArrayLike<unknown> | undefined)?.length;
  return length === (length as number) >>> 0
    ? (list as ArrayLike<unknown>)
    : builder.mismatch('a list of DOM nodes', list);
}
