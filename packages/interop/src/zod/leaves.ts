// The schemas that hold no others.
import { type Class, type Scalar, scalars, type Type, type TypeLike, t } from '@treebind/core';
import { cannotBind, definitionOf, type Schema, type Where } from './binder';
import { checkedBy, checksOf, withOwnChecks } from './checks';

const noValue: Scalar = {
  kind: 'scalar',
  name: 'never',
  expected: 'no value',
  token: 'string',
  schemaType: 'string',
  is: (_): _ is never => false,
  parse: () => undefined,
  format: String,
};

/** What is left of `z.null()` and its like besides null and undefined. */
export const NO_VALUE = noValue as unknown as Type;

export function leafType(schema: Schema, where: Where): TypeLike {
  const def = definitionOf(schema);
  const checks = checksOf(schema);
  const scalar = (type: Type, isNarrower = checks.length > 0): TypeLike =>
    isNarrower ? checkedBy(type, schema, (type as unknown as Scalar).is) : type;
  switch (def.type) {
    case 'string':
    case 'boolean':
    case 'bigint':
    case 'date':
      return scalar(t[def.type]);
    case 'template_literal':
      return scalar(t.string, true);
    // Zod's numbers are finite, and XML can spell others.
    case 'number':
    case 'nan':
      return scalar(checks.some(({ format }) => format?.includes('int')) ? t.int : t.number, true);
    case 'any':
    case 'unknown':
      return withOwnChecks(t.unknown, schema);
    case 'enum':
    case 'literal':
      return literalsType(schema);
    case 'null':
    case 'undefined':
    case 'void':
    case 'never':
      return NO_VALUE;
    case 'custom': {
      const owner = schema._zod.bag.Class as Class | undefined;
      if (owner) return withOwnChecks(owner, schema, (value) => value instanceof owner);
      return cannotBind(where, 'z.custom does not say what documents hold; put it at the end of a z.codec');
    }
    case 'catch':
      return cannotBind(
        where,
        '.catch() would lose a wrong value in silence; use .default(), or tolerate the issue with onIssue',
      );
    default:
      return cannotBind(where, `a zod ${def.type} has no form in a document`);
  }
}

function literalsType(schema: Schema): TypeLike {
  const values = [...(schema._zod.values ?? [])];
  const simple = values.filter(
    (value) => typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean',
  );
  const branches: TypeLike[] = [];
  if (simple.length > 0)
    branches.push(withOwnChecks(t.enum(simple), schema, (value) => simple.includes(value as string)));
  if (values.some(scalars.bigint.is)) branches.push(checkedBy(t.bigint, schema, scalars.bigint.is));
  return branches.length > 0 ? t.union(branches) : NO_VALUE;
}
