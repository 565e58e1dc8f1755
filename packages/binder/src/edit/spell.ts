// Spells an element that the document does not have yet.
import { expandedName } from '@treebind/xml';
import { type Element, isText, ownText, replaceNames, type Scope, type ValueNote } from '../trees/nodes';
import { TagPrefixes } from './prefixes';
import type { Style } from './style';

/** Where an element is to stand. */
export interface Place {
  readonly scope: Scope;
  /** The prefix of its parent or its neighbour. */
  readonly prefix: string;
  /** Undefined where it does not start a line. */
  readonly indent: string | undefined;
  readonly unit: string | undefined;
}

/** A value with the prefixes of its place for the qualified names in it. */
export function spellValue(value: string, note: ValueNote | undefined, written: Element, tag: TagPrefixes): string {
  return replaceNames(value, note?.names, (name) =>
    tag.name(name, tag.find(name.namespace) ?? new TagPrefixes(written.scope).find(name.namespace) ?? ''),
  );
}

export function hasNameWithoutNamespace(note: ValueNote | undefined): boolean {
  return note?.names !== undefined && [...note.names.values()].some(({ namespace }) => namespace === '');
}

export function spellElement(
  element: Element,
  place: Place,
  style: Style,
  spellChild: (child: Element, place: Place) => string,
): string {
  if (element.kind === 'markup') return style.lines(element.raw);
  const { note, children } = element;
  const tag = new TagPrefixes(place.scope);
  const name = spellName(element, place, tag);
  const attributes = element.attributes.map((attribute) => [
    tag.prefixed(attribute, attribute.prefix),
    spellValue(attribute.value, note.attributes?.get(expandedName(attribute)), element, tag),
  ]);
  const breaks = !note.keepsSpace && place.indent !== undefined && place.unit !== undefined;
  const indent = breaks ? `${place.indent}${place.unit}` : undefined;
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  const pieces = children.map((child) => {
    if (isText(child)) return style[child.kind](spellValue(child.value, note.text, element, tag));
    const text = spellChild(child, { scope: tag.scope, prefix, indent, unit: place.unit });
    return breaks ? style.lineEnd + indent + text : text;
  });
  const head = [...tag.declarations(), ...attributes]
    .map(([key, value]) => ` ${key}=${style.attribute(value, style.quote)}`)
    .join('');
  if (pieces.length === 0) return `<${name}${head}/>`;
  return `<${name}${head}>${pieces.join('')}${breaks ? style.lineEnd + place.indent : ''}</${name}>`;
}

function spellName(element: Element, place: Place, tag: TagPrefixes): string {
  const { note, namespace, prefix } = element;
  for (const [declared, uri] of note.declares ?? []) {
    const isSpare = uri === namespace && (tag.scope[''] === uri || tag.find(uri)) && !uses(element, declared);
    if (!isSpare) tag.declare(declared, uri);
  }
  if (namespace === '' || [note.text, ...(note.attributes?.values() ?? [])].some(hasNameWithoutNamespace))
    tag.declare('', '');
  else if (prefix === '' && tag.find(namespace) === undefined) tag.declare('', namespace);
  if (tag.scope[place.prefix] === namespace) return place.prefix ? `${place.prefix}:${element.name}` : element.name;
  return tag.name(element, tag.scope[''] === namespace ? '' : prefix);
}

/** Whether the text or an attribute of an element may have a prefix in it. */
export function uses(element: Element, prefix: string): boolean {
  return [ownText(element), ...element.attributes.map(({ value }) => value)].some((text) =>
    text.includes(`${prefix}:`),
  );
}
