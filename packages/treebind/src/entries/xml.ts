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
export { parseXml, stringifyXml, type XmlCodec, type XmlEvent, XmlReader, XmlWriter, xmlCodec } from '@treebind/xml';
