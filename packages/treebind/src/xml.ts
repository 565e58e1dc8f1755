import { type Infer, type Input, NamedElement, refuse, rules, type TypeLike } from '@treebind/core';
import {
  readXml,
  writeXml,
  XML_READ_RULES,
  XML_WRITE_RULES,
  type XmlReadOptions,
  type XmlWriteOptions,
} from '@treebind/xml';
import { type Configuration, STANDARD, type TypeOption } from './call';

export interface MarshalOptions extends XmlWriteOptions, TypeOption {}

export interface UnmarshalOptions extends XmlReadOptions {}

/**
 * Validates a value and writes it as an XML document.
 * @example marshal(order, { indent: 2 });
 */
export function marshal(value: unknown, options?: MarshalOptions): string {
  return marshalWith(STANDARD, value, options);
}

/**
 * Reads an XML document into a validated value of a type.
 * @example const order = unmarshal(bytes, Order);
 */
export function unmarshal<X extends TypeLike>(input: Input, type: X, options?: UnmarshalOptions): Infer<X> {
  return unmarshalWith(STANDARD, input, type, options) as Infer<X>;
}

export function marshalWith(configuration: Configuration, given: unknown, stated?: MarshalOptions): string {
  const checked = configuration.options<MarshalOptions>(stated, { ...XML_WRITE_RULES, type: rules.anything });
  const [value, options]: [unknown, MarshalOptions] =
    given instanceof NamedElement
      ? [given.value, { ...checked, root: given.name, namespace: given.namespace }]
      : [given, checked];
  return writeXml(configuration.model, value, configuration.shapeOf(value, options), options).takeText();
}

export function unmarshalWith(
  configuration: Configuration,
  input: Input,
  type?: TypeLike,
  given?: UnmarshalOptions,
): unknown {
  const { model } = configuration;
  if (type === undefined && model.sources.classes.size === 0)
    refuse('usage', 'unmarshal needs a type, or a context with classes to pick among');
  return readXml(
    model,
    input,
    type === undefined ? undefined : model.shapeOf(type),
    configuration.options(given, XML_READ_RULES),
  );
}
