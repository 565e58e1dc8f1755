import type { Bindings, Faults } from '@treebind/core';
import {
  type ClassBinder,
  decodedAtNeed,
  type ParseSchemaOptions,
  type ReadSchema,
  readSchema,
  type SchemaSource,
} from '@treebind/schema';
import { Customizations } from './customize/customizations';
import { parseTags } from './customize/tags';
import { applyXjb } from './customize/xjb';
import { applyXjs } from './customize/xjs';
import { embedded } from './embed';
import type { Program } from './units';

export interface CompiledSchema extends Pick<ReadSchema, 'schema'> {
  readonly bindings: Bindings;
  readonly binder: ClassBinder;
  readonly customizations: Customizations;
  readonly embedded: Program['schema'];
}

export function fromSchemas(
  sources: readonly SchemaSource[],
  customizing: readonly SchemaSource[],
  options: ParseSchemaOptions,
  faults: Faults,
  warnings: Faults,
): CompiledSchema {
  const found = new Map<string, SchemaSource | undefined>();
  const read = readSchema(
    sources,
    {
      ...options,
      resolve(request) {
        const given = options.resolve?.(request);
        const source = given && decodedAtNeed(given, options.encoding);
        found.set(JSON.stringify([request.base, request.location, request.namespace]), source);
        return source;
      },
    },
    true,
  );
  const customizations = new Customizations();
  for (const source of customizing) {
    const root = parseTags(source, faults, warnings);
    if (root.name === 'xml-java-binding-schema') applyXjs(root, read.schema, customizations);
    else applyXjb(root, read.roots, customizations);
    root.warnOfUnused();
  }
  const binder = read.binder(customizations);
  return {
    schema: read.schema,
    bindings: binder.bindings(),
    binder,
    customizations,
    embedded: embedded(read.sources, (...request) => found.get(JSON.stringify(request))),
  };
}
