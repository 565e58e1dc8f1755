import { type Fields, isPlainObject, quote, type XmlDocumentNode } from '@treebind/core';
import { NodeBuilder } from './builder';
import {
  ATTRIBUTES_KEY,
  type OrderedSettings,
  type OrderedTree,
  type OrderedTreeOptions,
  orderedSettings,
} from './ordered';

/**
 * Copies an ordered tree of fast-xml-parser into nodes, and resolves its prefixes.
 * @example unmarshal(fromOrderedTree(parser.parse(text), { attributeNamePrefix: '$' }), Order);
 */
export function fromOrderedTree(tree: Readonly<OrderedTree>, options: OrderedTreeOptions = {}): XmlDocumentNode {
  return readOrderedTree(tree, orderedSettings(options));
}

export function readOrderedTree(tree: unknown, settings: OrderedSettings): XmlDocumentNode {
  const { attributeNamePrefix, textNodeName, cdataPropName, commentPropName } = settings;
  const builder = new NodeBuilder(settings.limits);

  const listOf = (list: unknown, what: string): unknown[] =>
    Array.isArray(list) ? list : builder.mismatch(`an array for ${what}`, list, '; parse with preserveOrder: true');

  // Only true and false become booleans, but 7.5 may have been 7.50, and 42 may have been 0042 or 0x2A.
  const textOf = (value: unknown, takesNumbers = settings.numbers === 'accept'): string => {
    if (typeof value === 'number' && !takesNumbers)
      builder.mismatch(
        'text',
        value,
        ", whose spelling is lost; parse with parseTagValue: false and parseAttributeValue: false, or give fromOrderedTree numbers: 'accept'",
      );
    if (!['string', 'boolean', 'number', 'bigint'].includes(typeof value)) builder.mismatch('text', value);
    return Object.is(value, -0) ? '-0' : String(value);
  };

  const attributesOf = ({ [ATTRIBUTES_KEY]: given = {} }: Fields): [string, unknown][] =>
    Object.entries(isPlainObject(given) ? given : builder.mismatch('an object of attributes', given)).map(
      ([key, value]) =>
        key.startsWith(attributeNamePrefix)
          ? [key.slice(attributeNamePrefix.length), value]
          : builder.mismatch(`an attribute with the attributeNamePrefix ${quote(attributeNamePrefix)}`, key),
    );

  return builder.document(listOf(tree, 'an ordered tree'), (given) => {
    const keys = isPlainObject(given) ? Object.keys(given).filter((key) => key !== ATTRIBUTES_KEY) : [];
    if (keys.length !== 1) builder.mismatch('a node of an ordered tree, which has one name', given);
    const [entry, key] = [given as Fields, keys[0]];
    if (key === textNodeName) return builder.add({ kind: 'text', value: textOf(entry[key]) });
    const children = listOf(entry[key], quote(key));
    if (key === cdataPropName || key === commentPropName) {
      const value = children.map((child) => textOf(Object(child)[textNodeName])).join('');
      return builder.add({ kind: key === cdataPropName ? 'cdata' : 'comment', value });
    }
    if (key[0] === '?') {
      // The parser keeps of an instruction only what looks like attributes.
      const parts = attributesOf(entry).map(([name, value]) =>
        value === true ? name : `${name}="${textOf(value, true).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`)}"`,
      );
      return builder.add({ kind: 'instruction', target: key.slice(1), value: parts.join(' ') });
    }
    if (key[0] === '#') builder.mismatch('an XML name', key, '; give fromOrderedTree the names that the parser had');
    const attributes = attributesOf(entry).map(([qualified, value]) => ({ qualified, value: textOf(value) }));
    return builder.open(entry, { qualified: key, attributes }, children);
  });
}
