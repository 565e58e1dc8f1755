// What the trees of other libraries are built from.
import type { Limits, XmlAttributeNode, XmlDocumentNode, XmlElementNode, XmlNode } from '@treebind/core';
import { XMLNS_NAMESPACE } from '../namespaces';
import { parseXml } from './parse';
import { stringifyXml } from './print';

/** Nodes may have been built by hand. By way of text they are checked, and every name gets a declared prefix. */
export function wellFormed(nodes: XmlDocumentNode | XmlElementNode, limits: Limits | undefined): XmlDocumentNode {
  return parseXml(stringifyXml(nodes, { limits }), { limits });
}

export function qualifiedName({ prefix, name }: XmlElementNode | XmlAttributeNode): string {
  return prefix ? `${prefix}:${name}` : name;
}

/** The declarations of an element as attributes, and then its own. */
export function allAttributes({ namespaces = {}, attributes }: XmlElementNode): XmlAttributeNode[] {
  const declarations = Object.entries(namespaces).map(([declared, value]) => ({
    name: declared || 'xmlns',
    prefix: declared && 'xmlns',
    namespace: XMLNS_NAMESPACE,
    value,
  }));
  return [...declarations, ...attributes];
}

/** Has `add` put each node into its parent, without recursion. For an element, `add` gives the parent of its children. */
export function copyNodes<P>(
  nodes: readonly XmlNode[],
  top: P,
  add: (node: XmlNode, parent: P) => P | undefined,
): void {
  const lists: [readonly XmlNode[], P][] = [[nodes, top]];
  for (const [children, parent] of lists) {
    for (const child of children) {
      const made = add(child, parent);
      if (child.kind === 'element') lists.push([child.children, made as P]);
    }
  }
}
