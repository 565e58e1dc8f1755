import { checkOptions, type Model, type ReadOptions, refuse, rules, type Shape, type TypeLike } from '@treebind/core';
import { describeJson, describeXml, type JsonSchema } from '@treebind/describe';
import { DOCUMENT_JSON_RULES, type DocumentJsonOptions } from '@treebind/document-json';
import { JSON_READ_RULES, type JsonOptions, withIJson } from '@treebind/json';
import { type RootOptions, XML_WRITE_RULES } from '@treebind/xml';
import { configurationOf } from './call';
import type { Context } from './context';

export interface XsdOptions extends RootOptions {
  /** The context whose mappings and default options count. */
  readonly context?: Context;
}

export interface JsonSchemaOptions
  extends XsdOptions,
    Omit<DocumentJsonOptions, 'mediaType'>,
    Omit<JsonOptions, 'iJson'>,
    Pick<ReadOptions, 'unknown'> {
  /** `'json'` (the default) is what `toJson` writes; `'document'` is what `marshal` writes as `application/json`. */
  readonly spelling?: 'json' | 'document';
  /** Whether to describe what is written (`'output'`, the default) or what is read. */
  readonly direction?: 'input' | 'output';
  /** Where the definitions stand: `'#/$defs/'` by default, and `'#/components/schemas/'` for OpenAPI. */
  readonly definitions?: string;
}

type Types = TypeLike | readonly TypeLike[] | undefined;

const XSD_RULES: rules.Rules<XsdOptions> = { context: rules.anything, root: rules.text, namespace: rules.text };

/**
 * Writes an XML Schema 1.0 for some types, or without any for the classes of a context: a text for each file name, the main file first.
 * @example for (const [name, text] of Object.entries(toXsd(Order))) writeFileSync(name, text);
 */
export function toXsd(types: Types, options: XsdOptions = {}): Record<string, string> {
  const { context, ...stated } = checkOptions(options, XSD_RULES);
  const configuration = configurationOf(context);
  const model = configuration.model('xml');
  return describeXml(model, shapesOf(types, model), { ...configuration.defaults, ...stated });
}

/**
 * Gives a JSON Schema 2020-12 for some types, or without any for the classes of a context.
 * @example const { components } = toJsonSchema([Order, Invoice], { definitions: '#/components/schemas/' });
 */
export function toJsonSchema(types: Types, options: JsonSchemaOptions = {}): JsonSchema {
  const { mediaType: _, ...documentRules } = DOCUMENT_JSON_RULES;
  const { context, ...stated } = checkOptions<JsonSchemaOptions>(options, {
    ...XSD_RULES,
    ...documentRules,
    namespaces: XML_WRITE_RULES.namespaces,
    bigNumbers: JSON_READ_RULES.bigNumbers,
    nonFinite: JSON_READ_RULES.nonFinite,
    unknown: JSON_READ_RULES.unknown,
    spelling: rules.choice('json', 'document'),
    direction: rules.choice('input', 'output'),
    definitions: new rules.Rule(
      "a pointer such as '#/components/schemas/'",
      (value) => typeof value === 'string' && /^#\/([\w$.-]+\/)+$/.test(value),
    ),
  });
  const configuration = configurationOf(context);
  const { spelling = 'json', direction = 'output', definitions = '#/$defs/' } = stated;
  const defaults: JsonOptions = configuration.defaults;
  const model = configuration.model(spelling === 'document' ? 'xml' : defaults.iJson ? 'iJson' : 'json');
  return describeJson(model, shapesOf(types, model), {
    ...withIJson(defaults),
    ...stated,
    spelling,
    direction,
    definitions,
  });
}

function shapesOf(types: Types, model: Model): Shape[] | undefined {
  const { classes, elements } = model.sources;
  const listed = types === undefined ? undefined : ([types].flat() as TypeLike[]);
  if ((listed?.length ?? classes.size + elements.size) === 0)
    refuse('usage', 'there is nothing to describe; give a type, or a context with classes');
  return listed?.map((type) => model.shapeOf(type));
}
