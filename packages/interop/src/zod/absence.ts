// What a schema makes of undefined and null, which treebind settles apart from other values.
import { type TypeLike, t } from '@treebind/core';
import type { core } from 'zod';
import { definitionOf, type Schema } from './binder';

export interface Absence {
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** Whether it may give a value for undefined. */
  readonly fills?: boolean;
  /** Whether a check may refuse the undefined or the null that it takes. */
  readonly isChecked?: boolean;
}

export function absenceOf(schema: Schema, outer: readonly Schema[] = []): Absence {
  if (outer.includes(schema)) return {};
  const absence = uncheckedAbsenceOf(schema, (inner) => absenceOf(inner, [...outer, schema]));
  return (absence.optional || absence.nullable) && schema._zod.def.checks?.length
    ? { ...absence, isChecked: true }
    : absence;
}

function uncheckedAbsenceOf(schema: Schema, of: (inner: Schema) => Absence): Absence {
  const def = definitionOf(schema);
  switch (def.type) {
    case 'undefined':
    case 'void':
      return { optional: true };
    case 'null':
      return { nullable: true };
    case 'literal':
      return { optional: def.values.includes(undefined), nullable: def.values.includes(null) };
    case 'optional':
      return { ...of(def.innerType), optional: true };
    case 'nullable':
      return { ...of(def.innerType), nullable: true };
    case 'default':
      return { ...of(def.innerType), optional: true, fills: true };
    case 'prefault':
      return { ...of(def.innerType), optional: true, fills: true, isChecked: true };
    case 'nonoptional': {
      const inner = of(def.innerType);
      return { ...inner, optional: inner.fills };
    }
    case 'readonly':
      return of(def.innerType);
    case 'lazy':
      return of((schema as core.$ZodLazy)._zod.innerType);
    case 'pipe': {
      const inner = of(def.in);
      return inner.optional ? { ...inner, fills: true, isChecked: true } : {};
    }
    case 'union':
      return Object.fromEntries(
        def.options.flatMap((option) => Object.entries(of(option)).filter(([, holds]) => holds)),
      );
    default:
      return {};
  }
}

export function allowing(type: TypeLike, { optional, nullable }: Absence): TypeLike {
  const inner = nullable ? t.nullable(type) : type;
  return optional ? t.optional(inner) : inner;
}

/** Whether a value is the undefined or the null that a schema takes. */
export function isAllowedNone(value: unknown, { optional, nullable }: Absence): boolean {
  return Boolean(value === undefined ? optional : value === null && nullable);
}
