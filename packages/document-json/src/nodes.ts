// Wildcard elements as plain data. Comments, and the order of children of different names, have no place in it.
import { type Fields, isPlainObject, setOwn, type XmlElementNode, type XmlNode } from '@treebind/core';
import type { Keys } from './keys';

export function nodeToData({ attributes, children }: XmlElementNode, keys: Keys): unknown {
  const text = children.map((child) => (child.kind === 'text' || child.kind === 'cdata' ? child.value : '')).join('');
  const members = new Map<string, unknown[]>();
  const add = (key: string, value: unknown): unknown => members.get(key)?.push(value) ?? members.set(key, [value]);
  for (const attribute of attributes) add(keys.attribute(attribute), attribute.value);
  for (const child of children) if (child.kind === 'element') add(keys.element(child), nodeToData(child, keys));
  if (members.size === 0) return text;
  if (text.trim() !== '') add(keys.text, text);
  const data: Fields = {};
  for (const [key, values] of members) setOwn(data, key, values.length > 1 ? values : values[0]);
  return data;
}

export function nodeFromData(key: string, data: unknown, keys: Keys): XmlElementNode {
  const node: XmlElementNode = { kind: 'element', ...keys.elementOf(key), attributes: [], children: [] };
  const textOf = (value: unknown): XmlNode[] =>
    value === null || value === '' ? [] : [{ kind: 'text', value: String(value) }];
  if (!isPlainObject(data))
    return {
      ...node,
      children: Array.isArray(data) ? data.map((item) => nodeFromData('item', item, keys)) : textOf(data),
    };
  for (const [name, value] of Object.entries(data)) {
    const attribute = keys.marksAttributes && typeof value !== 'object' ? keys.attributeOf(name) : undefined;
    if (attribute) node.attributes.push({ ...attribute, value: String(value) });
    else
      for (const item of [value].flat())
        node.children.push(
          ...(name === keys.text && !isPlainObject(item) ? textOf(item) : [nodeFromData(name, item, keys)]),
        );
  }
  return node;
}
