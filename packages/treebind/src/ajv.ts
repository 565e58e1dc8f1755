import { CALL_RULES, checkOptions, type Infer, type Input, rules, type TypeLike } from '@treebind/core';
import { type AjvOptions, compileCheck, type JsonSchemaSource } from '@treebind/interop/ajv';
import { JSON_READ_RULES, openPlain, openText, writeJson } from '@treebind/json';
import { configurationOf } from './call';
import type { Context } from './context';
import { type FromJsonOptions, fromJsonWith, fromPlainWith, type ToJsonOptions, writeWith } from './json';
import { everyIssue, resultOf, type ValidationResult } from './validate';

export interface CompileJsonSchemaOptions extends AjvOptions {
  /** The context that binds, and whose default options hold. */
  readonly context?: Context;
}

/** A compiled JSON Schema. Its methods may be passed on alone. */
export interface JsonSchemaValidator {
  /** Checks JSON text or bytes, and gives every issue with its line. */
  validate(
    input: Input,
    options?: Pick<FromJsonOptions, 'encoding' | 'lenient' | 'duplicates' | 'limits'>,
  ): ValidationResult;
  /** Checks data that has been parsed already. */
  validatePlain(data: unknown, options?: Pick<FromJsonOptions, 'limits'>): ValidationResult;
  /** Holds a document to the schema, and then binds it. */
  fromJson<X extends TypeLike>(input: Input, type: X, options?: FromJsonOptions): Infer<X>;
  fromPlain<X extends TypeLike>(data: unknown, type: X, options?: FromJsonOptions): Infer<X>;
  /** Writes a value, and holds the text to the schema. */
  toJson(value: unknown, options?: ToJsonOptions): string;
}

/**
 * Compiles a JSON Schema with Ajv, which needs `eval`. Nothing is fetched: what it refers to goes in `schemas`.
 * @example const { valid, issues } = compileJsonSchema(schema).validate(bytes);
 */
export function compileJsonSchema(
  schema: JsonSchemaSource,
  options: CompileJsonSchemaOptions = {},
): JsonSchemaValidator {
  const { context, ...rest } = checkOptions(options, {
    context: rules.table,
    schemas: rules.table,
    formats: rules.table,
  });
  const configuration = configurationOf(context);
  const check = compileCheck(schema, rest);

  function resultFor<Source>(
    open: Parameters<typeof check<Source>>[0],
    source: Source,
    given: FromJsonOptions | undefined,
    known: object,
  ): ValidationResult {
    const stated = configuration.options(given, known as rules.Rules<FromJsonOptions>);
    return resultOf(() =>
      check(open, source, { ...stated, onIssue: undefined, limits: everyIssue(stated.limits, given) }),
    );
  }

  function checkFirst<Source>(
    open: Parameters<typeof check<Source>>[0],
    source: Source,
    given?: FromJsonOptions,
  ): void {
    const stated = configuration.options(given, JSON_READ_RULES);
    // Binding reports the repeats.
    if (stated.validate !== false)
      check(open, source, { ...stated, duplicates: stated.duplicates === 'first' ? 'first' : 'last' });
  }

  const { limits, encoding, lenient, duplicates } = JSON_READ_RULES;
  return {
    validate: (input, given) => resultFor(openText, input, given, { limits, encoding, lenient, duplicates }),
    validatePlain: (data, given) => resultFor(openPlain, data, given, { limits: CALL_RULES.limits }),
    fromJson(input, type, given) {
      checkFirst(openText, input, given);
      return fromJsonWith(configuration, input, type, given) as Infer<typeof type>;
    },
    fromPlain(data, type, given) {
      checkFirst(openPlain, data, given);
      return fromPlainWith(configuration, data, type, given) as Infer<typeof type>;
    },
    toJson: (value, given) =>
      writeWith(
        configuration,
        (model, tree, shape, stated) => {
          const text = writeJson(model, tree, shape, stated).takeText();
          const openUnseen: typeof openText = (written, run) =>
            openText(written, Object.assign(run, { hasLines: false }));
          const { validate, onIssue, nonFinite } = stated;
          if (validate !== false) check(openUnseen, text, { onIssue, nonFinite, limits: stated.limits });
          return text;
        },
        value,
        given,
      ),
  };
}
