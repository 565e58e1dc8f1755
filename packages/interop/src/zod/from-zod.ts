import {
  describeValue,
  expectedFound,
  formatPath,
  isMap,
  isPlainObject,
  isSet,
  refuse,
  type Type,
  type TypeLike,
  t,
  type UnionShape,
} from '@treebind/core';
import * as z from 'zod';
import { absenceOf, allowing, isAllowedNone } from './absence';
import { type Binder, cannotBind, definitionOf, type Schema, type Where } from './binder';
import { issuesOf, onReading, parsed, refined, withOwnChecks } from './checks';
import { recordType, tupleType } from './collections';
import { leafType, NO_VALUE } from './leaves';
import { objectType } from './objects';
import { oneWay, pipeType } from './pipes';

/** Far more than any real schema nests. One that builds new schemas without end reaches it. */
const MAX_DEPTH = 300;

/**
 * The type of a zod schema's output, for JSON and XML alike. Its checks hold on reading and on writing.
 * @example const order = unmarshal(xml, fromZod(z.object({ id: z.uuid(), placed: z.date() })));
 */
export function fromZod<S extends z.core.$ZodType>(schema: S): Type<z.output<S>> {
  if (!(schema instanceof z.core.$ZodType)) refuse('usage', expectedFound('a schema of zod 4', describeValue(schema)));
  const types = new Map<Schema, TypeLike>();
  let depth = 0;
  const binder: Binder = {
    present(inner, where) {
      const known = types.get(inner);
      if (known) return known;
      if (++depth > MAX_DEPTH)
        cannotBind(where, 'the schema never ends; let z.lazy or the getter refer to one and the same schema');
      types.set(
        inner,
        t.lazy((): TypeLike => type),
      );
      const type = presentType(inner, where, binder);
      types.set(inner, type);
      depth--;
      return type;
    },
    whole: (inner, where) => wholeType(binder.present(inner, where), inner),
  };
  const type = binder.whole(schema, []);
  return (typeof type === 'function' ? t.lazy(() => type) : type) as Type<z.output<S>>;
}

function wholeType(present: TypeLike, schema: Schema): TypeLike {
  const absence = absenceOf(schema);
  const type = allowing(present, absence);
  if (!absence.fills && !absence.isChecked) return type;
  // Only from outside of an adapter does a refinement see null and undefined.
  const filled = onReading(type, (value) => (isAllowedNone(value, absence) ? parsed(schema, value) : value));
  return absence.isChecked
    ? refined(filled, (value) => (isAllowedNone(value, absence) ? issuesOf(schema, value) : []))
    : filled;
}

function presentType(schema: Schema, where: Where, binder: Binder): TypeLike {
  const def = definitionOf(schema);
  const item = (inner: Schema): TypeLike => binder.whole(inner, [...where, []]);
  switch (def.type) {
    case 'object':
    case 'intersection':
      return objectType(schema, where, binder);
    case 'array':
      return withOwnChecks(t.array(item(def.element)), schema, Array.isArray);
    case 'set':
      return withOwnChecks(t.set(item(def.valueType)), schema, isSet);
    case 'map':
      return withOwnChecks(t.map(item(def.keyType), item(def.valueType)), schema, isMap);
    case 'tuple':
      return withOwnChecks(tupleType(schema, def, where, binder), schema, Array.isArray);
    case 'record':
      return withOwnChecks(recordType(schema, def, where, binder), schema, isPlainObject);
    case 'union':
      return withOwnChecks(unionType(def, where, binder), schema);
    case 'optional':
    case 'nullable':
    case 'nonoptional':
    case 'default':
    case 'prefault':
    case 'readonly':
      return withOwnChecks(binder.present(def.innerType, where), schema);
    case 'lazy':
      return withOwnChecks(binder.present((schema as z.core.$ZodLazy)._zod.innerType, where), schema);
    case 'pipe':
      return withOwnChecks(pipeType(schema, def, where, binder), schema);
    case 'transform':
      return oneWay(where);
    default:
      return leafType(schema, where);
  }
}

function unionType(def: z.core.$ZodUnionDef, where: Where, binder: Binder): TypeLike {
  const { options, inclusive, discriminator: tag } = def as Partial<z.core.$ZodDiscriminatedUnionDef> & typeof def;
  const branches = options.map((option) => binder.present(option, where)).filter((type) => type !== NO_VALUE);
  if (branches.length === 0) return NO_VALUE;
  const union = { ...t.union(branches), explain: tag === undefined ? undefined : explainByTag(tag) };
  if (inclusive !== false || tag !== undefined) return union;
  return refined(union, (value) =>
    options.filter((option) => z.safeEncode(option, value).success).length > 1
      ? [{ message: 'expected one branch of z.xor to fit, but several do' }]
      : [],
  );
}

/** The branch that is meant is the only one that has no issue with the tag. */
function explainByTag(tag: string): UnionShape['explain'] {
  const path = formatPath([tag]);
  return ({ branches }, attempt, run) => {
    if (run.inTrial) return false;
    const named = [...branches.keys()].filter((index) => run.trial(() => attempt(index), path).issues.length === 0);
    const { reported } = run;
    if (named.length === 1) attempt(named[0]);
    return run.reported > reported;
  };
}
