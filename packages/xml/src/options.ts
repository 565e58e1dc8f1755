import { READ_RULES, type ReadOptions, rules, WRITE_RULES, type WriteOptions } from '@treebind/core';
import { prefixFault } from './print/names';

/** States the root element in place of the type's own. */
export interface RootOptions {
  /** The local name of the root element. */
  readonly root?: string;
  /** The namespace of the root element, and of the elements of classes that state none. */
  readonly namespace?: string;
}

/** Options of reading XML. */
export interface XmlReadOptions extends ReadOptions, RootOptions {}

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
export interface XmlWriteOptions extends WriteOptions, XmlOutputOptions, RootOptions {}

const ROOT_RULES: rules.Rules<RootOptions> = { root: rules.text, namespace: rules.text };

export const XML_READ_RULES: rules.Rules<XmlReadOptions> = { ...READ_RULES, ...ROOT_RULES };

export const XML_WRITE_RULES: rules.Rules<XmlWriteOptions> = {
  ...WRITE_RULES,
  ...ROOT_RULES,
  fragment: rules.flag,
  namespaces: new rules.Rule(
    'prefixes by namespace URI',
    (value) =>
      rules.table.test(value) && Object.entries(value as object).every(([uri, prefix]) => !prefixFault(prefix, uri)),
  ),
  invalidCharacters: rules.choice('reject', 'replace'),
};
