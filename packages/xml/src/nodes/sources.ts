import { type Input, isPlainObject, type Limits, type XmlDocumentNode, type XmlElementNode } from '@treebind/core';
import { type DomNode, isDomNode, readDom } from './from-dom';
import { readOrderedTree } from './from-ordered';
import { ORDERED_DEFAULTS, type OrderedTree } from './ordered';

/** What `unmarshal` reads: text, bytes, nodes, a DOM Document or Element, or an ordered tree of fast-xml-parser. */
export type XmlSource = Input | XmlDocumentNode | XmlElementNode | DomNode | Readonly<OrderedTree>;

/** The nodes of a source that is a tree. Undefined for any other. */
export function treeOf(source: unknown, limits: Limits | undefined): XmlDocumentNode | XmlElementNode | undefined {
  if (Array.isArray(source)) return readOrderedTree(source, { ...ORDERED_DEFAULTS, limits });
  if (isDomNode(source)) return readDom(source, limits);
  return isPlainObject(source) && (source.kind === 'document' || source.kind === 'element')
    ? (source as unknown as XmlElementNode)
    : undefined;
}
