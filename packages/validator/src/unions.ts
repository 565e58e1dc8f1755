// The one rule for choosing a branch of a union, in reading, writing and validation alike.
import {
  describeShape,
  INVALID,
  type Invalid,
  type Run,
  type Shape,
  shorten,
  type Trial,
  type UnionShape,
} from '@treebind/core';

export type Choice<T> =
  | { readonly index: number; readonly value: T; readonly skipped: number }
  | { readonly index: -1; readonly message: string; readonly explain: () => boolean | undefined };

/** The branch that fits and leaves out the least; of several such, the first. */
export function chooseBranch<T>(shape: UnionShape, run: Run, attempt: (index: number) => T): Choice<T> {
  const trials: Trial<T>[] = [];
  let best = -1;
  for (let index = 0; index < shape.branches.length; index++) {
    const trial = run.trial(() => attempt(index));
    trials.push(trial);
    if (trial.issues.length > 0 || (best >= 0 && trials[best].skipped <= trial.skipped)) continue;
    best = index;
    if (trial.skipped === 0) break;
  }
  if (best >= 0) return { index: best, value: trials[best].value, skipped: trials[best].skipped };
  const reasons = trials.map(({ issues: [{ path, message }] }, index) => {
    const where = path === '$' ? '' : `as ${describeShape(shape.branches[index])}, at ${shorten(path.slice(1), 80)}: `;
    return `(${index + 1}) ${where}${shorten(message, 200)}`;
  });
  return {
    index: -1,
    message: `no branch of the union fits: ${reasons.join('; ')}`,
    explain: () => shape.explain?.(shape, attempt, run),
  };
}

/** The chosen value, or INVALID after the report of why no branch fits. */
export function acceptChoice<T>(choice: Choice<T>, run: Run, offset?: number): T | Invalid {
  if ('message' in choice) return choice.explain() ? INVALID : run.report('union', choice.message, offset);
  run.skipped += choice.skipped;
  return choice.value;
}

/** Remembers what was chosen at one place. Without it, unions inside unions would take exponential time. */
export function remembered<T>(walker: object, shape: UnionShape, place: unknown, run: Run, choose: () => T): T {
  if (!run.inTrial) return choose();
  const memos = run.memo<UnionShape, Map<unknown, T>>(walker);
  const memo = memos.get(shape) ?? new Map<unknown, T>();
  memos.set(shape, memo);
  if (!memo.has(place)) memo.set(place, choose());
  return memo.get(place) as T;
}

export function reportAmbiguity(written: Shape, read: Shape | undefined, run: Run): Invalid {
  const outcome = read ? `would be read back by another branch, as ${describeShape(read)}` : 'would not be read back';
  return run.report(
    'unwritable',
    `this value fits the union as ${describeShape(written)}, but ${outcome}; put the narrower branch first, or tell the branches apart`,
  );
}
