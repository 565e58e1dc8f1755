export { isBlank, isXmlCharacter, words } from './characters';
export { type XmlCodec, xmlCodec } from './codec';
export { boxed, entryShape } from './layout/boxes';
export { goesByText, hasMaybe, isSimple, itemName, readsEmptyAsNull, repetitionOf } from './layout/forms';
export { nameOfKey } from './layout/keys';
export { createXmlSurvey, type Group, layoutOf, stepOf, takesAnyElement } from './layout/layout';
export { isMarkName, NIL, typeNameOf } from './layout/marks';
export { type PathStep, parsePath } from './layout/paths';
export { declaredShape, ownClasses, rootCandidates, rootChoice, rootOf } from './layout/root';
export type { Slot } from './layout/slots';
export {
  DATA_NAMESPACE,
  expandedName,
  intern,
  Scope,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from './namespaces';
export { fromDom } from './nodes/from-dom';
export { fromOrderedTree } from './nodes/from-ordered';
export type { OrderedTreeOptions } from './nodes/ordered';
export { parseXml, readElementNode } from './nodes/parse';
export { stringifyXml } from './nodes/print';
export * from './nodes/sources';
export { toDom } from './nodes/to-dom';
export { toOrderedTree } from './nodes/to-ordered';
export * from './options';
export { encodeDocument } from './print/encode';
export type { XmlName } from './print/names';
export type { XmlPrinter } from './print/printer';
export * from './print/xml-writer';
export * from './query/access';
export type { QueryOptions } from './query/place';
export { readXml } from './read/document';
export { absenceOf, finisher } from './read/slots';
export { resolveName } from './read/text';
export * from './scan/checked-document';
export { Cursor, END, type Expansion } from './scan/cursor';
export { collapseSpaces, type Dtd, doctype, type ExternalId, externalId } from './scan/dtd';
export { htmlHint } from './scan/hints';
export { comment, instruction } from './scan/markup';
export { detectEncoding, documentText } from './scan/prolog';
export { attributeValue, characterReference, entityName } from './scan/references';
export { XmlScanner } from './scan/scanner';
export * from './scan/xml-reader';
export * from './stream/read';
export { isOnPath } from './stream/splitter';
export * from './stream/write';
export * from './watch/document';
export {
  grammarOf,
  type NameScope,
  type Site,
  type Standing,
  type WatchedAttribute,
  type Watcher,
  type XmlGrammar,
} from './watch/watcher';
export { checkAsXml, type ExtendPrinter, writeXml } from './write/document';
