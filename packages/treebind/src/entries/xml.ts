export type {
  XmlAttributeNode,
  XmlCommentNode,
  XmlDoctype,
  XmlDocumentNode,
  XmlElementNode,
  XmlInstructionNode,
  XmlNode,
  XmlTextNode,
} from '@treebind/core';
export {
  fromDom,
  fromOrderedTree,
  type OrderedTreeOptions,
  parseXml,
  stringifyXml,
  toDom,
  toOrderedTree,
  type XmlCodec,
  type XmlEvent,
  XmlReader,
  XmlWriter,
  xmlCodec,
} from '@treebind/xml';
export { type BindOptions, type BoundDocument, bindAll, bindDocument } from '../binder';
