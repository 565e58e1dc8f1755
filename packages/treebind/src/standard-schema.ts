import type { StandardSchemaV1 } from '@standard-schema/spec';
import { checkOptions, type Infer, isPlainObject, parsePath, rules, scalars, type TypeLike } from '@treebind/core';
import { configurationOf } from './call';
import type { Context } from './context';
import { fromPlainWith } from './json';
import { resultOf, validateWith } from './validate';

/**
 * A type as a Standard Schema. It binds plain data as `fromPlain` does; an instance is validated and given back as it is.
 * @example procedure.input(standardSchema(Order));
 */
export function standardSchema<X extends TypeLike>(
  type: X,
  options: { readonly context?: Context } = {},
): StandardSchemaV1<unknown, Infer<X>> {
  const configuration = configurationOf(checkOptions(options, { context: rules.table }).context);
  // Without a type, reading would let anything pass.
  if (type === undefined) configuration.model('json').shapeOf(type);
  const validate = (given: unknown): StandardSchemaV1.Result<Infer<X>> => {
    let value = given;
    const { valid, issues } = isInstance(given)
      ? validateWith(configuration, given, { type })
      : resultOf(() => {
          value = fromPlainWith(configuration, given, type);
        });
    return valid
      ? { value: value as Infer<X> }
      : { issues: issues.map((issue) => ({ ...issue, path: parsePath(issue.path) })) };
  };
  return { '~standard': { version: 1, vendor: 'treebind', validate } };
}

function isInstance(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !isPlainObject(value) &&
    !scalars.date.is(value)
  );
}
