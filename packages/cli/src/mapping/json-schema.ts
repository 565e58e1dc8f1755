import { dirname, relative } from 'node:path';
import { inFile, isPlainObject } from '@treebind/core';
import type { JsonSchemaValidator } from '@treebind/treebind/ajv';
import { fromJson } from '@treebind/treebind/json';
import { formatOf } from '../documents/formats';
import { misuseOf } from '../files/faults';
import { readFile } from '../files/input';

/** Unknown keywords are passed over, so any other JSON would be a schema that takes every document. */
const KEYWORDS =
  /^(?:\$schema|\$ref|type|enum|const|properties|patternProperties|additionalProperties|required|items|prefixItems|allOf|anyOf|oneOf|not|if)$/;

export function isJsonSchema(path: string): boolean {
  return formatOf(readFile(path), path) !== 'xml';
}

/** The first is the main schema. It may refer to the others by their `$id`s, or by their paths from itself. */
export async function loadJsonSchema([main, ...others]: readonly string[]): Promise<JsonSchemaValidator> {
  // Ajv takes a while to load, and nothing else needs it.
  const { compileJsonSchema } = await import('@treebind/treebind/ajv');
  const schema = inFile(main, () => fromJson(readFile(main)));
  if (isPlainObject(schema) && ('xml-bindings' in schema || ('version' in schema && 'types' in schema)))
    throw misuseOf(main, 'these are bindings; give them with --bindings');
  if (typeof schema !== 'boolean' && !Object.keys(Object(schema)).some((key) => KEYWORDS.test(key)))
    throw misuseOf(main, 'this is no JSON Schema: it has none of $schema, type, properties and the like');
  const schemas = others.map((path) => [
    relative(dirname(main), path).replaceAll('\\', '/'),
    inFile(path, () => fromJson(readFile(path))),
  ]);
  return inFile(main, () => compileJsonSchema(schema as object, { schemas: Object.fromEntries(schemas) }));
}
