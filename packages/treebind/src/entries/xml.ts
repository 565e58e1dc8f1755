export type {
  XmlAttributeNode,
  XmlCommentNode,
  XmlDoctype,
  XmlDocumentNode,
  XmlElementNode,
  XmlEvent,
  XmlInstructionNode,
  XmlNode,
  XmlTextNode,
} from '@treebind/xml';
export { parseXml, stringifyXml, XmlReader, XmlWriter } from '@treebind/xml';
