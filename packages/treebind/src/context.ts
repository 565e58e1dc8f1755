import {
  checkOptions,
  type Infer,
  type Input,
  MAPPING_RULES,
  type MappingOptions,
  objectOf,
  refuse,
  type rules,
  type StreamSource,
  type TypeLike,
  type XmlDocumentNode,
} from '@treebind/core';
import { DOCUMENT_JSON_RULES } from '@treebind/document-json';
import { JSON_READ_RULES, JSON_WRITE_RULES, writeJson, writePlain } from '@treebind/json';
import { XML_READ_RULES, XML_WRITE_RULES, type XmlSource } from '@treebind/xml';
import { CONFIGURATION, Configuration } from './call';
import { type FromJsonOptions, fromJsonWith, fromPlainWith, type ToJsonOptions, writeWith } from './json';
import {
  type FromJsonStreamOptions,
  fromJsonStreamWith,
  type ToJsonStreamOptions,
  toJsonStreamWith,
} from './json-streams';
import { refresher } from './refresh';
import { type ValidateOptions, type ValidationResult, validateWith } from './validate';
import {
  type MarshalBytesOptions,
  type MarshalOptions,
  marshalBytesWith,
  marshalNodesWith,
  marshalWith,
  type UnmarshalOptions,
  unmarshalWith,
} from './xml';
import {
  type MarshalStreamOptions,
  marshalStreamWith,
  type UnmarshalStreamOptions,
  unmarshalStreamWith,
} from './xml-streams';
import { getValueWith, setValueWith, type XPathOptions } from './xpath';

/** What a context adds to the mappings that classes carry, and the options that its calls take by default. */
export interface ContextOptions
  extends MappingOptions,
    Omit<ToJsonOptions & FromJsonOptions & MarshalOptions & UnmarshalOptions, 'type' | 'into'> {}

/** The operations under one configuration. It keeps its compiled mappings, so make it once. Its methods may be passed on alone. */
export interface Context {
  toJson(value: unknown, options?: ToJsonOptions): string;
  fromJson<X extends TypeLike>(input: Input, type: X, options?: FromJsonOptions): Infer<X>;
  fromJson(input: Input, type?: undefined, options?: FromJsonOptions): unknown;
  toJsonBytes(value: unknown, options?: ToJsonOptions): Uint8Array;
  toPlain(value: unknown, options?: ToJsonOptions): unknown;
  fromPlain<X extends TypeLike>(data: unknown, type: X, options?: FromJsonOptions): Infer<X>;
  marshal(value: unknown, options?: MarshalOptions): string;
  marshalBytes(value: unknown, options?: MarshalBytesOptions): Uint8Array;
  marshalNodes(value: unknown, options?: MarshalOptions): XmlDocumentNode;
  unmarshal<X extends TypeLike>(input: XmlSource, type: X, options?: UnmarshalOptions): Infer<X>;
  /** Picks among the context's classes by the root element. */
  unmarshal(input: XmlSource, type?: undefined, options?: UnmarshalOptions): unknown;
  fromJsonStream<X extends TypeLike>(
    source: StreamSource<Input>,
    type: X,
    options?: FromJsonStreamOptions,
  ): AsyncGenerator<Infer<X>, void, undefined>;
  toJsonStream(items: StreamSource<unknown>, options?: ToJsonStreamOptions): AsyncGenerator<string, void, undefined>;
  /** Without a type, it picks among the context's classes by each item's element. */
  unmarshalStream<X extends TypeLike | undefined>(
    source: StreamSource<Input>,
    type: X,
    options: UnmarshalStreamOptions,
  ): AsyncGenerator<X extends undefined ? unknown : Infer<X>, void, undefined>;
  marshalStream(items: StreamSource<unknown>, options: MarshalStreamOptions): AsyncGenerator<string, void, undefined>;
  validate(value: unknown, options?: ValidateOptions): ValidationResult;
  getValueByXPath(tree: object, path: string, options?: XPathOptions): unknown;
  setValueByXPath(tree: object, path: string, value: unknown, options?: XPathOptions): void;
  /** The class that the context knows by a name, be it one that it has made for its bindings. */
  type<T extends object = Record<string, unknown>>(name: string): new () => T;
  /** Settles once the sources of bindings have answered. It matters only where one is asynchronous. */
  readonly ready: Promise<void>;
  /** Asks the sources of bindings again, and gives a promise if one of them does. If it fails, the old mappings stay in force. */
  refresh(): undefined | Promise<void>;
}

/**
 * Makes a context, and throws all faults of its mappings together. Contexts affect neither each other nor the classes.
 * @example createContext({ classes: { Order, Line }, bindings: [loadBindings('partner.xml')], naming: 'snake_case' });
 */
export function createContext(options: ContextOptions = {}): Context {
  const known: rules.Rules<ContextOptions> = {
    ...MAPPING_RULES,
    ...JSON_READ_RULES,
    ...JSON_WRITE_RULES,
    ...XML_READ_RULES,
    ...XML_WRITE_RULES,
    ...DOCUMENT_JSON_RULES,
  };
  const checked = checkOptions(options, known);
  if ('into' in checked) refuse('usage', 'into is an option of one call');
  const configuration = new Configuration(undefined, checked);
  const refresh = refresher(configuration, {
    ...checked,
    xml: { ...checked.xml, namespaces: { ...checked.namespaces, ...checked.xml?.namespaces } },
  });
  const ready = Promise.resolve(refresh());
  // Whoever does not wait for it is told by the next call.
  ready.catch(() => {});
  const context: Context = {
    toJson: (value, given) => writeWith(configuration, writeJson, value, given).takeText(),
    toJsonBytes: (value, given) => writeWith(configuration, writeJson, value, given).takeBytes(),
    toPlain: (value, given) => writeWith(configuration, writePlain, value, given),
    fromPlain: (data, type, given) => fromPlainWith(configuration, data, type, given) as Infer<typeof type>,
    marshalBytes: (value, given) => marshalBytesWith(configuration, value, given),
    marshalNodes: (value, given) => marshalNodesWith(configuration, value, given),
    fromJson: (input: Input, type?: TypeLike, given?: FromJsonOptions) =>
      fromJsonWith(configuration, input, type, given),
    marshal: (value, given) => marshalWith(configuration, value, given),
    unmarshal: (input: XmlSource, type?: TypeLike, given?: UnmarshalOptions) =>
      unmarshalWith(configuration, input, type, given),
    fromJsonStream: (source, type, given) => fromJsonStreamWith(configuration, source, type, given),
    toJsonStream: (items, given) => toJsonStreamWith(configuration, items, given),
    unmarshalStream: (source, type, given) => unmarshalStreamWith(configuration, source, type, given),
    marshalStream: (items, given) => marshalStreamWith(configuration, items, given),
    validate: (value, given) => validateWith(configuration, value, given),
    getValueByXPath: (tree, path, given) => getValueWith(configuration, tree, path, given),
    setValueByXPath: (tree, path, value, given) => setValueWith(configuration, tree, path, value, given),
    type<T>(name: string) {
      const model = configuration.model('validation');
      const { names } = model.sources;
      const owner = names.classOf(String(name)) ?? refuse('usage', names.unknownType(String(name)));
      // A dynamic class gets its defaults when it is resolved.
      void objectOf(model.shapeOf(owner))?.properties;
      return owner as new () => T;
    },
    ready,
    refresh,
  };
  return Object.defineProperty(context, CONFIGURATION, { value: configuration });
}
