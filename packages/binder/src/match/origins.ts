// Finds, for each element that the value wrote when it was read, the element of the source that it stands for.
import { expandedName } from '@treebind/xml';
import { attributeOf, childrenOf, type Element, groupBy } from '../trees/nodes';
import { Pairs } from './pairs';

/** Tells apart the elements that different parts of a mapping write into one parent. */
export function keyOf(element: Element): string {
  const { role, where, isPlaced, isItem } = element.note;
  return `${expandedName(element)}\0${isPlaced && !isItem ? '' : role}\0${where ? `${where.name}=${where.value}` : ''}`;
}

/** The children of a source element, to be looked up by what is written in their place. */
export class Candidates {
  private readonly byName: Map<string, Element[]>;
  private readonly byRole: Map<string, Element[]>;
  private readonly role: string;

  constructor(parent: Element, children: readonly Element[]) {
    this.role = parent.note.role;
    this.byName = groupBy(children, expandedName);
    this.byRole = groupBy(children, ({ note }) => note.role);
  }

  /** Those of its name that no other property has read. */
  namesakes(written: Element): Element[] {
    const { where, role, isPlaced, isItem } = written.note;
    const all = (this.byName.get(expandedName(written)) ?? []).filter(
      (child) => !where || attributeOf(child, where)?.value === where.value,
    );
    if (isPlaced && !isItem) return all;
    const own = all.filter(({ note }) => note.role === role);
    return own.length > 0 ? own : all.filter(({ note }) => note.role === this.role || note.role === '');
  }

  /** Those that its property has read, be it under another name. */
  readFor({ note: { role } }: Element): Element[] {
    return role === this.role ? [] : (this.byRole.get(role) ?? []);
  }
}

export class Origins {
  readonly sources = new Map<Element, Element>();
  /** Repeats that reading has passed over. They would come to light if the element went alone. */
  readonly repeats = new Map<Element, Element[]>();
  readonly byOwner = new Map<object, Element>();
  private readonly firstWins: boolean;

  constructor(firstWins: boolean) {
    this.firstWins = firstWins;
  }

  add(source: Element, written: Element): void {
    this.sources.set(written, source);
    const { owner } = written.note;
    if (owner && !this.byOwner.has(owner)) this.byOwner.set(owner, written);
    const children = childrenOf(written);
    if (children.length === 0) return;
    const candidates = new Candidates(source, childrenOf(source));
    const groups = [...groupBy(children, keyOf).values()];
    const taken = new Set<Element>();
    const sharers = groupBy(groups, ([{ note }]) => note.role);
    for (const group of groups) {
      const [first] = group;
      const read = sharers.get(first.note.role)?.length === 1 && !first.note.isPlaced ? candidates.readFor(first) : [];
      const found = read.length > 0 ? read : candidates.namesakes(first);
      this.pair(
        found.filter((child) => !taken.has(child)),
        group,
        taken,
      );
    }
    // The options of a choice share a role, so those under another name are known only by what is left.
    for (const shared of sharers.values()) {
      const missing = new Set(shared.flat().filter((child) => !this.sources.has(child)));
      if (missing.size === 0) continue;
      const left = candidates.readFor(shared[0][0]).filter((child) => !taken.has(child));
      this.pair(
        left,
        children.filter((child) => missing.has(child)),
        taken,
      );
    }
  }

  private pair(sources: readonly Element[], group: readonly Element[], taken: Set<Element>): void {
    const { isItem, isPlaced } = group[0].note;
    const isSingle = !isItem && !isPlaced && group.length === 1;
    const offered = isSingle && !this.firstWins ? sources.slice(-1) : sources;
    const pairs = new Pairs(offered, group);
    if (offered.length > 1 && !isSingle && (isItem || !isPlaced)) {
      // An adapter, a set or a record may have changed the order of the items, or have dropped some.
      pairs.byTraits(0);
      if (offered.length !== group.length) pairs.byKey(({ content }) => content);
    }
    for (const [written, source] of pairs.byKey(() => true).found) {
      taken.add(source);
      this.add(source, written);
    }
    const left = isPlaced && !isItem ? [] : sources.filter((source) => !taken.has(source));
    if (left.length === 0) return;
    const twins = groupBy(left, ({ content }) => content);
    for (const [written, { content }] of pairs.found) {
      this.repeats.set(written, isSingle ? left : (twins.get(content) ?? []));
      twins.delete(content);
    }
  }
}
