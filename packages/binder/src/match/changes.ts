// Finds which of the elements that a value writes now are those that it wrote when it was read.
import { type Element, groupBy } from '../trees/nodes';
import { keyOf } from './origins';
import { Pairs } from './pairs';

export interface Identities {
  /** The objects of the content tree as it was read, unlike those that an adapter makes for each call. */
  readonly lasting: ReadonlySet<object>;
  /** The objects that write elements now. */
  readonly present: ReadonlySet<object>;
}

/** Gives the old element of each new one that has one. */
export function pairChildren(
  olds: readonly Element[],
  news: readonly Element[],
  identities: Identities,
): Map<Element, Element> {
  const oldGroups = groupBy(olds, keyOf);
  const found = new Map<Element, Element>();
  for (const [key, group] of groupBy(news, keyOf)) {
    const oldGroup = oldGroups.get(key) ?? [];
    const { isItem, isPlaced } = group[0].note;
    if (isItem || (!isPlaced && group.length + oldGroup.length > 2))
      for (const [element, old] of pairItems(oldGroup, group, identities)) found.set(element, old);
    else for (const [index, old] of oldGroup.slice(0, group.length).entries()) found.set(group[index], old);
  }
  return found;
}

export function pairItems(
  olds: readonly Element[],
  news: readonly Element[],
  { lasting, present }: Identities,
): Map<Element, Element> {
  const hasIdentity = ({ note: { owner } }: Element): boolean => owner !== undefined && lasting.has(owner);
  const { found } = new Pairs(olds, news).byKey(({ note }) => note.owner);
  const kept = new Set(found.values());
  // An object that is found elsewhere has moved, so nothing here is a copy of it.
  const pairs = new Pairs(
    olds.filter((old) => kept.has(old) || !hasIdentity(old) || !present.has(old.note.owner as object)),
    news.filter((element) => found.has(element) || !hasIdentity(element)),
  );
  return pairs
    .byKey(({ note }) => note.owner)
    .byEnds()
    .byKey(({ content }) => content)
    .byTraits(0.5)
    .byPlace((old) => !hasIdentity(old)).found;
}

export function reachableObjects(value: unknown): Set<object> {
  const found = new Set<object>();
  const add = (item: unknown): void => {
    if (typeof item === 'object' && item !== null && !ArrayBuffer.isView(item)) found.add(item);
  };
  add(value);
  for (const object of found) {
    if (object instanceof Map || object instanceof Set || Array.isArray(object)) object.forEach(add);
    else for (const key of Object.keys(object)) add(Object.getOwnPropertyDescriptor(object, key)?.value);
  }
  return found;
}
