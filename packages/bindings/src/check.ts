import { describeValue, expectedFound, type Fields, oneOf, quote, suggest } from '@treebind/core';
import type { ErrorObject } from 'ajv';
import { validate } from './generated/validator';
import type { Places } from './places';
import { schemaAt } from './vocabulary';

const KINDS: Record<string, string> = {
  boolean: 'true or false',
  integer: 'a whole number',
  object: 'an object',
  array: 'an array',
};

/** Reports where a document departs from the schema of bindings files. */
export function checkDocument(document: unknown, places: Places): void {
  if (validate(document)) return;
  for (const error of validate.errors ?? []) {
    const keys = error.instancePath
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const schema = schemaAt(keys);
    if (error.keyword === 'additionalProperties') {
      const key: string = error.params.additionalProperty;
      places.report(
        [...keys, key],
        `${quote(key)} is not known here${suggest(key, Object.keys(schema.properties ?? {}))}`,
      );
    } else if (schema.enum ? error.keyword === 'enum' : error.keyword !== 'anyOf') {
      places.report(
        keys,
        explain(
          error,
          keys.reduce<unknown>((holder, key) => (holder as Fields)[key], document),
        ),
      );
    }
  }
}

function explain({ keyword, params, message, instancePath }: ErrorObject, value: unknown): string {
  const found = describeValue(value);
  if (keyword === 'required') return `${quote(params.missingProperty)} is missing`;
  if (keyword === 'type')
    return expectedFound(
      oneOf(
        [params.type]
          .flat()
          .filter((type) => type !== 'null')
          .map((type) => KINDS[type] ?? `a ${type}`),
      ),
      found,
    );
  if (keyword !== 'enum') return `the value ${message}, found ${found}`;
  const allowed = (params.allowedValues as unknown[]).filter((choice) => choice !== null);
  const hint =
    instancePath === '/version'
      ? '; a later version takes a later treebind'
      : suggest(String(value), allowed.map(String));
  return expectedFound(oneOf(allowed.map(describeValue)), found) + hint;
}
