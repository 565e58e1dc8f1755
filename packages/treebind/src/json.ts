import { type Infer, type Input, rules, type TypeLike, UNKNOWN } from '@treebind/core';
import {
  JSON_READ_RULES,
  JSON_WRITE_RULES,
  type JsonReadOptions,
  type JsonWriteOptions,
  readJson,
  writeJson,
} from '@treebind/json';
import { type Configuration, STANDARD, type TypeOption } from './call';

export interface ToJsonOptions extends JsonWriteOptions, TypeOption {}

export interface FromJsonOptions extends JsonReadOptions {}

const TO_JSON_RULES: rules.Rules<ToJsonOptions> = { ...JSON_WRITE_RULES, type: rules.anything };

/**
 * Validates a value and writes it as JSON.
 * @example toJson(order, { indent: 2 });
 */
export function toJson(value: unknown, options?: ToJsonOptions): string {
  return toJsonWith(STANDARD, value, options);
}

/**
 * Reads JSON into a validated value of a type, or without one into plain data.
 * @example const order = fromJson(bytes, Order);
 */
export function fromJson<X extends TypeLike>(input: Input, type: X, options?: FromJsonOptions): Infer<X>;
export function fromJson(input: Input, type?: undefined, options?: FromJsonOptions): unknown;
export function fromJson(input: Input, type?: TypeLike, options?: FromJsonOptions): unknown {
  return fromJsonWith(STANDARD, input, type, options);
}

export function toJsonWith(configuration: Configuration, value: unknown, given?: ToJsonOptions): string {
  const options = configuration.options(given, TO_JSON_RULES);
  return writeJson(configuration.model, value, configuration.shapeOf(value, options), options).takeText();
}

export function fromJsonWith(
  configuration: Configuration,
  input: Input,
  type?: TypeLike,
  given?: FromJsonOptions,
): unknown {
  const { model } = configuration;
  return readJson(
    model,
    input,
    type === undefined ? UNKNOWN : model.shapeOf(type),
    configuration.options(given, JSON_READ_RULES),
  );
}
