import { READ_RULES, type ReadOptions, type rules, WRITE_RULES, type WriteOptions } from '@treebind/core';

/** Options of reading JSON. */
export interface JsonReadOptions extends ReadOptions {}

/** Options of writing JSON. */
export interface JsonWriteOptions extends WriteOptions {}

export const JSON_READ_RULES: rules.Rules<JsonReadOptions> = READ_RULES;

export const JSON_WRITE_RULES: rules.Rules<JsonWriteOptions> = WRITE_RULES;
