// Which item of a list has become which.
import { diffArrays } from 'diff';

/** Myers' algorithm takes time by the square of the edits. Beyond this many, lists are compared by position. */
const MAX_EDITS = 1000;

/** How many pairs of items may be tried for likeness between two that stayed. */
const MAX_TRIALS = 10_000;

export interface Alignment {
  /** For each new item, the index of the old one that it was, or -1. */
  readonly origins: number[];
  /** The new items that have left their order. */
  readonly moved: Set<number>;
}

/** Pairs the items with equal keys, then those in the same gap that are alike, then the rest of a gap by position. */
export function align(
  oldKeys: readonly string[],
  newKeys: readonly string[],
  isAlike: (old: number, fresh: number) => boolean,
): Alignment {
  const origins = newKeys.map(() => -1);
  const taken = new Set<number>();
  const moved = new Set<number>();
  const pair = (old: number, fresh: number): void => {
    origins[fresh] = old;
    taken.add(old);
  };
  const shared = (keys: readonly string[], others: Set<string>): number[] =>
    keys.flatMap((key, index) => (others.has(key) ? [index] : []));
  const [olds, news] = [shared(oldKeys, new Set(newKeys)), shared(newKeys, new Set(oldKeys))];
  const isSame = (old: number, fresh: number): boolean => oldKeys[old] === newKeys[fresh];
  const ordered = inOrder(olds, news, isSame);
  for (const [old, fresh] of ordered ?? []) pair(old, fresh);

  const left = new Map<string, number[]>();
  for (const old of ordered ? olds.toReversed() : []) {
    if (!left.has(oldKeys[old])) left.set(oldKeys[old], []);
    if (!taken.has(old)) left.get(oldKeys[old])?.push(old);
  }
  for (const fresh of news) {
    const old = origins[fresh] < 0 ? left.get(newKeys[fresh])?.pop() : undefined;
    if (old === undefined) continue;
    pair(old, fresh);
    moved.add(fresh);
  }

  const eachGap = (visit: (olds: number[], news: number[]) => Iterable<readonly [number, number]>): void => {
    const stayed = origins.flatMap((old, fresh) => (old < 0 || moved.has(fresh) ? [] : [[old, fresh]]));
    let [oldStart, newStart] = [0, 0];
    for (const [oldEnd, newEnd] of [...stayed, [oldKeys.length, newKeys.length]]) {
      const gone = range(oldStart, oldEnd).filter((old) => !taken.has(old));
      const come = range(newStart, newEnd).filter((fresh) => origins[fresh] < 0);
      if (gone.length > 0 && come.length > 0) for (const [old, fresh] of visit(gone, come)) pair(old, fresh);
      [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
    }
  };
  eachGap((gone, come) => (gone.length * come.length <= MAX_TRIALS && inOrder(gone, come, isAlike)) || []);
  eachGap((gone, come) => gone.slice(0, come.length).map((old, index) => [old, come[index]]));
  return { origins, moved };
}

/** The most pairs that match and keep their order. */
function inOrder(
  olds: number[],
  news: number[],
  comparator: (old: number, fresh: number) => boolean,
): [number, number][] | undefined {
  const runs = diffArrays(olds, news, { comparator, maxEditLength: MAX_EDITS });
  let [old, fresh] = [0, 0];
  return runs?.flatMap(({ added, removed, count }) => {
    const pairs =
      added || removed ? [] : range(0, count).map((at): [number, number] => [olds[old + at], news[fresh + at]]);
    if (!added) old += count;
    if (!removed) fresh += count;
    return pairs;
  });
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}
