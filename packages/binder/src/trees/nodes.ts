// One kind of tree holds the source, what its value wrote when it was read, and what it writes now.
import type { QName } from '@treebind/core';
import { expandedName } from '@treebind/xml';

/** Namespaces by prefix. Those of outer elements are inherited. */
export type Scope = Readonly<Record<string, string | undefined>>;

/** Neighbours that come out of an entity with markup in it, and the text that stands for them all. */
interface Expansion {
  readonly raw: string;
  readonly size: number;
}

interface Spelled {
  /** As the document has it. */
  raw: string;
  expansion?: Expansion;
}

export interface Text extends Spelled {
  readonly kind: 'text' | 'cdata';
  readonly value: string;
}

/** The qualified names in a value, by their spelling. */
type Names = ReadonlyMap<string, Readonly<QName>>;

/** What the mapping has to do with an attribute or a text. */
export interface ValueNote {
  /** The path of its property, without the indexes of lists. */
  readonly role: string;
  readonly names?: Names;
}

export interface Attribute extends Readonly<QName> {
  readonly prefix: string;
  readonly value: string;
}

/** What the mapping has to do with an element. Reading tells only the roles. */
export interface Note {
  role: string;
  /** By expanded name. */
  attributes?: Map<string, ValueNote>;
  text?: ValueNote;
  /** The object that wrote it. */
  owner?: object;
  /** The attribute by which a path picks it. */
  where?: Readonly<QName> & { readonly value: string };
  /** Prefixes that the value itself declares. */
  declares?: Map<string, string>;
  isItem?: boolean;
  /** Whether its value is a node, which has its attributes in an order. */
  isNode?: boolean;
  /** Whether it only groups properties. */
  isWrapper?: boolean;
  /** Whether a path picks it by its position. */
  isPlaced?: boolean;
  /** Whether its text might be read as another branch of a union. */
  isContested?: boolean;
  /** Whether white space in it is data. */
  keepsSpace?: boolean;
}

/** An element, or a comment or an instruction, which has its text as its only child. */
export interface Element extends Spelled, Readonly<QName> {
  readonly kind: 'element' | 'markup';
  readonly prefix: string;
  readonly attributes: readonly Attribute[];
  readonly scope: Scope;
  readonly parent: Element | undefined;
  readonly startTag: string;
  /** Empty where the start tag ends the element. */
  endTag: string;
  children: Node[];
  /** The white space before it, if it starts a line. */
  readonly indent: string | undefined;
  /** Its number among the elements of its document, and its offset in the scanner's text, or -1 in an entity. */
  readonly serial: number;
  readonly offset: number;
  note: Note;
  /** Equal for equal content; the second only if the same objects wrote it, and nodes have the same order of attributes. */
  content: number;
  state: number;
}

export type Node = Element | Text;

export const NO_NOTE: Note = { role: '' };

export function isText(node: Node): node is Text {
  return node.kind === 'text' || node.kind === 'cdata';
}

export function childrenOf(element: Element): Element[] {
  return element.children.filter((child): child is Element => !isText(child));
}

export function ownText({ children }: Element): string {
  let text = '';
  for (const child of children) if (isText(child)) text += child.value;
  return text;
}

export function attributeOf({ attributes }: Element, { name, namespace }: Readonly<QName>): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name && attribute.namespace === namespace);
}

export function replaceNames(value: string, names: Names | undefined, spell: (name: QName) => string): string {
  if (!names) return value;
  return value.replace(/[^ ]+/g, (word) => {
    const name = names.get(word);
    return name ? spell(name) : word;
  });
}

/** A value in a form that does not depend on prefixes. */
export function meaningOf(value: string, note: ValueNote | undefined): string {
  return replaceNames(value, note?.names, expandedName);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
