import { expectedFound, quote } from '../issues/messages';
import { scalars } from '../scalars';
import type { Scalar } from '../scalars/scalar';
import { t, UNKNOWN } from './t';
import type { Class, TypeNode } from './type';

const TOKEN = /\s*('[^']*'|"[^"]*"|-?\d+(?:\.\d+)?|[\p{ID_Start}_$][\p{ID_Continue}$.]*|\[\s*\]|\S)/guy;
const TYPED_ARRAY = /^(?:Int(?:8|16|32)|Uint(?:8Clamped|16|32)|Float(?:32|64)|Big(?:Int|Uint)64)Array$/;
const MAX_NESTING = 50;
const NULL: TypeNode = { kind: 'named', name: 'null' };

/** The names that an expression knows without a registry. */
export const BUILT_IN_NAMES: readonly string[] = [...Object.keys(scalars), 'unknown', 'anyElement'];

const CONTAINERS: Record<string, (...args: TypeNode[]) => TypeNode> = {
  array: (item) => ({ kind: 'array', item }),
  set: (item) => ({ kind: 'set', item }),
  record: (value) => ({ kind: 'record', key: scalars.string, value }),
  ref: (target) => ({ kind: 'ref', target }),
  quoted: (inner) => ({ ...inner, token: 'string' }) as TypeNode,
  map: (key, value) => ({ kind: 'map', key, value }),
};

/** Parses a type as a bindings file spells it, such as `map<string, Line[]>?`. Throws a SyntaxError. */
export function parseTypeExpression(text: string): TypeNode {
  const tokens = Array.from(text.matchAll(TOKEN), ([, token]) => token.replace(/^\[\s+/, '['));
  let at = 0;

  const fail = (expected: string): never => {
    throw new SyntaxError(
      `${expectedFound(expected, at < tokens.length ? quote(tokens[at]) : 'the end')} in the type ${quote(text)}`,
    );
  };
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function list(separator: string, end: string | undefined, parse: () => TypeNode): TypeNode[] {
    const nodes = [parse()];
    while (take(separator)) nodes.push(parse());
    if (end && !take(end)) fail(quote(end));
    return nodes;
  }

  function union(depth: number): TypeNode {
    if (depth > MAX_NESTING) fail(`at most ${MAX_NESTING} levels`);
    const all = list('|', undefined, () => suffixed(depth));
    const branches = all.filter((node) => node !== NULL);
    if (branches.length === 0) return fail('a type beside null');
    const values = branches.flatMap((node) => (node.kind === 'enum' ? (node.values as unknown[]) : []));
    let node: TypeNode = branches.length === 1 ? branches[0] : { kind: 'union', branches };
    if (branches.every(({ kind }) => kind === 'enum')) node = { kind: 'enum', values };
    return all.includes(NULL) ? { kind: 'nullable', inner: node } : node;
  }

  function suffixed(depth: number): TypeNode {
    for (let node = primary(depth); ; ) {
      if (take('[]')) node = { kind: 'array', item: node };
      else if (take('?')) node = { kind: 'optional', inner: node };
      else return node;
    }
  }

  function primary(depth: number): TypeNode {
    const nested = (): TypeNode => union(depth + 1);
    if (take('[')) return { kind: 'tuple', items: list(',', ']', nested) };
    if (take('(')) {
      const node = nested();
      return take(')') ? node : fail('")"');
    }
    const token = tokens[at] ?? '';
    if (!/^(?:['"].|-?\d|[\p{ID_Start}_$])/su.test(token)) return fail('a type');
    at++;
    if (/^['"]/.test(token)) return { kind: 'enum', values: [token.slice(1, -1)] };
    if (/^[-\d]/.test(token)) return { kind: 'enum', values: [Number(token)] };
    if (token === 'true' || token === 'false') return { kind: 'enum', values: [token === 'true'] };
    if (token === 'null') return NULL;
    if (token === 'unknown') return UNKNOWN;
    if (Object.hasOwn(scalars, token)) return scalars[token as keyof typeof scalars];
    if (TYPED_ARRAY.test(token))
      return { kind: 'lazy', get: () => (globalThis as unknown as Record<string, Class>)[token] };
    if (token === 'anyElement') return t.anyElement as TypeNode;
    if (/^\$\d+$/.test(token)) return { kind: 'param', index: Number(token.slice(1)) };
    if (!Object.hasOwn(CONTAINERS, token)) {
      return take('<')
        ? { kind: 'generic', class: token, typeArguments: list(',', '>', nested) }
        : { kind: 'named', name: token };
    }
    const args = take('<') ? list(',', '>', nested) : fail('"<"');
    const build = CONTAINERS[token];
    return args.length === build.length
      ? build(...args)
      : fail(`${build.length === 1 ? 'one type' : 'two types'} for ${token}`);
  }

  const node = union(0);
  return at === tokens.length ? node : fail('the end');
}

/** The expression for a built-in scalar. */
export function scalarName(scalar: Scalar): string {
  const all = Object.entries(scalars);
  const [name, base] =
    all.find(([, candidate]) => candidate.name === scalar.name && candidate.parse === scalar.parse) ??
    (all.find(([key]) => key === scalar.name) as [string, Scalar]);
  return base.token === scalar.token ? name : `quoted<${name}>`;
}
