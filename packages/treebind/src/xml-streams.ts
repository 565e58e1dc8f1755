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
} from '@treebind/core';
import {
  type ItemOption,
  XML_READ_RULES,
  XML_WRITE_RULES,
  type XmlReadOptions,
  type XmlWriteOptions,
  xmlItemReader,
  xmlItemWriter,
} from '@treebind/xml';
import { type Configuration, STANDARD, shapeToRead, statedShape, type TypeOption } from './call';

export interface UnmarshalStreamOptions extends Omit<XmlReadOptions, 'into' | 'parser'>, SelectOptions {
  readonly select: string;
}

export interface MarshalStreamOptions extends XmlWriteOptions, StreamOptions, ItemOption, TypeOption {
  readonly root: string;
}

/**
 * Reads the elements at a path of an XML document, one at a time.
 * @example for await (const order of unmarshalStream(createReadStream('batch.xml'), Order, { select: 'batch/order' })) save(order);
 */
export function unmarshalStream<X extends TypeLike>(
  source: StreamSource<Input>,
  type: X,
  options: UnmarshalStreamOptions,
): AsyncGenerator<Infer<X>, void, undefined> {
  return unmarshalStreamWith(STANDARD, source, type, options);
}

/**
 * Writes items inside a root element, and gives the document piece by piece.
 * @example await pipeline(marshalStream(orders, { root: 'batch' }), createWriteStream('batch.xml'));
 */
export function marshalStream(
  items: StreamSource<unknown>,
  options: MarshalStreamOptions,
): AsyncGenerator<string, void, undefined> {
  return marshalStreamWith(STANDARD, items, options);
}

export function unmarshalStreamWith<T>(
  configuration: Configuration,
  source: StreamSource<Input>,
  type: TypeLike | undefined,
  given: UnmarshalStreamOptions,
): AsyncGenerator<T, void, undefined> {
  const options = configuration.options<UnmarshalStreamOptions>(given, { ...XML_READ_RULES, ...SELECT_RULES });
  const model = configuration.model('xml');
  return transformed(
    source,
    options.signal,
    xmlItemReader(model, shapeToRead(model, type, options), options),
  ) as AsyncGenerator<T, void, undefined>;
}

export function marshalStreamWith(
  configuration: Configuration,
  items: StreamSource<unknown>,
  given: MarshalStreamOptions,
): AsyncGenerator<string, void, undefined> {
  const options = configuration.options<MarshalStreamOptions>(given, {
    ...XML_WRITE_RULES,
    ...STREAM_RULES,
    item: rules.text,
    type: rules.anything,
  });
  const model = configuration.model('xml');
  return transformed(items, options.signal, xmlItemWriter(model, statedShape(model, options.type, options), options));
}
