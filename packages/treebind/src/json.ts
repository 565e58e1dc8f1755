import { type Infer, type Input, type Model, rules, type Shape, type TypeLike, UNKNOWN } from '@treebind/core';
import {
  JSON_READ_RULES,
  JSON_WRITE_RULES,
  type JsonReadOptions,
  type JsonWriteOptions,
  openPlain,
  openText,
  readJson,
  writeJson,
  writePlain,
} from '@treebind/json';
import { type Configuration, STANDARD, shapeToRead, shapeToWrite, type TypeOption } from './call';

export interface ToJsonOptions extends JsonWriteOptions, TypeOption {}

export interface FromJsonOptions extends JsonReadOptions {}

const TO_JSON_RULES: rules.Rules<ToJsonOptions> = { ...JSON_WRITE_RULES, type: rules.anything };

/**
 * Validates a value and writes it as JSON.
 * @example toJson(order, { indent: 2 });
 */
export function toJson(value: unknown, options?: ToJsonOptions): string {
  return writeWith(STANDARD, writeJson, value, options).takeText();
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

/** Does what `toJson` does, and gives UTF-8 bytes. */
export function toJsonBytes(value: unknown, options?: ToJsonOptions): Uint8Array {
  return writeWith(STANDARD, writeJson, value, options).takeBytes();
}

/**
 * Does what `toJson` does, and gives plain data for JSON.stringify in place of text. Digits that a number cannot hold are a string.
 * @example response.json(toPlain(order));
 */
export function toPlain(value: unknown, options?: ToJsonOptions): unknown {
  return writeWith(STANDARD, writePlain, value, options);
}

/**
 * Does what `fromJson` does, with data that has been parsed already.
 * @example const order = fromPlain(request.body, Order);
 */
export function fromPlain<X extends TypeLike>(data: unknown, type: X, options?: FromJsonOptions): Infer<X> {
  return fromPlainWith(STANDARD, data, type, options) as Infer<X>;
}

export function writeWith<T>(
  configuration: Configuration,
  write: (model: Model, value: unknown, shape: Shape, options: JsonWriteOptions) => T,
  value: unknown,
  given?: ToJsonOptions,
): T {
  const options = configuration.options(given, TO_JSON_RULES);
  const model = configuration.model(options.iJson ? 'iJson' : 'json');
  return write(model, value, shapeToWrite(model, value, options), options);
}

export function fromJsonWith(
  configuration: Configuration,
  input: Input,
  type?: TypeLike,
  given?: FromJsonOptions,
): unknown {
  const options = configuration.options(given, JSON_READ_RULES);
  const model = configuration.model(options.iJson ? 'iJson' : 'json');
  return readJson(model, openText, input, shapeToRead(model, type, options) ?? UNKNOWN, options);
}

/** It takes the strings that `toPlain` gives for big numbers. */
export function fromPlainWith(
  configuration: Configuration,
  data: unknown,
  type: TypeLike,
  given?: FromJsonOptions,
): unknown {
  const options = configuration.options(given, JSON_READ_RULES);
  const model = configuration.model(options.iJson ? 'iJson' : 'json');
  return readJson(model, openPlain, data, shapeToRead(model, type, options) ?? UNKNOWN, {
    bigNumbers: 'safe',
    ...options,
  });
}
