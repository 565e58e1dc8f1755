import { checkOptions, type Infer, rules, type TypeLike } from '@treebind/core';
import { zodOfShape } from '@treebind/interop/zod';
import type { ZodType } from 'zod';
import { configurationOf } from './call';
import type { Context } from './context';

/**
 * A zod schema for the values of a type: what reading gives, rather than what documents hold.
 * @example z.object({ order: toZod(Order), note: z.string() });
 */
export function toZod<X extends TypeLike>(
  type: X,
  options: { readonly context?: Context } = {},
): ZodType<Infer<X>, Infer<X>> {
  const configuration = configurationOf(checkOptions(options, { context: rules.table }).context);
  const model = configuration.model('validation');
  return zodOfShape(model.shapeOf(type), model, configuration.defaults) as ZodType<Infer<X>, Infer<X>>;
}
