import { shorten } from './messages';

/** One step of a path: a property name, a map key or an index. */
export type Step = string | number;

const IDENTIFIER = /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export function formatPath(steps: readonly Step[]): string {
  let path = '$';
  for (const step of steps) {
    if (typeof step === 'number') path += `[${step}]`;
    else path += step.length <= 200 && IDENTIFIER.test(step) ? `.${step}` : `[${JSON.stringify(shorten(step, 200))}]`;
  }
  return path;
}
