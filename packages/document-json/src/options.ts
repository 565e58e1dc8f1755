import { rules } from '@treebind/core';

/** Options of the document view in JSON. */
export interface DocumentJsonOptions {
  /** `'application/json'` spells the XML mapping as JSON. */
  readonly mediaType?: 'application/xml' | 'application/json';
  /** Whether an object with the root element's name stands around the value. It does by default. */
  readonly includeRoot?: boolean;
  /** Goes before the key of each attribute. */
  readonly attributePrefix?: string;
  /** The key of an element's text. `'value'` by default. */
  readonly valueWrapper?: string;
  /** Whether an empty list is written. It is by default. */
  readonly emptyCollections?: boolean;
  /** Gives a wrapped list the name of its wrapper, with no object in between. */
  readonly wrapperAsArrayName?: boolean;
  /** Prefixes by namespace URI. In JSON, a namespace without one is left out of keys. */
  readonly namespaces?: { readonly [uri: string]: string };
  /** Goes between a prefix and a name. `'.'` by default. */
  readonly namespaceSeparator?: string;
}

export const DOCUMENT_JSON_RULES: rules.Rules<Omit<DocumentJsonOptions, 'namespaces'>> = {
  mediaType: rules.choice('application/xml', 'application/json'),
  includeRoot: rules.flag,
  attributePrefix: rules.text,
  valueWrapper: rules.text,
  emptyCollections: rules.flag,
  wrapperAsArrayName: rules.flag,
  namespaceSeparator: rules.text,
};
