import { READ_RULES, type ReadOptions, rules, WRITE_RULES, type WriteOptions } from '@treebind/core';

/** Options of reading and of writing JSON. */
export interface JsonOptions {
  /**
   * How `t.bigint` and `t.decimal` are written: as `'bare'` numbers (the default), as a `'string'`, or as a string only where a
   * double would round them (`'safe'`). With either of the last two, reading takes both forms.
   */
  readonly bigNumbers?: 'bare' | 'string' | 'safe';
  /** What stands for NaN and Infinity: nothing (`'reject'`, the default), a `'string'`, a bare `'literal'` that is no JSON, or `'null'`. */
  readonly nonFinite?: 'reject' | 'string' | 'literal' | 'null';
  /** Keeps to the I-JSON profile (RFC 7493). */
  readonly iJson?: boolean;
}

/** Options of reading JSON. */
export interface JsonReadOptions extends ReadOptions, JsonOptions {
  /** Takes comments, single quotes, names without quotes and trailing commas. */
  readonly lenient?: boolean;
  /** Takes a string, a number or a boolean for another of these that it spells, such as `"7"` for 7. */
  readonly coerce?: boolean;
}

/** Options of writing JSON. */
export interface JsonWriteOptions extends WriteOptions, JsonOptions {
  /** Escapes `< > & = '` and the Unicode line separators, so that the text can stand in a script element. */
  readonly htmlSafe?: boolean;
}

const JSON_RULES: rules.Rules<JsonOptions> = {
  bigNumbers: rules.choice('bare', 'string', 'safe'),
  nonFinite: rules.choice('reject', 'string', 'literal', 'null'),
  iJson: rules.flag,
};

export const JSON_READ_RULES: rules.Rules<JsonReadOptions> = {
  ...READ_RULES,
  ...JSON_RULES,
  lenient: rules.flag,
  coerce: rules.flag,
};

export const JSON_WRITE_RULES: rules.Rules<JsonWriteOptions> = { ...WRITE_RULES, ...JSON_RULES, htmlSafe: rules.flag };

/** The options of a call that runs a JSON engine. */
export function jsonOptions(run: { readonly options: ReadOptions }): JsonReadOptions & JsonWriteOptions {
  return run.options;
}
