// The types that bindings define by name.
import type { Definition, OriginOf } from '../declare/bindings';
import { anything, checkSettings, list, type Rules, table, text } from '../declare/rules';
import { UNKNOWN } from '../types/t';
import type { TypeNode } from '../types/type';
import type { Fields } from '../types/values';
import type { Report } from './faults';
import type { Names } from './names';

export const DEFINITION_RULES: Rules<Definition> = {
  type: text,
  facets: anything,
  values: list,
  wire: anything,
  aliases: anything,
  fallback: anything,
  options: table,
  text: anything,
  any: anything,
  object: table,
  ref: text,
  keys: table,
  read: text,
  write: table,
};

/** A later definition replaces an earlier one, except that the values of enums add up. */
export function mergedDefinition(layers: readonly object[]): object {
  const all = layers as readonly (Definition | null)[];
  const last = layers[layers.length - 1] as Definition | null;
  if (all.length === 1 || !all.every((layer) => Array.isArray(layer?.values))) return last as object;
  return {
    ...last,
    values: [...new Set(all.flatMap((layer) => layer?.values))],
    wire: Object.assign({}, ...all.map((layer) => layer?.wire)),
  };
}

export function definedType(stated: object, originOf: OriginOf | undefined, names: Names, report: Report): TypeNode {
  const definition = checkSettings<Definition>(names.link(stated, report), DEFINITION_RULES, report);
  const {
    type,
    facets,
    values,
    wire,
    aliases,
    fallback,
    options,
    text: takesText,
    any,
    object,
    ref,
    keys,
    read,
    write,
  } = definition;
  const isChoice = options !== undefined || takesText !== undefined || any !== undefined;
  if ([type, values, object, ref, read ?? write].filter((part) => part !== undefined).length + Number(isChoice) !== 1) {
    report('a definition needs exactly one of type, values, options, object, ref and read');
    return UNKNOWN;
  }
  if (type !== undefined) return { kind: 'restrict', inner: type, facets: facets ?? {} };
  if (ref !== undefined) return { kind: 'ref', target: ref, keys };
  if (object)
    return { kind: 'object', declaration: object, originOf: originOf && ((steps) => originOf(['object', ...steps])) };
  if (isChoice)
    return { kind: 'choice', options: (options ?? {}) as Record<string, never>, settings: { text: takesText, any } };
  if (!values) return transformation(read, write ?? {}, names, report);
  return { kind: 'enum', values, settings: { wire, aliases, fallback } };
}

/** An object with a text for each path. */
function transformation(
  read: string | undefined,
  write: Record<string, string>,
  names: Names,
  report: Report,
): TypeNode {
  type Transformer = (...args: unknown[]) => unknown;
  const reader = read === undefined ? undefined : (names.linked(read, report) as Transformer);
  const writers = Object.entries(write).map(
    ([path, name]) => [path, names.linked(String(name), report) as Transformer] as const,
  );
  const properties = Object.fromEntries(
    writers.map(([path]) => [path, { type: 'string?', name: path, xml: { path } }]),
  );
  const marshal = (value: unknown): Fields =>
    Object.fromEntries(writers.map(([path, writer]) => [path, writer(value, path)]));
  return {
    kind: 'adapt',
    wire: { kind: 'object', declaration: { properties } },
    // The compiler prints a transformation from its parts.
    adapter: Object.assign({ marshal, unmarshal: (texts: unknown) => reader?.(texts) }, { reader, writers }),
  };
}
