import { type Element, groupBy } from '../trees/nodes';
import { traitsOf } from './digests';

/** Pairs the elements of two lists in passes, from the surest evidence to the weakest. Each pass takes what is left. */
export class Pairs {
  /** The old element of each new one that has one. */
  readonly found = new Map<Element, Element>();
  private readonly taken = new Set<Element>();
  private readonly olds: readonly Element[];
  private readonly news: readonly Element[];

  constructor(olds: readonly Element[], news: readonly Element[]) {
    this.olds = olds;
    this.news = news;
  }

  /** Pairs those with one key, in their order. */
  byKey(keyOf: (element: Element) => unknown): this {
    const [olds, news] = this.left();
    const queues = groupBy(olds.reverse(), keyOf);
    queues.delete(undefined);
    for (const element of news) this.pair(queues.get(keyOf(element))?.pop(), element);
    return this;
  }

  /** Pairs the equal elements with which both lists begin and end. */
  byEnds(): this {
    const [olds, news] = this.left();
    const most = Math.min(olds.length, news.length);
    let head = 0;
    for (; head < most && olds[head].content === news[head].content; head++) this.pair(olds[head], news[head]);
    for (let tail = 1; tail <= most - head; tail++) {
      const [old, element] = [olds[olds.length - tail], news[news.length - tail]];
      if (old.content !== element.content) break;
      this.pair(old, element);
    }
    return this;
  }

  /** Pairs those that share something which no other has, and at least a `share` of all that the new one has. */
  byTraits(share: number): this {
    const [olds, news] = this.left().map((side) => new Map(side.map((element) => [element, traitsOf(element)])));
    const [inOlds, inNews] = [soleHolders(olds), soleHolders(news)];
    for (const [element, traits] of news) {
      const votes = groupBy(traits, (trait) => (inNews.get(trait) ? inOlds.get(trait) : undefined));
      votes.delete(undefined);
      const [best] = [...votes].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
      if (best && [...traits].filter((trait) => olds.get(best)?.has(trait)).length >= traits.size * share)
        this.pair(best, element);
    }
    return this;
  }

  /** Pairs those that follow the same pair. */
  byPlace(mayPair: (old: Element, element: Element) => boolean): this {
    const places = new Map(this.olds.map((old, index) => [old, index]));
    let next = 0;
    for (const element of this.news) {
      const partner = this.found.get(element);
      const old = this.olds[next];
      if (partner) next = (places.get(partner) as number) + 1;
      else if (old && mayPair(old, element) && this.pair(old, element)) next++;
    }
    return this;
  }

  private left(): [Element[], Element[]] {
    return [this.olds.filter((old) => !this.taken.has(old)), this.news.filter((element) => !this.found.has(element))];
  }

  private pair(old: Element | undefined, element: Element): boolean {
    if (!old || this.taken.has(old)) return false;
    this.taken.add(old);
    this.found.set(element, old);
    return true;
  }
}

function soleHolders<T>(traitsByElement: Map<Element, Set<T>>): Map<T, Element | undefined> {
  const holders = new Map<T, Element | undefined>();
  for (const [element, traits] of traitsByElement)
    for (const trait of traits) holders.set(trait, holders.has(trait) ? undefined : element);
  return holders;
}

/** The most elements whose old ones are in the same order. All others count as moved. */
export function inOrder(news: readonly Element[], placeOf: (element: Element) => number | undefined): Set<Element> {
  interface Link {
    readonly element: Element;
    readonly place: number;
    readonly before: Link | undefined;
  }
  const tails: Link[] = [];
  for (const element of news) {
    const place = placeOf(element);
    if (place === undefined) continue;
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (tails[middle].place < place) low = middle + 1;
      else high = middle;
    }
    tails[low] = { element, place, before: tails[low - 1] };
  }
  const kept = new Set<Element>();
  for (let link = tails.at(-1); link; link = link.before) kept.add(link.element);
  return kept;
}
