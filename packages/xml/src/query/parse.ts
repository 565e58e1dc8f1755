// The paths that values are got and set by: those of mappings, with filters and positions in lists.
import { describeValue, expectedFound, quote, refuse } from '@treebind/core';
import { resolveName } from '../layout/paths';

export interface QueryName {
  readonly name: string;
  /** Undefined where the path leaves it to the mapping. */
  readonly namespace: string | undefined;
}

export interface Filter {
  readonly name: QueryName;
  readonly value: string;
}

export interface QueryStep {
  readonly kind: 'element' | 'attribute' | 'text';
  readonly name: QueryName;
  readonly filters: readonly Filter[];
  /** From 1, among the elements that pass the filters. */
  readonly position?: number;
  /** As the path spells it. */
  readonly text: string;
}

type Prefixes = { readonly [uri: string]: string } | undefined;

/** Built on demand, since a bundler would keep tagged templates at the top level in every program. */
function grammar(): { readonly step: RegExp; readonly filter: RegExp } {
  const name = String.raw`(?:\{[^}]*\})?[^\s/@[\]=(){}]+`;
  const filter = String.raw`\[\s*@(${name})\s*=\s*('[^']*'|"[^"]*")\s*\]`;
  const step = String.raw`(text\(\))$|@(${name})$|(${name})((?:${filter})*)(?:\[\s*([1-9]\d*)\s*\])?(?:/(?=.)|$)`;
  return { step: new RegExp(step, 'y'), filter: new RegExp(filter, 'g') };
}

/** A prefix is looked up in each table of `prefixes` in turn. */
export function parseQuery(path: unknown, prefixes: readonly Prefixes[]): QueryStep[] {
  if (typeof path !== 'string') return refuse('usage', expectedFound('a path', describeValue(path)));
  const { step: pattern, filter } = grammar();
  const steps: QueryStep[] = [];
  pattern.lastIndex = path.startsWith('./') ? 2 : 0;
  do {
    const at = pattern.lastIndex;
    const [whole, text, attribute, element, filters = '', , , position] =
      pattern.exec(path) ??
      refuse(
        'usage',
        `expected a step such as a, a[2], a[@b='c'], @b or text() in the path ${quote(path)}, found ${quote(path.slice(at))}`,
      );
    steps.push({
      kind: text ? 'text' : attribute ? 'attribute' : 'element',
      name: text ? { name: '', namespace: undefined } : nameOf(attribute ?? element, prefixes),
      filters: Array.from(filters.matchAll(filter), ([, name, value]) => ({
        name: nameOf(name, prefixes),
        value: value.slice(1, -1),
      })),
      position: position ? Number(position) : undefined,
      text: whole.replace(/\/$/, ''),
    });
  } while (pattern.lastIndex < path.length);
  return steps;
}

function nameOf(text: string, prefixes: readonly Prefixes[]): QueryName {
  const namespaces = prefixes.find((table) => Object.values(table ?? {}).includes(text.split(':')[0]));
  try {
    const { name, namespace } = resolveName(text, { elements: '', attributes: '', namespaces }, false);
    return { name, namespace: name === text ? undefined : namespace };
  } catch (error) {
    return refuse('usage', (error as SyntaxError).message);
  }
}
