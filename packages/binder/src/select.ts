import { BindingError, isLocalName, quote, refuse, suggest } from '@treebind/core';
import type { Element } from './trees/nodes';
import type { Tree } from './trees/parse';

export interface Selection {
  readonly parts: readonly Element[];
  /** The elements that hold the parts, or could. */
  readonly parents: readonly Element[];
  /** The last step. */
  readonly name: string | undefined;
}

/** Without `all`, the path must lead to one element. With it, at least to a place for one. */
export function select({ document, elements, locate }: Tree, path: string | undefined, all: boolean): Selection {
  if (path === undefined) return { parts: [elements[0]], parents: [document], name: undefined };
  const steps = path.replace(/^\//, '').split('/');
  if (!steps.every(isLocalName))
    refuse('usage', `select takes local names from the root on, such as "batch/order"; found ${quote(path)}`);
  let [parents, parts] = [[document], [document]];
  for (const [index, step] of steps.entries()) {
    parents = parts;
    const children = parents.flatMap(
      ({ children }) => children.filter((child) => child.kind === 'element') as Element[],
    );
    parts = children.filter(({ name }) => name === step);
    if (parts.length > 0 || (all && index > 0 && index === steps.length - 1)) continue;
    const place = index === 0 ? `the root element is <${elements[0].name}>` : `<${steps[index - 1]}> has no <${step}>`;
    const hint = index === 0 ? '' : suggest(step, [...new Set(children.map(({ name }) => name))]);
    refuse('root', `select finds nothing at ${quote(path)}: ${place}${hint}`);
  }
  if (!all && parts.length > 1) {
    const message = `select finds ${parts.length} elements at ${quote(path)}; bindAll binds them all`;
    const where = parts[1].offset < 0 ? {} : locate(parts[1].offset);
    throw new BindingError([{ code: 'root', message, path: '$', ...where }]);
  }
  return { parts, parents, name: steps.at(-1) };
}
