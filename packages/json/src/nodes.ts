// XML nodes as JSON: {"{urn:x}note": {"attributes": {"id": "1"}, "children": ["text", {"b": "bold"}]}}.
import {
  type Fields,
  isElementNode,
  isPlainObject,
  type XmlAttributeNode,
  type XmlElementNode,
  type XmlNode,
} from '@treebind/core';

/** `isTaken` tells whether a name without a namespace would be read as something else. */
export function nodeToData(node: XmlElementNode, isTaken: (name: string) => boolean = () => false): Fields {
  const { prefix, namespaces, attributes, children } = node;
  const [only] = children;
  const isText = children.length === 1 && only?.kind === 'text' && attributes.length === 0 && !prefix && !namespaces;
  const content = {
    prefix,
    namespaces,
    attributes:
      attributes.length > 0
        ? Object.fromEntries(attributes.map((attribute) => [spellName(attribute, attribute.prefix), attribute.value]))
        : undefined,
    children: children.length > 0 ? children.map(childToData) : undefined,
  };
  return {
    [!node.namespace && isTaken(node.name) ? `{}${node.name}` : spellName(node)]: isText ? only.value : content,
  };
}

function childToData(child: XmlNode): unknown {
  if (isElementNode(child)) return nodeToData(child);
  return child?.kind === 'text'
    ? child.value
    : { [child?.kind === 'instruction' ? `?${child.target}` : `#${child?.kind}`]: child?.value };
}

function spellName({ namespace, name }: XmlElementNode | XmlAttributeNode, prefix?: string): string {
  return `${namespace && `{${namespace}}`}${prefix ? `${prefix}:` : ''}${name}`;
}

/** Undefined where the data is of another form. */
export function nodeFromData(key: string, content: unknown): XmlElementNode | undefined {
  const fields = typeof content === 'string' ? { children: [content] } : content;
  if (!isPlainObject(fields)) return undefined;
  const { prefix, namespaces, attributes = {}, children = [], ...others } = fields;
  const isSound =
    typeof (prefix ?? '') === 'string' &&
    isTexts(namespaces ?? {}) &&
    isTexts(attributes) &&
    Array.isArray(children) &&
    Object.keys(others).length === 0;
  const nodes = isSound ? children.map(childFromData) : [undefined];
  if (nodes.includes(undefined)) return undefined;
  const node = {
    kind: 'element',
    ...parseName(key),
    attributes: Object.entries(attributes as Fields).map(([name, value]) => ({ ...parseName(name), value })),
    children: nodes,
  };
  return {
    ...node,
    ...(prefix !== undefined && { prefix }),
    ...(namespaces !== undefined && { namespaces }),
  } as XmlElementNode;
}

function childFromData(data: unknown): XmlNode | undefined {
  if (typeof data === 'string') return { kind: 'text', value: data };
  const [entry, ...others] = isPlainObject(data) ? Object.entries(data) : [];
  if (!entry || others.length > 0) return undefined;
  const [key, value] = entry;
  if (!/^[#?]/.test(key)) return nodeFromData(key, value);
  if (typeof value !== 'string') return undefined;
  if (key[0] === '?') return { kind: 'instruction', target: key.slice(1), value };
  return key === '#cdata' ? { kind: 'cdata', value } : key === '#comment' ? { kind: 'comment', value } : undefined;
}

function parseName(key: string): { name: string; namespace: string; prefix?: string } {
  const [, namespace = '', prefix, name] = /^(?:\{(.*)\})?(?:([^:]*):)?(.*)$/s.exec(key) as string[];
  return prefix ? { name, namespace, prefix } : { name, namespace };
}

function isTexts(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).every((item) => typeof item === 'string');
}
