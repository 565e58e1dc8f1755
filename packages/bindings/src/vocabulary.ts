// The JSON Schema of bindings files, which also says how their XML form is spelled.
import { schema } from './generated/validator';

export interface SchemaNode {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly properties?: { readonly [name: string]: SchemaNode };
  readonly additionalProperties?: SchemaNode | false;
  readonly items?: SchemaNode;
  /** In XML, the name of the element for each item of this list or entry of this table. */
  readonly 'x-element'?: string;
  /** In XML, the name of this setting's attribute, where its own is taken. */
  readonly 'x-attribute'?: string;
  /** In XML, this list is one attribute with spaces between the items. The words that are given here stand for themselves. */
  readonly 'x-words'?: readonly string[];
  /** In XML, its text is a number or a boolean where it spells one, unless it is in single quotes. */
  readonly 'x-literal'?: boolean;
  readonly 'x-json-only'?: boolean;
}

export const BINDINGS_SCHEMA = schema as SchemaNode & {
  readonly $id: string;
  readonly definitions: Record<string, SchemaNode>;
};

export function dereference(node: SchemaNode): SchemaNode {
  return node.$ref ? BINDINGS_SCHEMA.definitions[node.$ref.slice('#/definitions/'.length)] : node;
}

/** The schema of what a list or a table holds. */
export function itemSchema(node: SchemaNode): SchemaNode {
  return dereference(node.items ?? (node.additionalProperties || {}));
}

/** The schema of the setting that some keys lead to. */
export function schemaAt(keys: readonly string[]): SchemaNode {
  return keys.reduce<SchemaNode>(
    (node, key) => (node.properties ? dereference(node.properties[key] ?? {}) : itemSchema(node)),
    BINDINGS_SCHEMA,
  );
}
