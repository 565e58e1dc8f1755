// The tree that fast-xml-parser reads and writes with `preserveOrder: true`.
import { CALL_RULES, type CallOptions, checkOptions, rules } from '@treebind/core';

/** What fast-xml-parser's `XMLParser` gives and its `XMLBuilder` takes with `preserveOrder: true`. */
export type OrderedTree = { [name: string]: unknown }[];

/** The names in an ordered tree, as fast-xml-parser's options of the same names give them. */
export interface OrderedTreeOptions extends Pick<CallOptions, 'limits'> {
  /** `'@_'` by default. */
  readonly attributeNamePrefix?: string;
  /** `'#text'` by default. */
  readonly textNodeName?: string;
  /** Without one, a CDATA section is text. */
  readonly cdataPropName?: string | false;
  /** Without one, comments are left out. */
  readonly commentPropName?: string | false;
  /** What to do with text that the parser has made a number, and whose spelling is lost. `'reject'` by default. */
  readonly numbers?: 'reject' | 'accept';
}

export type OrderedSettings = OrderedTreeOptions & typeof ORDERED_DEFAULTS;

export const ATTRIBUTES_KEY = ':@';

export const ORDERED_DEFAULTS = { attributeNamePrefix: '@_', textNodeName: '#text' };

export function orderedSettings(options: OrderedTreeOptions): OrderedSettings {
  const name = new rules.Rule('a string or false', (value) => value === false || rules.text.test(value));
  return {
    ...ORDERED_DEFAULTS,
    ...checkOptions(options, {
      attributeNamePrefix: rules.text,
      textNodeName: rules.text,
      cdataPropName: name,
      commentPropName: name,
      numbers: rules.choice('reject', 'accept'),
      limits: CALL_RULES.limits,
    }),
  };
}
