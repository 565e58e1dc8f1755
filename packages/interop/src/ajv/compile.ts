import {
  BindingError,
  describeThrown,
  describeValue,
  expectedFound,
  type Fields,
  formatPath,
  type Input,
  isBytes,
  isPlainObject,
  quote,
  Run,
  refuse,
} from '@treebind/core';
import { openPlain, openText, readUntyped } from '@treebind/json';
import {
  _,
  Ajv,
  type AnySchema,
  type CodeKeywordDefinition,
  type ErrorObject,
  MissingRefError,
  Name,
  type Options,
} from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { compareExactly, Originals } from './exact';
import { findingsOf } from './findings';

/** A JSON Schema as plain data, or as JSON text or bytes. */
export type JsonSchemaSource = object | boolean | Input;

export interface AjvOptions {
  /** The schemas that `$ref` may lead to, by their URIs. Each is known by its `$id` too. */
  readonly schemas?: { readonly [uri: string]: JsonSchemaSource };
  /** More string formats, or others in place of the built-in ones. */
  readonly formats?: { readonly [name: string]: RegExp | ((text: string) => boolean) };
}

const DIALECTS: Record<string, (options: Options) => Ajv> = {
  'draft/2020-12': (options) => new Ajv2020(options),
  'draft/2019-09': (options) => new Ajv2019(options),
  'draft-07': (options) => new Ajv({ ...options, ignoreKeywordsWithRef: true }),
};

/** Gives the function that finds the errors of plain data, in which an integer may be a bigint. */
export function compile(
  source: JsonSchemaSource,
  { schemas = {}, formats = {} }: AjvOptions,
): (data: unknown) => readonly ErrorObject[] {
  const main = load(source);
  const dialect = main.dialect ?? 'draft/2020-12';
  const ajv = DIALECTS[dialect]({
    allErrors: true,
    strict: false,
    logger: false,
    ownProperties: true,
    validateSchema: false,
  });
  const originals = new Originals();
  addFormats(ajv, { keywords: false });
  compareExactly(ajv, originals);
  countTriedErrors(ajv);
  for (const [name, format] of Object.entries(formats)) {
    if (typeof format === 'function') ajv.addFormat(name, format);
    // Unlike test, search keeps no state in a global expression.
    else if (typeof format?.test === 'function') ajv.addFormat(name, (text) => text.search(format) >= 0);
    else refuse('usage', expectedFound(`a RegExp or a function for the format ${quote(name)}`, describeValue(format)));
  }

  function checked({ schema, dialect: own = dialect }: Loaded, file?: string): AnySchema {
    if (own !== dialect) refuse('mapping', `${file} is of ${own}, and cannot be used from a schema of ${dialect}`);
    const rounded = originals.rounded(schema) as AnySchema;
    if (ajv.validateSchema(rounded)) return rounded;
    throw new BindingError(
      findingsOf(ajv.errors ?? [], schema).map(({ steps, message }) => ({
        code: 'mapping',
        message: `the JSON Schema is not valid: ${message}`,
        path: formatPath(steps),
        ...(file && { file }),
      })),
    );
  }

  try {
    for (const [uri, other] of Object.entries(schemas)) ajv.addSchema(checked(load(other), uri), uri);
    const validate = ajv.compile(checked(main));
    if ('$async' in validate) refuse('mapping', 'a schema with $async cannot answer at once');
    return (data) => {
      originals.root = typeof data === 'object' ? undefined : data;
      return validate(originals.rounded(data)) ? [] : (validate.errors ?? []);
    };
  } catch (cause) {
    if (cause instanceof BindingError) throw cause;
    const message =
      cause instanceof MissingRefError
        ? `the $ref to ${cause.missingRef} leads nowhere; nothing is fetched, so give other schemas in the schemas option`
        : `Ajv cannot compile the schema: ${describeThrown(cause)}`;
    throw new BindingError([{ code: 'mapping', message, path: '$', cause }]);
  }
}

interface Loaded {
  readonly schema: Fields | boolean;
  readonly dialect?: string;
}

/** Makes a copy without `$schema`, of which Ajv knows only one spelling. */
function load(source: JsonSchemaSource): Loaded {
  const run = new Run('json', {});
  const input = typeof source === 'string' || isBytes(source) ? openText(source, run) : openPlain(source, run);
  const data = run.complete(() => {
    const value = readUntyped(input);
    input.finish();
    return value;
  });
  if (typeof data === 'boolean') return { schema: data };
  if (!isPlainObject(data)) return refuse('usage', expectedFound('a JSON Schema', describeValue(data ?? source)));
  const { $schema, ...schema } = data;
  if ($schema === undefined) return { schema };
  const dialect = /^https?:\/\/json-schema\.org\/(.+)\/schema#?$/.exec(String($schema))?.[1] ?? '';
  if (Object.hasOwn(DIALECTS, dialect)) return { schema, dialect };
  return refuse('mapping', expectedFound('2020-12, 2019-09 or draft-07 in $schema', describeValue(dialect || $schema)));
}

/** Ajv lists the errors of failed branches before their keyword's own, and across a `$ref` nothing shows that they are its. */
function countTriedErrors(ajv: Ajv): void {
  for (const keyword of ['anyOf', 'oneOf', 'contains', 'propertyNames']) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    definition.trackErrors = true;
    definition.error = {
      message: definition.error?.message ?? keyword,
      params: ({ errsCount, params }) =>
        _`{tried: ${new Name('errors')} - ${errsCount}, passingSchemas: ${params.passing ?? null}, name: ${params.propertyName ?? null}}`,
    };
  }
}
