// Shapes as zod schemas: zod's own where it has one of the same meaning, and otherwise one that asks the validator.
import {
  BindingError,
  type CallOptions,
  describeValue,
  expectedFound,
  type Issue,
  isEnum,
  type Model,
  type ObjectShape,
  parsePath,
  type RestrictedShape,
  Run,
  reachableShapes,
  type Scalar,
  type Shape,
  valueShape,
} from '@treebind/core';
import { createValidator, facetChecks, outward } from '@treebind/validator';
import * as z from 'zod';

const NATIVE: Record<string, () => z.ZodType> = {
  string: z.string,
  boolean: z.boolean,
  number: z.number,
  int: z.int,
  bigint: z.bigint,
  date: z.date,
};

const CHECKED_STRINGS = [
  'token',
  'normalizedString',
  'decimal',
  'bigDecimal',
  'isoDate',
  'isoTime',
  'isoDateTime',
  'duration',
  'calendar',
  'rawJson',
];

export function zodOfShape(root: Shape, model: Model, { user, limits }: CallOptions): z.ZodType {
  const schemas = new Map<Shape, z.ZodType>();

  function zodOf(shape: Shape): z.ZodType {
    const known = schemas.get(shape);
    if (known) return known;
    schemas.set(
      shape,
      z.lazy((): z.ZodType => schema),
    );
    const schema = build(shape);
    schemas.set(shape, schema);
    return schema;
  }

  function build(shape: Shape): z.ZodType {
    switch (shape.kind) {
      case 'scalar':
        return scalarSchema(shape);
      case 'unknown':
        return z.unknown();
      case 'maybe': {
        const inner = shape.nullable ? zodOf(shape.inner).nullable() : zodOf(shape.inner);
        return shape.optional ? inner.optional() : inner;
      }
      case 'array':
        return z.array(zodOf(shape.item));
      case 'set':
        return z.set(zodOf(shape.item));
      case 'tuple':
        return z.tuple(shape.items.map(zodOf) as [z.ZodType]);
      case 'map':
        return z.map(zodOf(shape.key), zodOf(shape.value));
      case 'record':
        return z.record(z.string(), zodOf(shape.value));
      case 'union':
        return z.union(shape.branches.map(zodOf));
      case 'restricted':
        return restricted(zodOf(shape.inner), shape);
      case 'refined':
        return zodOf(shape.inner).check(checkBy(outward(shape)));
      case 'object':
        return shape.class || shape.properties.some(({ get }) => get) ? validated(shape) : plainObject(shape);
      default:
        return validated(shape);
    }
  }

  /** It keeps other keys, or else a union would cut a value down to the first branch that fits. */
  function plainObject({ properties }: ObjectShape): z.ZodType {
    return z.looseObject(
      Object.fromEntries(
        properties.map(({ key, shape, required }) => [
          key,
          required || (shape.kind === 'maybe' && shape.optional) ? zodOf(shape) : zodOf(shape).optional(),
        ]),
      ),
    );
  }

  function validated(shape: Shape): z.ZodType {
    const check = model.engine(createValidator).check(shape);
    const own = valueShape(shape);
    const owner =
      own.kind === 'object' || own.kind === 'family'
        ? own.class
        : own.kind === 'adapted' || own.kind === 'custom'
          ? own.adapter.for
          : undefined;
    // The validator lets a plain object stand for an instance, which the type of the result would not.
    const base =
      typeof owner === 'function'
        ? z.custom((value) => value instanceof owner, {
            error: ({ input }) => expectedFound(`an instance of ${owner.name}`, describeValue(input)),
          })
        : z.custom();
    return base.check(checkBy(check));
  }

  function checkBy(check: (value: unknown, run: Run) => unknown): z.core.CheckFn<unknown> {
    return ({ value, issues }) => {
      const run = new Run(undefined, { user, limits: { ...limits, issues: Number.POSITIVE_INFINITY } });
      for (const { code, message, path } of issuesOf(() => run.complete(() => check(value, run))))
        issues.push({ code: 'custom', message, path: parsePath(path), params: { code }, input: value });
    };
  }

  // Ids and references span the whole value, and depend on the identity of objects that zod would copy.
  const isLinked = reachableShapes(root).some(
    (shape) => shape.kind === 'reference' || (shape.kind === 'object' && shape.idSpace),
  );
  return isLinked ? validated(root) : zodOf(root);
}

function issuesOf(check: () => void): readonly Issue[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof BindingError && error.issues[0].code !== 'mapping') return error.issues;
    throw error;
  }
}

function scalarSchema(scalar: Scalar): z.ZodType {
  const { name } = scalar;
  if (isEnum(scalar))
    return scalar.values.every((value) => typeof value === 'string') ? z.enum(scalar.values) : z.literal(scalar.values);
  if (Object.hasOwn(NATIVE, name)) return NATIVE[name]();
  const is = (value: unknown): boolean => scalar.is(value);
  const params = {
    error: ({ input }: { input?: unknown }) => expectedFound(scalar.expected, describeValue(input)),
    abort: true,
  };
  return CHECKED_STRINGS.includes(name) ? z.string().refine(is, params) : z.custom(is, params);
}

function restricted(inner: z.ZodType, shape: RestrictedShape): z.ZodType {
  const own = valueShape(shape.inner);
  const natives: Record<string, (limit: never) => z.core.$ZodCheck<never>> =
    own.kind === 'array'
      ? { length: z.length, minLength: z.minLength, maxLength: z.maxLength }
      : own.kind === 'scalar' && ['number', 'int', 'bigint', 'date'].includes(own.name)
        ? { min: z.gte, max: z.lte, minExclusive: z.gt, maxExclusive: z.lt }
        : {};
  const stated = Object.entries(shape.facets).filter(([, limit]) => limit !== undefined);
  const facets = Object.fromEntries(stated.filter(([name]) => !natives[name]));
  const checks = facetChecks({ ...shape, facets });
  return inner.check(
    ...stated.flatMap(([name, limit]) => (natives[name]?.(limit as never) as z.core.$ZodCheck<unknown>) ?? []),
    ({ value, issues }) => {
      for (const message of checks.flatMap((check) => check(value) ?? []))
        issues.push({ code: 'custom', message, params: { code: 'facet' }, input: value, continue: true });
    },
  );
}
