// A place in a content tree, which need not hold a value yet.
import {
  BindingError,
  type CallOptions,
  formatPath,
  type IssueCode,
  isLayer,
  type Model,
  Run,
  type Shape,
  type Step,
} from '@treebind/core';
import { outward } from '@treebind/validator';

export interface QueryOptions extends CallOptions {
  /** The prefixes that the path uses, by namespace URI. */
  readonly namespaces?: { readonly [uri: string]: string };
}

/** What one call goes by. */
export interface Query {
  readonly model: Model;
  readonly options: QueryOptions;
  readonly sets: boolean;
}

export interface Place<S extends Shape = Shape> {
  readonly shape: S;
  readonly value: unknown;
  readonly steps: readonly Step[];
  /** Why neither it nor anything inside it may be set. */
  readonly lock?: string;
  /** Whether its value comes from a prototype, so that other objects have it too. */
  readonly isShared?: boolean;
  /** Whether the tree has no such place, and it serves only to check the rest of a path against the mapping. */
  readonly isGhost?: boolean;
  /** Stores a checked value. Missing holders are made from the inside out, so only the last assignment changes the tree. */
  put(value: unknown): void;
  /** Is told that its value has changed inside. */
  changed(): void;
}

export function isAbsent(value: unknown): value is undefined | null {
  return value === undefined || value === null;
}

export function ghostOf<S extends Shape>({ steps }: Place, shape: S, lock: string): Place<S> {
  return { shape, value: undefined, steps, lock, isGhost: true, put() {}, changed() {} };
}

export function failAt({ steps }: Pick<Place, 'steps'>, code: IssueCode, message: string): never {
  throw new BindingError([{ code, message, path: formatPath(steps) }]);
}

/** Does some work at a place, and throws its issues. */
export function runAt<T>({ steps }: Pick<Place, 'steps'>, { options }: Query, work: (run: Run) => T): T {
  const run = new Run('xml', { limits: options.limits, user: options.user });
  for (const step of steps) run.enter(step);
  return run.complete(() => {
    const result = work(run);
    // Whether a reference leads into the tree cannot be seen from a part of it.
    run.atEnd = undefined;
    return result;
  });
}

/** Calls the user's code. */
export function callAt<T>(place: Pick<Place, 'steps'>, query: Query, who: string, call: (run: Run) => T): T {
  return runAt(place, query, (run) => {
    try {
      return call(run);
    } catch (error) {
      return run.threw(who, error) as never;
    }
  });
}

/** The place as documents show it, under its maybes and layers. What is put there must pass its facets and refinements. */
export function unwrapped(place: Place, query: Query): Place {
  const { shape, value } = place;
  if (shape.kind === 'maybe') return unwrapped({ ...place, shape: shape.inner }, query);
  if (!isLayer(shape)) return place;
  const pass = (given: unknown): unknown => runAt(place, query, (run) => outward(shape)(given, run));
  if (shape.kind === 'restricted' || shape.kind === 'refined')
    return unwrapped({ ...place, shape: shape.inner, put: (given) => place.put(pass(given)) }, query);
  const lock = `it is part of ${shape.kind === 'reference' ? 'a reference' : 'what an adapter makes'}; set the whole value`;
  return unwrapped(
    { ...place, shape: shape.inner, value: isAbsent(value) ? undefined : pass(value), lock: place.lock ?? lock },
    query,
  );
}
