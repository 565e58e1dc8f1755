import { type Input, isPlainObject, type Limits, type XmlDocumentNode, type XmlElementNode } from '@treebind/core';

/** What `unmarshal` reads. */
export type XmlSource = Input | XmlDocumentNode | XmlElementNode;

/** The nodes of a source that is a tree. Undefined for any other. */
export function treeOf(source: unknown, _limits: Limits | undefined): XmlDocumentNode | XmlElementNode | undefined {
  return isPlainObject(source) && (source.kind === 'document' || source.kind === 'element')
    ? (source as unknown as XmlElementNode)
    : undefined;
}
