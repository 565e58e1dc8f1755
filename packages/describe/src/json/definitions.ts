// The named parts of a JSON Schema, and the ways to combine schemas.
import { takeName, typeName } from '../identity';

/** A JSON Schema 2020-12, as plain data. */
export interface JsonSchema {
  [keyword: string]: unknown;
}

export const NULL: JsonSchema = { type: 'null' };

export class Definitions {
  readonly all = new Map<string, JsonSchema>();
  private readonly prefix: string;
  private readonly known = new Map<string, () => JsonSchema>();
  private readonly taken = new Set<string>();

  constructor(prefix: string) {
    this.prefix = prefix;
  }

  /** Builds a schema once for each key. It is a definition if `isNamed`, or if it turns out to hold itself. */
  describe(key: string, hint: string, isNamed: boolean, build: () => JsonSchema): JsonSchema {
    const known = this.known.get(key);
    if (known) return known();
    let name: string | undefined;
    const refer = (): JsonSchema => {
      name ??= takeName(typeName(hint), this.taken);
      if (!this.all.has(name)) this.all.set(name, {});
      return { $ref: this.prefix + name };
    };
    this.known.set(key, refer);
    if (isNamed) refer();
    const schema = build();
    if (name === undefined) this.known.set(key, () => schema);
    else this.all.set(name, schema);
    return name === undefined ? schema : refer();
  }
}

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((schema) =>
    schema.anyOf && Object.keys(schema).length === 1 ? (schema.anyOf as JsonSchema[]) : [schema],
  );
  const distinct = new Map(flat.map((schema) => [JSON.stringify(schema), schema]));
  if (distinct.has('{}')) return {};
  return distinct.size > 1 ? { anyOf: [...distinct.values()] } : (flat[0] ?? { not: {} });
}

/** `others` is the schema of the keys that are not listed. */
export function objectOf(
  properties: Iterable<readonly [string, JsonSchema]>,
  required: readonly string[],
  others: JsonSchema | boolean,
): JsonSchema {
  const listed = Object.fromEntries(properties);
  return {
    type: 'object',
    ...(Object.keys(listed).length > 0 && { properties: listed }),
    ...(required.length > 0 && { required: [...new Set(required)] }),
    ...(others !== true && { additionalProperties: others }),
  };
}

/** An object whose only key names what it holds. */
export function wrapped(key: string, schema: JsonSchema): JsonSchema {
  return objectOf([[key, schema]], [key], false);
}

/** Strict validators want a required key among the properties beside it. */
export function having(key: string): JsonSchema {
  return objectOf([[key, {}]], [key], true);
}

export function counted(what: string, { min, max }: { readonly min: number; readonly max: number }): JsonSchema {
  return { ...(min > 0 && { [`min${what}`]: min }), ...(max < Infinity && { [`max${what}`]: max }) };
}

export function tupleOf(items: readonly JsonSchema[]): JsonSchema {
  return { type: 'array', ...(items.length > 0 && { prefixItems: items, minItems: items.length }), items: false };
}
