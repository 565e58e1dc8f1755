import { NAMINGS } from '../model/naming';
import type { Facets } from '../types/type';
import type { PropertyDeclaration, TypeDeclaration } from './declaration';
import { anything, callback, choice, count, either, flag, Rule, type Rules, table, text } from './rules';

export const namingRule = either(choice(...Object.keys(NAMINGS)), callback);

export const FACET_RULES: Rules<Facets> = {
  min: anything,
  max: anything,
  minExclusive: anything,
  maxExclusive: anything,
  length: count,
  minLength: count,
  maxLength: count,
  pattern: either(text, new Rule('a RegExp', (value) => typeof (value as RegExp).test === 'function')),
  totalDigits: count,
  fractionDigits: count,
};

export const PROPERTY_RULES: Rules<PropertyDeclaration> = {
  type: anything,
  name: text,
  facets: FACET_RULES,
  json: { name: text },
  xml: { as: choice('element', 'attribute', 'text'), name: text, namespace: text, wrapper: text, cdata: flag },
};

export const TYPE_RULES: Rules<TypeDeclaration> = {
  access: choice('declared', 'fields'),
  naming: namingRule,
  xml: { root: text, namespace: text },
  properties: table,
};
