// What the parts of fromZod share.
import { BindingError, formatPath, type TypeLike } from '@treebind/core';
import type { core } from 'zod';

export type Schema = core.$ZodType;
type Definition = core.$ZodTypes['_zod']['def'];

/** The way from the root schema to the one at hand. `[]` stands for any item or entry. */
export type Where = readonly (string | number | readonly [])[];

export interface Binder {
  /** The type of a schema's values other than null and undefined. */
  present(schema: Schema, where: Where): TypeLike;
  /** The type of all its values, where it is no property. */
  whole(schema: Schema, where: Where): TypeLike;
}

export function definitionOf(schema: Schema): Definition {
  return (schema as core.$ZodTypes)._zod.def;
}

export function cannotBind(where: Where, message: string): never {
  const path = where.map((step) => (typeof step === 'object' ? '[*]' : formatPath([step]).slice(1))).join('');
  throw new BindingError([{ code: 'mapping', message, path: `$${path}` }]);
}
