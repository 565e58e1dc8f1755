// The XML node tree. Nodes are plain data, so they can be built, copied and compared like any other.
import { isPlainObject } from './values';

export interface XmlDocumentNode {
  kind: 'document';
  /** The root, with the comments and instructions around it. */
  children: (XmlElementNode | XmlCommentNode | XmlInstructionNode)[];
  root: XmlElementNode;
  /** What its internal subset declared is already applied to the tree. */
  doctype?: XmlDoctype;
}

export interface XmlDoctype {
  name: string;
  publicId?: string;
  systemId?: string;
}

export interface XmlElementNode {
  kind: 'element';
  /** The local name. */
  name: string;
  /** `''` means none. */
  namespace: string;
  prefix?: string;
  /** The namespaces that it declares, by prefix. The default namespace has the prefix `''`. */
  namespaces?: Record<string, string>;
  attributes: XmlAttributeNode[];
  children: XmlNode[];
}

export interface XmlAttributeNode {
  name: string;
  namespace: string;
  prefix?: string;
  value: string;
}

export interface XmlTextNode {
  kind: 'text' | 'cdata';
  value: string;
}

export interface XmlCommentNode {
  kind: 'comment';
  value: string;
}

export interface XmlInstructionNode {
  kind: 'instruction';
  target: string;
  value: string;
}

/** What an element can hold. */
export type XmlNode = XmlElementNode | XmlTextNode | XmlCommentNode | XmlInstructionNode;

export function isElementNode(value: unknown): value is XmlElementNode {
  if (!isPlainObject(value) || value.kind !== 'element') return false;
  return (
    typeof value.name === 'string' &&
    typeof value.namespace === 'string' &&
    Array.isArray(value.attributes) &&
    Array.isArray(value.children)
  );
}
