import {
  type Bindings,
  checkOptions,
  describeValue,
  expectedFound,
  Faults,
  GRAMMAR,
  type Input,
  isBytes,
  latin1,
  refuse,
  rules,
} from '@treebind/core';
import { ClassBinder } from './bind/classes';
import type { BinderCustomization } from './bind/customization';
import type { Schema } from './components/components';
import { checksOf } from './datatypes/datatype';
import { dtdToXsd } from './dtd/to-xsd';
import { Builder } from './load/builder';
import { Documents, type SchemaResolver, type SchemaSource } from './load/documents';
import { decoded, decodedAtNeed } from './load/encoding';
import type { SourceNode } from './load/source';
import { SchemaGrammar } from './validate/grammar';

export interface ParseSchemaOptions {
  /** Gives the documents that a schema includes or imports, and the external entities of a DTD. */
  readonly resolve?: SchemaResolver;
  /** The encoding of the given bytes, in place of the detected one, and of documents that they refer to where the detected one fails. */
  readonly encoding?: string;
  /** What `xs:long`, `xs:integer` and their kin are: a `'bigint'` (the default), or a `'number'` that is checked to be exact. */
  readonly integers?: 'bigint' | 'number';
  /** What an IDREF is: the `'objects'` that it refers to (the default for a DTD), or its text (`'strings'`, the default for an XSD). */
  readonly references?: 'objects' | 'strings';
}

export const SCHEMA_RULES: rules.Rules<ParseSchemaOptions> = {
  resolve: rules.callback,
  encoding: rules.text,
  integers: rules.choice('bigint', 'number'),
  references: rules.choice('objects', 'strings'),
};

/**
 * Turns XSDs or a DTD into bindings that also validate. It reads nothing but what `resolve` gives.
 * @example createContext({ bindings: [parseSchema(xsdText)] }).unmarshal(bytes);
 */
export function parseSchema(
  input: Input | SchemaSource | readonly (Input | SchemaSource)[],
  options: ParseSchemaOptions = {},
): Bindings {
  const { schema, binder } = readSchema(sourcesOf(input), checkOptions(options, SCHEMA_RULES));
  const classes = binder();
  const types = new Map([...classes.names].map(([type, name]) => [name, type]));
  return Object.defineProperty(classes.bindings(), GRAMMAR, { value: new SchemaGrammar(() => ({ schema, types })) });
}

export interface ReadSchema {
  readonly schema: Schema;
  /** Those that were given, each as an XSD. */
  readonly sources: readonly SchemaSource[];
  readonly roots: readonly SourceNode[];
  binder(customization?: BinderCustomization): ClassBinder;
}

export function readSchema(
  given: readonly SchemaSource[],
  options: ParseSchemaOptions,
  keepsAnnotations = false,
): ReadSchema {
  const { encoding } = options;
  const texts = given.map((source) => decoded(source, encoding));
  const resolve: SchemaResolver = (request) => {
    const source = options.resolve?.(request);
    return source && decodedAtNeed(source, encoding);
  };
  const { integers = 'bigint', references = isDtd(texts[0].content) ? 'objects' : 'strings' } = options;
  const sources = texts.map(({ location, content }) => ({
    location,
    content: isDtd(content) ? dtdToXsd(content, location, resolve) : content,
  }));
  const faults = new Faults();
  const builder = new Builder(new Documents(sources, resolve, faults, keepsAnnotations));
  faults.throwIfAny();
  const schema = builder.build();
  for (const type of builder.simpleTypes) checksOf(type, (message) => type.source?.fault(message));
  faults.throwIfAny();
  return {
    schema,
    sources,
    roots: builder.documents.roots,
    binder: (customization) => new ClassBinder(schema, { integers, references }, customization),
  };
}

export function sourcesOf(input: Input | SchemaSource | readonly (Input | SchemaSource)[]): SchemaSource[] {
  const sources = (Array.isArray(input) ? input : [input]).map(sourceOf);
  return sources.length > 0 ? sources : refuse('usage', 'expected at least one schema');
}

function sourceOf(input: Input | SchemaSource, index: number): SchemaSource {
  if (typeof input === 'string' || isBytes(input)) return { location: `schema${index || ''}`, content: input };
  return typeof input?.location === 'string'
    ? input
    : refuse(
        'usage',
        expectedFound('the text or the bytes of a schema, or { location, content }', describeValue(input)),
      );
}

/** A DTD starts with a declaration or a parameter entity, after any comments and instructions. */
export function isDtd(content: Input): boolean {
  const text =
    typeof content === 'string'
      ? content
      : isBytes(content)
        ? latin1(content.subarray(0, 1 << 18)).replaceAll('\0', '')
        : '';
  const skipped = /[\s\xef\xbb\xbf\xfe\xff]+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->/y;
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return /^(?:%|<!(?:\[|ELEMENT|ATTLIST|ENTITY|NOTATION))/.test(text.slice(at, at + 12));
}
