// Zod's checks as refinements. Each sees only the checks of its own schema, so that none is reported twice.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Type, type TypeLike, t } from '@treebind/core';
import * as z from 'zod';
import type { Schema } from './binder';

type Issues = readonly StandardSchemaV1.Issue[];

/** Whether a value is of the kind that a check is for. Any other is the type's to report. */
type Guard = (value: unknown) => boolean;

export function refined(type: TypeLike, issuesOf: (value: unknown) => Issues): Type {
  const validate = (value: unknown): StandardSchemaV1.Result<unknown> => {
    const issues = issuesOf(value);
    return issues.length > 0 ? { issues } : { value };
  };
  return t.refine(type, { '~standard': { version: 1, vendor: 'zod', validate } });
}

export function issuesOf(schema: Schema, value: unknown): Issues {
  return z.safeParse(schema, value).error?.issues ?? [];
}

/** What a schema makes of a value. One that it refuses stays as it is, for a refinement to report. */
export function parsed(schema: Schema, value: unknown): unknown {
  const result = z.safeParse(schema, value);
  return result.success ? result.data : value;
}

export function onReading(type: TypeLike, unmarshal: (value: unknown) => unknown): Type {
  return t.adapt(type, { marshal: (value) => value, unmarshal });
}

export function checkedBy(type: TypeLike, schema: Schema, guard: Guard, changes = changesValues(schema)): TypeLike {
  const checked = refined(type, (value) => (guard(value) ? issuesOf(schema, value) : []));
  return changes ? onReading(checked, (value) => parsed(schema, value)) : checked;
}

/** Adds the checks of a schema that holds others, without theirs. */
export function withOwnChecks(type: TypeLike, schema: Schema, guard: Guard = () => true): TypeLike {
  const { checks, error } = schema._zod.def;
  return checks?.length ? checkedBy(type, new z.core.$ZodAny({ type: 'any', checks, error }), guard) : type;
}

/** A schema such as `z.email()` is a check itself. */
export function checksOf({ _zod: { def } }: Schema): { readonly check?: string; readonly format?: string }[] {
  return [...('check' in def ? [def as object] : []), ...(def.checks ?? []).map((check) => check._zod.def)];
}

/** Such as `.trim()`. A URL is trimmed, and may be normalized. */
export function changesValues(schema: Schema): boolean {
  return checksOf(schema).some(({ check, format }) => check === 'overwrite' || format === 'url');
}

/** A copy without its own checks, and with some parts replaced. */
export function withParts(schema: Schema, parts: object): Schema {
  return z.core.clone(schema, { ...schema._zod.def, ...parts, checks: [] });
}
