// Regular expressions with counts, over elements or characters. What is left of one after a term is its derivative, so
// no count is ever unrolled and nothing is tried twice.
import { fewest } from './readings';

type Form<T> =
  | { readonly kind: 'term'; readonly term: T }
  | { readonly kind: 'sequence' | 'choice' | 'all'; readonly items: readonly State<T>[] }
  | { readonly kind: 'repeat'; readonly items: readonly [State<T>]; readonly min: number; readonly max: number };

/** What may still come. */
export type State<T> = Form<T> & {
  readonly mayEnd: boolean;
  /** A hash that states which differ only in their counts have in common. */
  readonly outline: number;
  /** Set where the state is shared, which one with a large count is not: each of those is met only once. */
  readonly id: number | undefined;
  readonly moves: Map<string, Move<T> | undefined> | undefined;
  /** For its user to keep what it has worked out of it. */
  readonly notes: unknown[];
};

export interface Move<T> {
  readonly state: State<T>;
  readonly term: T;
}

const SMALL_COUNT = 16;
const MAX_MOVES = 512;
const OUTLINES = { term: 1, sequence: 2, choice: 3, all: 4, repeat: 5 };

export class Expressions<T> {
  readonly done: State<T>;
  private readonly stuck: State<T>;
  private readonly states = new Map<string, State<T>>();
  private readonly termIds = new Map<T, number>();
  private readonly maxStates: number;

  /** At most `maxStates` states are kept for use again. */
  constructor(maxStates: number) {
    this.maxStates = maxStates;
    this.done = this.make({ kind: 'sequence', items: [] });
    this.stuck = this.make({ kind: 'choice', items: [] });
  }

  term(term: T): State<T> {
    if (!this.termIds.has(term)) this.termIds.set(term, this.termIds.size);
    return this.make({ kind: 'term', term });
  }

  repeat(item: State<T>, least: number, max: number): State<T> {
    const min = item.mayEnd ? 0 : least;
    if (max === 0 || item === this.done) return this.done;
    if (min === 1 && max === 1) return item;
    // Counts that leave no gaps multiply, which keeps a count of counts from having many readings.
    if (item.kind === 'repeat' && (min === max || (min + 1) * item.min <= (min === 0 ? 0 : min * item.max) + 1))
      return this.repeat(item.items[0], min * item.min, max * item.max);
    return this.make({ kind: 'repeat', items: [item], min, max });
  }

  group(kind: 'sequence' | 'choice' | 'all', parts: readonly State<T>[]): State<T> {
    let items: State<T>[] = [];
    for (const part of parts) {
      if (part.kind === kind && kind !== 'all') for (const item of part.items) items.push(item);
      else items.push(part);
    }
    if (kind === 'sequence' && items.includes(this.stuck)) return this.stuck;
    if (kind === 'choice' && items.length > 1) items = fewest(items, this);
    if (items.length === 0) return kind === 'choice' ? this.stuck : this.done;
    return items.length === 1 ? items[0] : this.make({ kind, items });
  }

  /** Takes the input that `key` stands for. Undefined where it may not come. Of the terms that match, `prefers` picks one. */
  advance(
    state: State<T>,
    key: string,
    matches: (term: T) => boolean,
    prefers?: (term: T) => boolean,
  ): Move<T> | undefined {
    const terms: T[] = [];
    const options: State<T>[] = [];
    this.derive(
      state,
      (term) => matches(term) && terms.push(term) > 0,
      () => [],
      options,
    );
    const next = this.group('choice', options);
    const move = next === this.stuck ? undefined : { state: next, term: (prefers && terms.find(prefers)) ?? terms[0] };
    if (state.moves && state.moves.size < MAX_MOVES && next.id !== undefined) state.moves.set(key, move);
    return move;
  }

  /** What may come next. */
  expected(state: State<T>): T[] {
    const terms = new Set<T>();
    this.derive(
      state,
      (term) => !terms.add(term),
      () => [],
      [],
    );
    return [...terms];
  }

  /** Adds one option for each term that matches: all that follows it, as one flat sequence. */
  private derive(state: State<T>, matches: (term: T) => boolean, after: () => State<T>[], options: State<T>[]): void {
    if (state.kind === 'term') {
      if (matches(state.term)) options.push(this.group('sequence', after()));
      return;
    }
    const { items } = state;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      const rest = (): readonly State<T>[] =>
        state.kind === 'repeat'
          ? [this.repeat(item, Math.max(state.min - 1, 0), state.max - 1)]
          : state.kind === 'all'
            ? [this.group('all', items.toSpliced(at, 1))]
            : items.slice(at + 1);
      this.derive(item, matches, state.kind === 'choice' ? after : () => rest().concat(after()), options);
      if (state.kind === 'sequence' && !item.mayEnd) break;
    }
  }

  private make(form: Form<T>): State<T> {
    const items = form.kind === 'term' ? [] : form.items;
    const isLarge =
      form.kind === 'repeat'
        ? form.min > SMALL_COUNT || (form.max > SMALL_COUNT && form.max !== Infinity)
        : form.kind === 'all' && items.length > SMALL_COUNT / 2;
    const isShared = !isLarge && items.every(({ id }) => id !== undefined);
    const key = isShared
      ? `${form.kind} ${form.kind === 'term' ? this.termIds.get(form.term) : items.map(({ id }) => id)} ${form.kind === 'repeat' ? [form.min, form.max] : ''}`
      : '';
    const known = this.states.get(key);
    if (known) return known;
    const mayEnd =
      form.kind === 'repeat'
        ? form.min === 0
        : form.kind === 'choice'
          ? items.some((item) => item.mayEnd)
          : form.kind !== 'term' && items.every((item) => item.mayEnd);
    let outline = OUTLINES[form.kind] + (form.kind === 'term' ? 8 * (this.termIds.get(form.term) as number) : 0);
    for (const item of items) outline = Math.imul(outline ^ (outline >>> 15), 0x2c1b3c6d) ^ item.outline;
    const keeps = isShared && this.states.size < this.maxStates;
    // Spreading the form would cost ten times as much, and a large count makes a state for each step.
    const { kind, term, min, max } = form as Form<T> & { term?: T; min?: number; max?: number };
    const [id, moves] = keeps ? [this.states.size, new Map()] : [];
    const state = { kind, term, items, min, max, mayEnd, outline, id, moves, notes: [] as unknown[] } as State<T>;
    if (keeps) this.states.set(key, state);
    return state;
  }
}
