import {
  type Bindings,
  GRAMMAR,
  READ_RULES,
  type ReadOptions,
  type Run,
  rules,
  WRITE_RULES,
  type WriteOptions,
  type XmlDoctype,
} from '@treebind/core';
import { prefixFault } from './print/names';

/** States the root element in place of the type's own. */
export interface RootOptions {
  /** The local name of the root element. */
  readonly root?: string;
  /** The namespace of the root element, and of the elements of classes that state none. */
  readonly namespace?: string;
}

export interface SchemaOption {
  /** What `loadSchema` or `parseSchema` gave, to validate against it classes that are mapped in another way. */
  readonly schema?: Bindings;
}

/** Keeps the bytes of elements beside the document, which refers to them with `xop:Include`. */
export interface Attachments {
  /** Stores bytes and gives their content id, or undefined to leave them in the document. */
  add?(bytes: Uint8Array, about: { readonly mimeType: string; readonly path: string }): string | undefined;
  get?(contentId: string): Uint8Array | undefined;
}

/** The encodings that documents can be written in. */
export type XmlEncoding = 'UTF-8' | 'UTF-16' | 'ISO-8859-1';

/** Reads what is not well-formed. `treebind/lenient` has one. */
export interface XmlParser {
  readonly kind: 'parser';
  /** @internal Gives the text with the faults that it knows mended, and every line where it was. */
  mend(text: string, run: Run): string;
}

/** Options of reading XML. */
export interface XmlReadOptions extends ReadOptions, RootOptions, SchemaOption {
  /** `lenientParser` from `treebind/lenient`, for documents that are not well-formed. */
  readonly parser?: XmlParser;
  readonly attachments?: Attachments;
}

/** Options of writing XML text, with or without a mapping. */
export interface XmlOutputOptions extends Pick<WriteOptions, 'indent' | 'limits'> {
  /** Leaves out the XML declaration. */
  readonly fragment?: boolean;
  /** The prefix to use for each namespace, by URI. `''` makes it the default namespace. */
  readonly namespaces?: { readonly [uri: string]: string };
  /** What to do with a character that XML cannot hold: `'reject'` it (the default), or `'replace'` it with U+FFFD. */
  readonly invalidCharacters?: 'reject' | 'replace';
}

/** Options of writing a content tree as XML. */
export interface XmlWriteOptions extends WriteOptions, XmlOutputOptions, RootOptions, SchemaOption {
  /** Where the schema of each namespace is, by URI; `''` is for no namespace. */
  readonly schemaLocation?: { readonly [uri: string]: string };
  /** Writes a document type declaration. Its name is the root's by default. */
  readonly doctype?: Partial<XmlDoctype>;
  readonly attachments?: Attachments;
}

export const SCHEMA_RULE = new rules.Rule('what loadSchema or parseSchema gives', (value) => GRAMMAR in Object(value));

const ROOT_RULES: rules.Rules<RootOptions & SchemaOption> = {
  root: rules.text,
  namespace: rules.text,
  schema: SCHEMA_RULE,
};

export const XML_READ_RULES: rules.Rules<XmlReadOptions> = {
  ...READ_RULES,
  ...ROOT_RULES,
  attachments: rules.table,
  parser: new rules.Rule('lenientParser from treebind/lenient', (value) => rules.callback.test(Object(value).mend)),
};

export const XML_WRITE_RULES: rules.Rules<XmlWriteOptions> = {
  ...WRITE_RULES,
  ...ROOT_RULES,
  fragment: rules.flag,
  schemaLocation: new rules.Rule(
    'locations by namespace URI',
    (value) => rules.table.test(value) && Object.values(value as object).every(rules.text.test),
  ),
  doctype: { name: rules.text, publicId: rules.text, systemId: rules.text },
  attachments: rules.table,
  namespaces: new rules.Rule(
    'prefixes by namespace URI',
    (value) =>
      rules.table.test(value) && Object.entries(value as object).every(([uri, prefix]) => !prefixFault(prefix, uri)),
  ),
  invalidCharacters: rules.choice('reject', 'replace'),
};
