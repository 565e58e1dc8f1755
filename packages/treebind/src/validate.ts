import {
  BindingError,
  CALL_RULES,
  type CallOptions,
  type Issue,
  type Limits,
  NamedElement,
  Run,
  rules,
  type ValidationScope,
  VIEW_RULE,
  type ViewOption,
} from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { expandedName, grammarOf, SCHEMA_RULE, type SchemaOption } from '@treebind/xml';
import { type Configuration, STANDARD, shapeToWrite, statedShape, type TypeOption } from './call';

export interface ValidateOptions extends CallOptions, TypeOption, SchemaOption, ViewOption {
  /** The whole `'tree'` (the default), a `'subtree'` whose references may lead outside of it, or one `'object'` without those that it holds. */
  readonly scope?: ValidationScope;
}

export interface ValidationResult {
  readonly valid: boolean;
  readonly issues: readonly Issue[];
}

/**
 * Checks a content tree against its mapping and gives every issue. It writes nothing, and throws only for a faulty mapping or call.
 * @example const { valid, issues } = validate(order);
 */
export function validate(value: unknown, options?: ValidateOptions): ValidationResult {
  return validateWith(STANDARD, value, options);
}

export function validateWith(configuration: Configuration, given: unknown, stated?: ValidateOptions): ValidationResult {
  const options = configuration.options<ValidateOptions>(stated, {
    ...CALL_RULES,
    type: rules.anything,
    schema: SCHEMA_RULE,
    view: VIEW_RULE,
    scope: rules.choice('tree', 'subtree', 'object'),
  });
  const model = configuration.model('validation');
  const isNamed = given instanceof NamedElement && options.type === undefined;
  const grammar = options.schema
    ? grammarOf(options.schema)
    : isNamed
      ? model.sources.schemaElements.get(expandedName(given))
      : undefined;
  const value = isNamed ? given.value : given;
  const check = grammar ? undefined : model.engine(createValidator).check(shapeToWrite(model, value, options));
  const run = new Run(undefined, {
    user: options.user,
    view: options.view,
    limits: everyIssue(options.limits, stated),
  });
  run.scope = options.scope ?? run.scope;
  return resultOf(() =>
    run.complete(() =>
      check
        ? check(value, run)
        : grammar?.check(
            model.xmlModel(),
            given,
            run,
            options.view === undefined
              ? statedShape(model.xmlModel(), options.type, {})
              : shapeToWrite(model.xmlModel(), value, options),
          ),
    ),
  );
}

/** A context's limit on issues is for reading and writing. */
export function everyIssue(limits: Limits | undefined, stated: CallOptions | undefined): Limits {
  return { ...limits, issues: stated?.limits?.issues ?? Number.POSITIVE_INFINITY };
}

export function resultOf(check: () => void): ValidationResult {
  try {
    check();
    return { valid: true, issues: [] };
  } catch (error) {
    if (!(error instanceof BindingError) || error.issues[0].code === 'mapping' || error.issues[0].code === 'usage')
      throw error;
    return { valid: false, issues: error.issues };
  }
}
