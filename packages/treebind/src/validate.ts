import { BindingError, CALL_RULES, type CallOptions, type Issue, NamedElement, Run, rules } from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { type Configuration, STANDARD, shapeToWrite, type TypeOption } from './call';

export interface ValidateOptions extends CallOptions, TypeOption {}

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
  const options = configuration.options<ValidateOptions>(stated, { ...CALL_RULES, type: rules.anything });
  const value = given instanceof NamedElement && options.type === undefined ? given.value : given;
  const model = configuration.model('validation');
  const check = model.engine(createValidator).check(shapeToWrite(model, value, options));
  const run = new Run(undefined, {
    user: options.user,
    limits: { ...options.limits, issues: stated?.limits?.issues ?? Number.POSITIVE_INFINITY },
  });
  try {
    run.complete(() => check(value, run));
    return { valid: true, issues: [] };
  } catch (error) {
    if (!(error instanceof BindingError) || error.issues[0].code === 'mapping') throw error;
    return { valid: false, issues: error.issues };
  }
}
