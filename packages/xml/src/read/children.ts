import type { Scalar } from '@treebind/core';
import type { PathStep } from '../layout/paths';
import type { XmlName } from '../print/names';
import { Leaf } from '../scan/leaf';
import type { XmlScanner } from '../scan/scanner';
import type { FillFromElement } from './slots';

/** Something that takes child elements. */
export interface Child {
  /** The elements that it takes, the usual one first. */
  readonly steps: readonly PathStep[];
  readonly fill: FillFromElement;
  readonly repeats: boolean;
  /** Whether it takes them for their values. If not, any other child goes before it. */
  readonly reads: boolean;
  /** Where it takes one element that is simply a value: its scalar, and its place among the object's values. */
  readonly simple?: { readonly scalar: Scalar; readonly index: number };
}

export interface Entry extends PathStep {
  readonly local: string;
  readonly namespace: string;
  readonly fill: FillFromElement;
  readonly leaf: Leaf | undefined;
  readonly index: number;
  /** The entries that are likeliest to come after it, of those that a name alone decides. */
  likely: Entry | undefined;
  next: Entry | undefined;
}

/** Finds what takes a child element. */
export class ChildTable {
  readonly first: Entry | undefined;
  readonly names: readonly XmlName[];
  private readonly byName = new Map<string, Entry[]>();
  private readonly fold: (name: string) => string;
  private readonly hasPositions: boolean;

  constructor(children: readonly Child[], fold: (name: string) => string) {
    const entriesOf = ({ steps, fill, simple }: Child): Entry[] =>
      steps.map(({ name, position, where }) => ({
        name,
        position,
        where,
        local: name.name,
        namespace: name.namespace,
        fill,
        leaf: simple && new Leaf(name.name, name.namespace, simple.scalar),
        index: simple?.index ?? -1,
        likely: undefined,
        next: undefined,
      }));
    const entries = children.map(entriesOf);
    const rank = (at: number, { position, where }: Entry): number =>
      (position || where ? 0 : 2) + (children[at].reads ? 0 : 1);
    const ranked = entries
      .flatMap((own, at) => own.map((entry) => ({ entry, rank: rank(at, entry) })))
      .sort((a, b) => a.rank - b.rank);
    for (const { entry } of ranked)
      this.byName.set(fold(entry.local), [...(this.byName.get(fold(entry.local)) ?? []), entry]);
    let next: Entry | undefined;
    for (let at = entries.length - 1; at >= 0; at--) {
      const [usual] = entries[at];
      const isPlain = usual && !usual.position && !usual.where && this.byName.get(fold(usual.local))?.length === 1;
      for (const entry of entries[at])
        Object.assign(entry, { next, likely: isPlain && children[at].repeats ? usual : next });
      if (isPlain) next = usual;
    }
    this.first = next;
    this.fold = fold;
    this.names = ranked.map(({ entry }) => entry.name);
    this.hasPositions = ranked.some(({ entry }) => entry.position);
  }

  /** How often each name has been seen in one parent, where that matters. */
  newCounts(): Map<string, number> | undefined {
    return this.hasPositions ? new Map() : undefined;
  }

  /** Tries the likely entry and the one after it before it looks the name up. */
  find(scanner: XmlScanner, likely: Entry | undefined, counts: Map<string, number> | undefined): Entry | undefined {
    if (likely !== undefined) {
      if (scanner.is(likely.local, likely.namespace)) return likely;
      const { next } = likely;
      if (next !== undefined && scanner.is(next.local, next.namespace)) return next;
    }
    const name = this.fold(scanner.element);
    const entries = this.byName.get(name);
    if (entries === undefined) return undefined;
    const key = counts ? `${name} ${scanner.namespace}` : '';
    const count = counts?.set(key, (counts.get(key) ?? 0) + 1).get(key);
    return entries.find(
      ({ namespace, position, where }) =>
        namespace === scanner.namespace &&
        (position ?? count) === count &&
        (!where || scanner.attributes.claim(where.name, where.value)),
    );
  }
}
