import { shorten } from './messages';

/** One step of a path: a property name, a map key, an index, or several of these where a document takes them as one. */
export type Step = string | number | readonly (string | number)[];

const IDENTIFIER = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export function formatPath(steps: readonly Step[]): string {
  let path = '$';
  for (const step of steps.flat()) {
    if (typeof step === 'number') path += `[${step}]`;
    else path += step.length <= 200 && IDENTIFIER.test(step) ? `.${step}` : `[${JSON.stringify(shorten(step, 200))}]`;
  }
  return path;
}

/** The keys and indexes of a path that `formatPath` has made. */
export function parsePath(path: string): (string | number)[] {
  return Array.from(
    path.matchAll(/\.([^.[]+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/g),
    ([, name, literal]) => name ?? JSON.parse(literal),
  );
}

/** A path that is kept for later. It shares its start with others, since a copy for each level would take quadratic memory. */
export interface Trail {
  readonly step: Step;
  readonly outer: Trail | undefined;
}

export function formatTrail(trail: Trail | undefined): string {
  const steps: Step[] = [];
  for (let link = trail; link; link = link.outer) steps.push(link.step);
  return formatPath(steps.reverse());
}
