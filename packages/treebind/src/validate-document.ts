import { type Bindings, CALL_RULES, checkOptions, type Input, type ReadOptions, rules } from '@treebind/core';
import { checkXml, SCHEMA_RULE } from '@treebind/xml';
import { everyIssue, resultOf, type ValidationResult } from './validate';

/**
 * Checks an XML document against a schema without binding it, and gives every issue with its line.
 * @example const { valid, issues } = validateDocument(bytes, loadSchema('invoice.xsd'));
 */
export function validateDocument(
  input: Input,
  schema: Bindings,
  options: Pick<ReadOptions, 'encoding' | 'limits'> = {},
): ValidationResult {
  checkOptions({ schema: schema ?? false }, { schema: SCHEMA_RULE });
  const checked = checkOptions(options, { limits: CALL_RULES.limits, encoding: rules.text });
  return resultOf(() => checkXml(input, schema, { ...checked, limits: everyIssue(checked.limits, checked) }));
}
