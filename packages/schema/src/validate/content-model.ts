// Content models as regular expressions with counts. What is left of one after an element is its derivative, so no count is ever unrolled.
import type { ElementDeclaration, Particle, Wildcard } from '../components/components';
import { allows } from '../components/relations';

export type Term = ElementDeclaration | Wildcard;

type Form =
  | { readonly kind: 'term'; readonly term: Term }
  | { readonly kind: 'sequence' | 'choice' | 'all'; readonly items: readonly State[] }
  | { readonly kind: 'repeat'; readonly items: readonly [State]; readonly min: number; readonly max: number };

/** What may still come. */
export type State = Form & {
  readonly mayEnd: boolean;
  /** Set where the state is shared, which one with a large count is not: each of those is met only once. */
  readonly id: number | undefined;
  readonly moves: Map<string, Move | undefined> | undefined;
};

export interface Move {
  readonly state: State;
  readonly term: Term;
}

const SMALL_COUNT = 16;
const MAX_STATES = 200_000;
const MAX_MOVES = 512;

export class ContentModels {
  private readonly states = new Map<string, State>();
  private readonly termIds = new Map<Term, number>();
  private readonly starts = new WeakMap<Particle, State>();
  readonly done = this.make({ kind: 'sequence', items: [] });
  private readonly stuck = this.make({ kind: 'choice', items: [] });

  start(particle: Particle): State {
    const { term, min, max } = particle;
    const inner = (): State =>
      'particles' in term
        ? this.group(
            term.kind,
            term.particles.map((part) => this.start(part)),
          )
        : this.make({ kind: 'term', term });
    const state = this.starts.get(particle) ?? this.repeat(inner(), min, max);
    this.starts.set(particle, state);
    return state;
  }

  /** Undefined where the element may not come. `name` is expanded. */
  move(state: State, name: string, namespace: string): Move | undefined {
    if (state.moves?.has(name)) return state.moves.get(name);
    const terms: Term[] = [];
    const next = this.derive(
      state,
      (term) => (term.kind === 'any' ? allows(term, namespace) : term.substitutes.has(name)) && terms.push(term) > 0,
    );
    const move =
      next === this.stuck ? undefined : { state: next, term: terms.find(({ kind }) => kind === 'element') ?? terms[0] };
    if (state.moves && state.moves.size < MAX_MOVES && next.id !== undefined) state.moves.set(name, move);
    return move;
  }

  /** What may come next. */
  expected(state: State): Term[] {
    const terms = new Set<Term>();
    this.derive(state, (term) => !terms.add(term));
    return [...terms];
  }

  private derive(state: State, matches: (term: Term) => boolean): State {
    if (state.kind === 'term') return matches(state.term) ? this.done : this.stuck;
    const { items } = state;
    const options: State[] = [];
    for (const [at, item] of items.entries()) {
      const rest = this.derive(item, matches);
      if (rest !== this.stuck) {
        if (state.kind === 'choice') options.push(rest);
        else if (state.kind === 'repeat')
          options.push(this.group('sequence', [rest, this.repeat(item, Math.max(state.min - 1, 0), state.max - 1)]));
        else
          options.push(
            state.kind === 'all'
              ? this.group('all', items.toSpliced(at, 1))
              : this.group('sequence', [rest, ...items.slice(at + 1)]),
          );
      }
      if (state.kind === 'sequence' && !item.mayEnd) break;
    }
    return this.group('choice', options);
  }

  private repeat(item: State, least: number, max: number): State {
    const min = item.mayEnd ? 0 : least;
    if (max === 0 || item === this.done) return this.done;
    if (min === 1 && max === 1) return item;
    // Counts that leave no gaps multiply, which keeps a count of counts from having many readings.
    if (item.kind === 'repeat' && (min === max || (min + 1) * item.min <= (min === 0 ? 0 : min * item.max) + 1))
      return this.repeat(item.items[0], min * item.min, max * item.max);
    return this.make({ kind: 'repeat', items: [item], min, max });
  }

  private group(kind: 'sequence' | 'choice' | 'all', parts: readonly State[]): State {
    let items =
      kind === 'all'
        ? [...parts]
        : parts.flatMap((part) => (part.kind === kind ? (part as State & { items: State[] }).items : [part]));
    if (kind === 'sequence' && items.includes(this.stuck)) return this.stuck;
    if (kind === 'choice') items = items.reduce<State[]>(withOption, []);
    if (items.length === 0) return kind === 'choice' ? this.stuck : this.done;
    return items.length === 1 ? items[0] : this.make({ kind, items });
  }

  private make(form: Form): State {
    if (form.kind === 'term' && !this.termIds.has(form.term)) this.termIds.set(form.term, this.termIds.size);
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
    const keeps = isShared && this.states.size < MAX_STATES;
    const state = { ...form, mayEnd, id: keeps ? this.states.size : undefined, moves: keeps ? new Map() : undefined };
    if (keeps) this.states.set(key, state);
    return state;
  }
}

/** Adds an option to a choice, unless another allows all that it does. */
function withOption(options: State[], option: State): State[] {
  return options.some((other) => covers(other, option))
    ? options
    : [...options.filter((other) => !covers(option, other)), option];
}

/** Whether two states differ at most in counts, and those of the first allow more. */
function covers(a: State, b: State): boolean {
  if (a === b) return true;
  if (a.kind === 'term' || b.kind === 'term') return a.kind === 'term' && b.kind === 'term' && a.term === b.term;
  if (a.kind !== b.kind || a.items.length !== b.items.length) return false;
  if (a.kind === 'repeat' && b.kind === 'repeat' && (a.min > b.min || a.max < b.max)) return false;
  return a.items.every((item, at) => covers(item, b.items[at]));
}
