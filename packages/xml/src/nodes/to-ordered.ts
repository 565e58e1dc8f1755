import { quote, refuse, type XmlDocumentNode, type XmlElementNode } from '@treebind/core';
import { allAttributes, copyNodes, qualifiedName, wellFormed } from './export';
import { ATTRIBUTES_KEY, type OrderedTree, type OrderedTreeOptions, orderedSettings } from './ordered';

const PSEUDO_ATTRIBUTE = /([^\s="]+)="([^"&<>']*)"/g;

/**
 * Copies nodes into an ordered tree for fast-xml-parser's `XMLBuilder`. Every value in it is a string.
 * @example new XMLBuilder({ preserveOrder: true, ignoreAttributes: false }).build(toOrderedTree(marshalNodes(order)));
 */
export function toOrderedTree(
  nodes: XmlDocumentNode | XmlElementNode,
  options: Omit<OrderedTreeOptions, 'numbers'> = {},
): OrderedTree {
  const { attributeNamePrefix, textNodeName, cdataPropName, commentPropName, limits } = orderedSettings(options);
  const text = (value: string): OrderedTree[number] => ({ [textNodeName]: value });
  const entry = (name: string, children: OrderedTree, attributes: [string, unknown][]): OrderedTree[number] => ({
    [name]: children,
    ...(attributes.length > 0 && {
      [ATTRIBUTES_KEY]: Object.fromEntries(attributes.map(([key, value]) => [attributeNamePrefix + key, value])),
    }),
  });
  const tree: OrderedTree = [];
  copyNodes(wellFormed(nodes, limits).children, tree, (node, siblings) => {
    if (node.kind === 'element') {
      const [name, children] = [qualifiedName(node), []];
      if ([textNodeName, cdataPropName, commentPropName].includes(name))
        refuse('unwritable', `the element ${quote(name)} has a name that the options give to text or comments`);
      const attributes = allAttributes(node).map((item): [string, string] => [qualifiedName(item), item.value]);
      siblings.push(entry(name, children, attributes));
      return children;
    }
    const name = node.kind === 'cdata' ? cdataPropName : node.kind === 'comment' && commentPropName;
    if (node.kind === 'instruction') siblings.push(entry(`?${node.target}`, [text('')], instructionParts(node.value)));
    else if (name) siblings.push(entry(name, [text(node.value)], []));
    else if (node.kind !== 'comment') siblings.push(text(node.value));
    return undefined;
  });
  return tree;
}

/** The builder writes only the attributes of an instruction. Other data passes as the name of one without a value. */
function instructionParts(data: string): [string, unknown][] {
  const pairs = new Map(Array.from(data.matchAll(PSEUDO_ATTRIBUTE), ([, name, value]) => [name, value]));
  return Array.from(pairs, ([name, value]) => `${name}="${value}"`).join(' ') === data ? [...pairs] : [[data, true]];
}
