// Input that fits nested counts in many ways has a reading for each. Here they are kept few, so that a step stays cheap.
import { refuse } from '@treebind/core';
import type { Expressions, State } from './expressions';

/** Of one place in an expression. Each step compares them in pairs. */
const MAX_READINGS = 32;

/** Options that together allow what the given ones do. */
export function fewest<T>(options: readonly State<T>[], expressions: Expressions<T>): State<T>[] {
  const alike = new Map<number, State<T>[]>();
  for (let option of options) {
    const others = alike.get(option.outline) ?? [];
    if (others.some((other) => covers(other, option))) continue;
    const kept: State<T>[] = [];
    const { outline } = option;
    for (let other = others.pop(); other; other = others.pop()) {
      const both = covers(option, other) ? option : joined(option, other, expressions);
      if (both === undefined) kept.unshift(other);
      // A wider option may take in those that it could not before.
      else if (both !== option) others.push(...kept.splice(0));
      option = both ?? option;
    }
    const trimmed = kept.map((other) => without(other, option, expressions));
    const own = trimmed.reduce((left, other) => without(left, other, expressions), option);
    if (trimmed.push(own) > MAX_READINGS)
      refuse(
        'limit',
        `the counts of a pattern or a content model fit the input in over ${MAX_READINGS} ways at once; make the schema less ambiguous`,
      );
    alike.set(outline, trimmed);
  }
  return [...alike.values()].flat();
}

/** Whether two states differ at most in counts, and those of the first allow more. */
function covers<T>(a: State<T>, b: State<T>): boolean {
  if (a === b) return true;
  if (a.kind === 'term' || b.kind === 'term') return a.kind === 'term' && b.kind === 'term' && a.term === b.term;
  if (a.kind !== b.kind || a.items.length !== b.items.length) return false;
  if (a.kind === 'repeat' && b.kind === 'repeat' && (a.min > b.min || a.max < b.max)) return false;
  return a.items.every((item, at) => covers(item, b.items[at]));
}

function same<T>(a: State<T>, b: State<T>): boolean {
  return covers(a, b) && covers(b, a);
}

/** Where the parts of two options all `agree` but for one count, gives that of each and a way to replace the first's. */
function soleDifference<T>(a: State<T>, b: State<T>, agree: typeof same, expressions: Expressions<T>) {
  const [ours, theirs] = [a, b].map((state) => (state.kind === 'sequence' ? state.items : [state]));
  if (ours.length !== theirs.length) return undefined;
  const differs = (part: State<T>, at: number): boolean => !agree(theirs[at], part);
  const at = ours.findIndex(differs);
  if (at < 0 || at !== ours.findLastIndex(differs)) return undefined;
  const [own, other] = [ours[at], theirs[at]];
  if (own.kind !== 'repeat' || other.kind !== 'repeat' || !same(own.items[0], other.items[0])) return undefined;
  const counted = (min: number, max: number): State<T> =>
    expressions.group('sequence', ours.with(at, expressions.repeat(own.items[0], min, max)));
  return { own, other, counted };
}

/** `x{3}` or `x{4}` is `x{3,4}`. */
function joined<T>(a: State<T>, b: State<T>, expressions: Expressions<T>): State<T> | undefined {
  const found = soleDifference(a, b, same, expressions);
  if (!found) return undefined;
  const { own, other, counted } = found;
  return own.min <= other.max + 1 && other.min <= own.max + 1
    ? counted(Math.min(own.min, other.min), Math.max(own.max, other.max))
    : undefined;
}

/** Takes from an end of the first option's count what the second allows as well. */
function without<T>(a: State<T>, b: State<T>, expressions: Expressions<T>): State<T> {
  const found = soleDifference(a, b, covers, expressions);
  if (!found) return a;
  const { own, other, counted } = found;
  if (other.min <= own.min && own.min <= other.max && own.min > 0) return counted(other.max + 1, own.max);
  return other.min <= own.max && own.max <= other.max ? counted(own.min, other.min - 1) : a;
}
