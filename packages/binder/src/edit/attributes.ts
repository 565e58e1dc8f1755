import { expandedName, isMarkName, NIL } from '@treebind/xml';
import { type Attribute, type Element, groupBy, meaningOf, ownText } from '../trees/nodes';
import type { TagPrefixes } from './prefixes';
import type { StartTag } from './start-tag';

/** An element of the source, what its value wrote when it was read, and what that writes now. */
export interface Versions {
  readonly source: Element;
  readonly old: Element;
  readonly now: Element;
}

function textHasChanged({ old, now }: Versions): boolean {
  return meaningOf(ownText(old), old.note.text) !== meaningOf(ownText(now), now.note.text);
}

export function writtenName({ prefix, name }: Pick<Attribute, 'prefix' | 'name'>): string {
  return prefix ? `${prefix}:${name}` : name;
}

export function editAttributes(
  versions: Versions,
  tag: StartTag,
  prefixes: TagPrefixes,
  spell: (attribute: Attribute) => string,
): void {
  const { source, old, now } = versions;
  const [inSource, olds, news] = [source, old, now].map(
    ({ attributes }) => new Map(attributes.map((attribute) => [expandedName(attribute), attribute])),
  );
  const byRole = groupBy(inSource, ([key]) => source.note.attributes?.get(key)?.role);
  byRole.delete(undefined);
  /** The spellings under which the source has an attribute: its own, or those of its aliases. */
  const spellingsOf = (key: string, { note }: Element): string[] => {
    const read = byRole.get(note.attributes?.get(key)?.role) ?? [];
    const aliases = read.filter(([other]) => !olds.has(other) && !news.has(other));
    return [inSource.get(key), ...aliases.map(([, alias]) => alias)].flatMap((found) =>
      found ? [writtenName(found)] : [],
    );
  };
  const meaning = (key: string, attribute: Attribute | undefined, { note }: Element): string | undefined =>
    attribute && meaningOf(attribute.value, note.attributes?.get(key));
  // What says how to read a text must fit the new text, even if the old one was written with the same.
  const isRetold = textHasChanged(versions);

  let previous: string | undefined;
  const order: string[] = [];
  for (const [key, attribute] of news) {
    let names = spellingsOf(key, now);
    const isStale = isMarkName(attribute) && (isRetold || old.content !== now.content) && attribute.name !== 'type';
    const isChanged = meaning(key, olds.get(key), old) !== meaning(key, attribute, now);
    if (isChanged || (isStale && names.length === 0) || (isRetold && isMarkName(attribute) && !now.note.owner)) {
      if (names.length === 0) names = [prefixes.prefixed(attribute, attribute.prefix)];
      const value = spell(attribute);
      if (inSource.get(key)?.value !== value) for (const name of names) tag.set(name, value, previous);
    }
    previous = names.find((name) => tag.has(name)) ?? previous;
    order.push(...names);
  }
  if (now.note.isNode) tag.arrange(order);
  for (const key of olds.keys()) if (!news.has(key)) for (const name of spellingsOf(key, old)) tag.remove(name);
  for (const [key, attribute] of inSource) {
    if (news.has(key) || !isMarkName(attribute)) continue;
    const isNil = key === expandedName(NIL);
    const misleads = isNil
      ? /true|1/.test(attribute.value) && old.content !== now.content
      : isRetold && (old.note.isContested || now.note.isContested);
    if (misleads) tag.remove(writtenName(attribute));
  }
}
