import {
  type Infer,
  type Input,
  rules,
  SELECT_RULES,
  type SelectOptions,
  STREAM_RULES,
  type StreamOptions,
  type StreamSource,
  type TypeLike,
  transformed,
  UNKNOWN,
} from '@treebind/core';
import { JSON_READ_RULES, JSON_WRITE_RULES, jsonItemReader, jsonItemWriter, type LinesOption } from '@treebind/json';
import { type Configuration, STANDARD, shapeToRead, statedShape } from './call';
import type { FromJsonOptions, ToJsonOptions } from './json';

export interface FromJsonStreamOptions extends Omit<FromJsonOptions, 'into'>, SelectOptions, LinesOption {}

export interface ToJsonStreamOptions extends ToJsonOptions, StreamOptions, LinesOption {}

/**
 * Reads the items of a JSON array, or JSON Lines, one at a time.
 * @example for await (const order of fromJsonStream(response.body, Order, { select: 'orders' })) save(order);
 */
export function fromJsonStream<X extends TypeLike>(
  source: StreamSource<Input>,
  type: X,
  options?: FromJsonStreamOptions,
): AsyncGenerator<Infer<X>, void, undefined> {
  return fromJsonStreamWith(STANDARD, source, type, options);
}

/**
 * Writes items as a JSON array, or as JSON Lines, and gives its text piece by piece.
 * @example await pipeline(toJsonStream(orders), createWriteStream('orders.json'));
 */
export function toJsonStream(
  items: StreamSource<unknown>,
  options?: ToJsonStreamOptions,
): AsyncGenerator<string, void, undefined> {
  return toJsonStreamWith(STANDARD, items, options);
}

export function fromJsonStreamWith<T>(
  configuration: Configuration,
  source: StreamSource<Input>,
  type: TypeLike | undefined,
  given?: FromJsonStreamOptions,
): AsyncGenerator<T, void, undefined> {
  const options = configuration.options<FromJsonStreamOptions>(given, {
    ...JSON_READ_RULES,
    ...SELECT_RULES,
    lines: rules.flag,
  });
  const model = configuration.model(options.iJson ? 'iJson' : 'json');
  return transformed(
    source,
    options.signal,
    jsonItemReader(model, shapeToRead(model, type, options) ?? UNKNOWN, options),
  ) as AsyncGenerator<T, void, undefined>;
}

export function toJsonStreamWith(
  configuration: Configuration,
  items: StreamSource<unknown>,
  given?: ToJsonStreamOptions,
): AsyncGenerator<string, void, undefined> {
  const options = configuration.options<ToJsonStreamOptions>(given, {
    ...JSON_WRITE_RULES,
    ...STREAM_RULES,
    lines: rules.flag,
    type: rules.anything,
  });
  const model = configuration.model(options.iJson ? 'iJson' : 'json');
  return transformed(items, options.signal, jsonItemWriter(model, statedShape(model, options.type, options), options));
}
