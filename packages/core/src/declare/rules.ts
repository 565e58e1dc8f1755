import { describeValue, expectedFound, oneOf, quote } from '../issues/messages';
import { suggest } from '../issues/suggest';

/** A test of one setting. */
export class Rule {
  readonly expected: string;
  readonly test: (value: unknown) => boolean;

  constructor(expected: string, test: (value: unknown) => boolean) {
    this.expected = expected;
    this.test = test;
  }
}

export interface RuleTable {
  readonly [key: string]: Rule | RuleTable;
}

/** A rule for each setting of `T`. The compiler keeps the two in step. */
export type Rules<T> = { readonly [K in keyof T]-?: Rule | Rules<NonNullable<T[K]>> };

export const anything = new Rule('anything', () => true);
export const text = new Rule('a string', (value) => typeof value === 'string');
export const flag = new Rule('true or false', (value) => typeof value === 'boolean');
export const callback = new Rule('a function', (value) => typeof value === 'function');
export const count = new Rule(
  'a whole number',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
);
export const table = new Rule('an object', (value) => typeof value === 'object' && !Array.isArray(value));
export const list = new Rule('an array', Array.isArray);
export const number = new Rule('a number', Number.isFinite);
export const texts = new Rule('an array of strings', (value) => Array.isArray(value) && value.every(text.test));

export function choice(...values: readonly string[]): Rule {
  return new Rule(oneOf(values.map(quote)), (value) => values.includes(value as string));
}

export function either(...rules: readonly Rule[]): Rule {
  return new Rule(oneOf(rules.map(({ expected }) => expected)), (value) => rules.some((rule) => rule.test(value)));
}

/** Gives the settings that keep their rules and reports the others, so that a typing mistake in plain JavaScript is not lost. */
export function checkSettings<T>(
  settings: unknown,
  rules: Rules<T>,
  report: (message: string) => void,
  prefix = '',
  keepsNull = false,
): T {
  const kept: Record<string, unknown> = {};
  if (settings === null || !table.test(settings)) {
    report(expectedFound(`an object${prefix && ` for ${prefix.slice(0, -1)}`}`, describeValue(settings)));
    return kept as T;
  }
  for (const [key, value] of Object.entries(settings as object)) {
    const rule = Object.hasOwn(rules, key) ? (rules as RuleTable)[key] : undefined;
    if (value === undefined || (value === null && !keepsNull)) continue;
    if (!rule) report(`${quote(prefix + key)} is not known here${suggest(key, Object.keys(rules))}`);
    else if (value === null) kept[key] = null;
    else if (!(rule instanceof Rule)) kept[key] = checkSettings(value, rule, report, `${prefix}${key}.`, keepsNull);
    else if (rule.test(value)) kept[key] = value;
    else report(expectedFound(`${rule.expected} for ${prefix}${key}`, describeValue(value)));
  }
  return kept as T;
}
