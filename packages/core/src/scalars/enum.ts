import { describeValue, oneOf } from '../issues/messages';
import { isSpace, standsAt } from '../text/characters';
import { boolean, string } from './basic';
import { number } from './numbers';
import type { Scalar } from './scalar';

export type Literal = string | number | boolean;

/** A scalar with a closed list of values. */
export interface EnumScalar extends Scalar<Literal> {
  readonly values: readonly Literal[];
}

export function isEnum(scalar: Scalar): scalar is EnumScalar {
  return scalar.name === 'enum';
}

/** One scalar for each JSON token among the values, so that `1` and `"1"` stay apart. */
export function enumScalars(values: readonly Literal[]): EnumScalar[] {
  return ([string, number, boolean] as Scalar<Literal>[])
    .filter((base) => values.some(base.is))
    .map((base) => enumScalar(base, values.filter(base.is)));
}

function enumScalar(base: Scalar<Literal>, values: readonly Literal[]): EnumScalar {
  const members = new Set<unknown>(values);
  const texts = values.map(base.format);
  const comparesInPlace = base.token === 'string' && values.length <= 8;
  return {
    kind: 'scalar',
    name: 'enum',
    expected: oneOf(values.map(describeValue)),
    token: base.token,
    schemaType: base.schemaType,
    keepsSpace: texts.some((text) => isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1))),
    values,
    is: (value): value is Literal => members.has(value),
    parse(text, start, end) {
      if (comparesInPlace) {
        for (const value of texts) if (value.length === end - start && standsAt(text, start, value)) return value;
        return undefined;
      }
      const value = base.parse(text, start, end);
      return members.has(value) ? value : undefined;
    },
    format: base.format,
  };
}
