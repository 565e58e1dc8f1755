// Which part of an object a call sees.
import { count, either, Rule, text, texts } from '../declare/rules';
import { isPlainObject } from '../types/values';

/** Paths of property names, such as `customer.address.city`. `*` is every property, and `lines:brief` applies a view of the class there. */
export interface ViewSettings {
  readonly paths?: readonly string[];
  /** How many levels of objects it has, the outermost being 1. */
  readonly depth?: number;
}

/** The name of one of the class's `views`, or paths. */
export type View = string | readonly string[] | ViewSettings;

/** Each level of a recursive type is a shape of its own. */
const DEPTH = {
  test: (depth: unknown): boolean => count.test(depth) && (depth as number) >= 1 && (depth as number) <= 100,
};

export const VIEW_SETTINGS_RULE: Rule = /* @__PURE__ */ new Rule(
  'paths, or { paths, depth } with a depth from 1 to 100',
  (value) =>
    isPlainObject(value)
      ? Object.entries(value).every(
          ([key, part]) =>
            part === undefined || (key === 'paths' ? texts : key === 'depth' ? DEPTH : undefined)?.test(part),
        )
      : texts.test(value),
);

export const VIEW_RULE: Rule = /* @__PURE__ */ either(text, VIEW_SETTINGS_RULE);

/** What is left of a view at some place. A path that starts with a colon names a view of the class there, and the empty path is all. */
export interface Selection {
  readonly paths: readonly string[];
  readonly depth: number;
}

export function selectionOf(view: View): Selection {
  if (typeof view === 'string') return { paths: [`:${view}`], depth: Infinity };
  const { paths = [''], depth = Infinity } = (Array.isArray(view) ? { paths: view } : view) as ViewSettings;
  return { paths, depth };
}

/** The first property of a path, and the rest. */
export function splitPath(path: string): [key: string, rest: string] {
  const at = path.search(/[.:]/);
  return at < 0 ? [path, ''] : [path.slice(0, at), path.slice(path[at] === '.' ? at + 1 : at)];
}
