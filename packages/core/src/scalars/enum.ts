import { describeValue, oneOf } from '../issues/messages';
import { isSpace, standsAt } from '../text/characters';
import { boolean, string } from './basic';
import { number } from './numbers';
import { parseWhole, type Scalar } from './scalar';

export type Literal = string | number | boolean;

/** How the values of an enumeration stand in documents. */
export interface EnumSettings<V = Literal> {
  /** What to write for each value, by its name in a TypeScript enum or else by the value. `'names'` writes those names. */
  readonly wire?: 'names' | { readonly [name: string]: Literal };
  /** More spellings that reading accepts, with their values. */
  readonly aliases?: { readonly [spelling: string]: V };
  /** The value to read for a spelling that is not known. */
  readonly fallback?: V;
}

/** A value, and what documents have for it. */
export type EnumMember = readonly [value: Literal, wire: Literal];

/** A scalar with a closed list of values. */
export interface EnumScalar extends Scalar<Literal> {
  readonly values: readonly Literal[];
  /** The spellings that reading accepts. Undefined where it accepts any. */
  readonly readable: readonly unknown[] | undefined;
}

export function isEnum(scalar: Scalar): scalar is EnumScalar {
  return scalar.name === 'enum';
}

/** One scalar for each JSON token among the members, so that `1` and `"1"` stay apart. */
export function enumScalars(members: readonly EnumMember[], settings: EnumSettings = {}): EnumScalar[] {
  return ([string, number, boolean] as Scalar<Literal>[])
    .map((base) =>
      enumScalar(
        base,
        members.filter(([, wire]) => base.is(wire)),
        settings,
      ),
    )
    .filter(({ values }) => values.length > 0);
}

function enumScalar(
  base: Scalar<Literal>,
  members: readonly EnumMember[],
  { aliases = {}, fallback }: EnumSettings,
): EnumScalar {
  const spellings = new Map<unknown, string>(members.map(([value, wire]) => [value, base.format(wire)]));
  const readings = new Map<unknown, Literal>(members.map(([value, wire]) => [wire, value]));
  for (const [alias, value] of Object.entries(aliases))
    if (spellings.has(value)) readings.set(parseWhole(base, alias) ?? alias, value);
  const texts = base.token === 'string' && readings.size <= 8 ? ([...readings.keys()] as string[]) : undefined;
  const meanings = [...readings.values()];
  return {
    kind: 'scalar',
    name: 'enum',
    expected: oneOf(members.map(([, wire]) => describeValue(wire))),
    token: base.token,
    schemaType: base.schemaType,
    keepsSpace: [...spellings.values()].some(
      (text) => isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1)),
    ),
    values: members.map(([value]) => value),
    readable: fallback === undefined ? [...readings.keys()] : undefined,
    is: (value): value is Literal => spellings.has(value),
    parse(text, start, end) {
      if (texts === undefined) return readings.get(base.parse(text, start, end)) ?? fallback;
      for (let at = 0; at < texts.length; at++)
        if (texts[at].length === end - start && standsAt(text, start, texts[at])) return meanings[at];
      return fallback;
    },
    format: (value) => spellings.get(value) as string,
  };
}
