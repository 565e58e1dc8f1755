import {
  type Infer,
  type Input,
  NamedElement,
  refuse,
  rules,
  type TextBuffer,
  type TypeLike,
  type XmlDocumentNode,
} from '@treebind/core';
import { DOCUMENT_JSON_RULES, type DocumentJsonOptions, documentShape } from '@treebind/document-json';
import { openText, readJson, writeJson } from '@treebind/json';
import {
  encodeDocument,
  parseXml,
  readXml,
  stringifyXml,
  treeOf,
  writeXml,
  XML_READ_RULES,
  XML_WRITE_RULES,
  type XmlEncoding,
  type XmlReadOptions,
  type XmlSource,
  type XmlWriteOptions,
} from '@treebind/xml';
import { type Configuration, STANDARD, shapeToRead, shapeToWrite, statedShape, type TypeOption } from './call';

export interface MarshalOptions extends XmlWriteOptions, DocumentJsonOptions, TypeOption {}

export interface MarshalBytesOptions extends MarshalOptions {
  readonly encoding?: XmlEncoding;
}

export interface UnmarshalOptions extends XmlReadOptions, DocumentJsonOptions {}

const MARSHAL_RULES: rules.Rules<MarshalOptions> = { ...XML_WRITE_RULES, ...DOCUMENT_JSON_RULES, type: rules.anything };

const UNMARSHAL_RULES: rules.Rules<UnmarshalOptions> = {
  ...XML_READ_RULES,
  ...DOCUMENT_JSON_RULES,
  namespaces: XML_WRITE_RULES.namespaces,
};

/**
 * Validates a value and writes it as an XML document.
 * @example marshal(order, { indent: 2 });
 */
export function marshal(value: unknown, options?: MarshalOptions): string {
  return marshalWith(STANDARD, value, options);
}

/**
 * Reads an XML document into a validated value of a type.
 * @example const order = unmarshal(bytes, Order);
 */
export function unmarshal<X extends TypeLike>(input: XmlSource, type: X, options?: UnmarshalOptions): Infer<X> {
  return unmarshalWith(STANDARD, input, type, options) as Infer<X>;
}

/** Does what `marshal` does, and gives bytes in an encoding. A character that it lacks is written as a reference. */
export function marshalBytes(value: unknown, options?: MarshalBytesOptions): Uint8Array {
  return marshalBytesWith(STANDARD, value, options);
}

/** Does what `marshal` does, and gives nodes, which `treebind/xml` turns into other trees. */
export function marshalNodes(value: unknown, options?: MarshalOptions): XmlDocumentNode {
  return marshalNodesWith(STANDARD, value, options);
}

export function marshalWith(configuration: Configuration, value: unknown, given?: MarshalOptions): string {
  return write(configuration, value, configuration.options(given, MARSHAL_RULES)).takeText();
}

export function marshalBytesWith(
  configuration: Configuration,
  value: unknown,
  given?: MarshalBytesOptions,
): Uint8Array {
  const options = configuration.options<MarshalBytesOptions>(given, {
    ...MARSHAL_RULES,
    encoding: rules.choice('UTF-8', 'UTF-16', 'ISO-8859-1'),
  });
  // A context's encoding is that of its input.
  const encoding = given?.encoding ?? undefined;
  return encodeDocument(write(configuration, value, options, encoding), encoding);
}

export function marshalNodesWith(
  configuration: Configuration,
  value: unknown,
  given?: MarshalOptions,
): XmlDocumentNode {
  const options = configuration.options(given, MARSHAL_RULES);
  return parseXml(write(configuration, value, { ...options, mediaType: 'application/xml' }).takeText(), {
    limits: options.limits,
  });
}

function write(
  configuration: Configuration,
  given: unknown,
  stated: MarshalOptions,
  encoding?: XmlEncoding,
): TextBuffer {
  const model = configuration.model('xml');
  const isTold = stated.view === undefined || given instanceof NamedElement;
  const type = isTold ? statedShape(model, stated.type, stated) : shapeToWrite(model, given, stated);
  if (stated.mediaType === 'application/json') {
    if (!type && stated.view !== undefined) refuse('usage', 'a view of a NamedElement needs the type to be stated');
    if (encoding && encoding !== 'UTF-8') refuse('usage', 'JSON is written only in UTF-8');
    return writeJson(model, given, documentShape(model, type, stated), stated);
  }
  return writeXml(model, given, type, stated, encoding);
}

export function unmarshalWith(
  configuration: Configuration,
  source: XmlSource,
  type?: TypeLike,
  given?: UnmarshalOptions,
): unknown {
  const model = configuration.model('xml');
  if (type === undefined && !given?.into && model.sources.classes.size + model.sources.elements.size === 0)
    refuse('usage', 'unmarshal needs a type, or a context with classes to pick among');
  const options = configuration.options(given, UNMARSHAL_RULES);
  const shape = shapeToRead(model, type, options);
  if (options.mediaType === 'application/json')
    return readJson(model, openText, source as Input, documentShape(model, shape, options), options);
  const tree = treeOf(source, options.limits);
  return tree
    ? readXml(model, stringifyXml(tree, { limits: options.limits }), shape, options, false)
    : readXml(model, source as Input, shape, options);
}
