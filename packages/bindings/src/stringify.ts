// A native document as text, in either form.
import { type Fields, isPlainObject, quote, refuse } from '@treebind/core';
import { XmlWriter } from '@treebind/xml';
import { BINDINGS_SCHEMA, dereference, itemSchema, type SchemaNode } from './vocabulary';

export function stringifyBindings(document: Fields, format: 'json' | 'xml'): string {
  if (format === 'json') return `${JSON.stringify(document, null, 2)}\n`;
  const writer = new XmlWriter({ indent: 2 });
  writeElement('bindings', undefined, document, BINDINGS_SCHEMA, writer);
  return `${writer.finish()}\n`;
}

function writeElement(
  name: string,
  key: string | undefined,
  value: unknown,
  schema: SchemaNode,
  writer: XmlWriter,
): void {
  writer.startElement(name, BINDINGS_SCHEMA.$id);
  if (key !== undefined) writer.attribute('name', key);
  const nodeOf = (setting: string): SchemaNode => (schema.properties ? schema.properties[setting] : schema);
  const all = Object.entries(settingsOf(value, schema)).flatMap(([setting, stated]): [string, unknown][] => {
    if (stated === null || stated === undefined) return [[setting, stated]];
    const node = nodeOf(setting);
    if (node['x-json-only']) return [];
    return node['x-element'] && Object.keys(stated).length === 0
      ? inPlaceOfEmpty(setting, value, key ?? name)
      : [[setting, stated]];
  });
  const settings = all.filter(([, stated]) => stated !== null && stated !== undefined);
  const cleared = all.filter(([, stated]) => stated === null).map(([setting]) => setting);
  const isElement = ([setting]: [string, unknown]): boolean =>
    Boolean(nodeOf(setting).$ref ?? nodeOf(setting)['x-element']);
  for (const [setting, stated] of settings.filter((entry) => !isElement(entry)))
    writer.attribute(nodeOf(setting)['x-attribute'] ?? setting, attributeText(stated, nodeOf(setting)));
  if (cleared.length > 0) writer.attribute('clear', cleared.join(' '));
  for (const [setting, stated] of settings.filter(isElement)) {
    const node = nodeOf(setting);
    if (node.$ref) writeElement(setting, undefined, stated, dereference(node), writer);
    else
      for (const [entry, item] of Object.entries(stated as object))
        writeElement(
          node['x-element'] as string,
          Array.isArray(stated) ? undefined : entry,
          item,
          itemSchema(node),
          writer,
        );
  }
  writer.endElement();
}

/** In JSON, a string stands for a property with only a type, and a list for a view with only paths. */
function settingsOf(value: unknown, schema: SchemaNode): Fields {
  if (value === null) return { '*': null };
  if (!schema.properties) return { value };
  if (isPlainObject(value)) return value;
  return Array.isArray(value) ? { paths: value } : { type: value };
}

/** An empty list or table has no element to show it, so other settings must say what it means. */
function inPlaceOfEmpty(setting: string, holder: unknown, name: string): [string, unknown][] {
  const { text, any, read, [setting]: empty } = holder as Fields;
  if (setting === 'options') return (text ?? any) === undefined ? [['text', false]] : [];
  if (setting === 'values' || setting === 'paths' || (setting === 'write' && !read))
    unspellable(`that ${quote(name)} has an empty ${quote(setting)}`);
  // A table adds to that of an earlier layer, while a list replaces it.
  return Array.isArray(empty) ? [[setting, null]] : [];
}

function wordsText(words: readonly string[], keywords: readonly string[] = []): string {
  const odd = words.find((word) => !/^\S+$/.test(word));
  if (odd !== undefined) unspellable(`${quote(odd)} in a list of names`);
  const text = words.join(' ');
  // The space tells a list of one name from the keyword that is spelled alike.
  return keywords.includes(text) ? `${text} ` : text;
}

function unspellable(what: string): never {
  return refuse('usage', `the XML form of bindings cannot say ${what}; use the JSON form`);
}

function attributeText(value: unknown, node: SchemaNode): string {
  if (Array.isArray(value)) return wordsText(value, node['x-words']);
  return node['x-literal'] && typeof value === 'string' && /^(?:true|false|-?\d.*|'.*')$/s.test(value)
    ? `'${value}'`
    : String(value);
}
