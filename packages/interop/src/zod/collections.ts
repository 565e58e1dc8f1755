import { isPlainObject, type TypeLike, t } from '@treebind/core';
import * as z from 'zod';
import { absenceOf } from './absence';
import { type Binder, cannotBind, definitionOf, type Schema, type Where } from './binder';
import { changesValues, checkedBy, onReading, parsed, refined, withParts } from './checks';

export function tupleType(
  schema: Schema,
  { items, rest }: z.core.$ZodTupleDef,
  where: Where,
  binder: Binder,
): TypeLike {
  const types = items.map((item, index) => binder.whole(item, [...where, index]));
  const least = items.findLastIndex((item) => !absenceOf(item).optional) + 1;
  const type = rest
    ? openTuple(withParts(schema, {}), [...items, rest], [...types, binder.whole(rest, [...where, []])])
    : t.union(Array.from({ length: items.length - least + 1 }, (_, extra) => t.tuple(types.slice(0, least + extra))));
  const filled = items.findLastIndex((item) => absenceOf(item).fills) + 1;
  if (filled <= least) return type;
  return onReading(type, (read) => {
    const given = read as unknown[];
    return [...given, ...items.slice(given.length, filled).map((item) => parsed(item, undefined))];
  });
}

/** A list of any of its items' types. Zod says whether each is in its place. */
function openTuple(tuple: Schema, members: readonly Schema[], types: readonly TypeLike[]): TypeLike {
  const fitsNowhere = (item: unknown): boolean => !members.some((member) => z.safeEncode(member, item).success);
  return refined(t.array(t.union(types)), (value) =>
    Array.isArray(value)
      ? (z.safeEncode(tuple, value).error?.issues ?? []).filter(
          ({ path: [index] }) => !(typeof index === 'number' && index < value.length && fitsNowhere(value[index])),
        )
      : [],
  );
}

export function recordType(
  schema: Schema,
  { keyType, valueType, mode }: z.core.$ZodRecordDef,
  where: Where,
  binder: Binder,
): TypeLike {
  const record = t.record(binder.whole(valueType, [...where, []]));
  if (binder.present(keyType, where) === t.string) return record;
  if (mode === 'loose') cannotBind(where, 'a loose record does not say what its other keys hold; use z.record');
  if (definitionOf(keyType).type === 'pipe') cannotBind(where, 'the keys of a record cannot be converted; use z.map');
  const { optional, fills } = absenceOf(valueType);
  // Where the keys are an enum, zod asks for each of them.
  const present = z.any().refine((value) => optional || value !== undefined, 'this key is missing');
  const keys = withParts(schema, { valueType: fills ? z.any().default(() => parsed(valueType, undefined)) : present });
  return checkedBy(record, keys, isPlainObject, fills || changesValues(keyType));
}
