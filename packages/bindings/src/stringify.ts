// A native document as text, in either form.
import { type Fields, isPlainObject } from '@treebind/core';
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
  const all = Object.entries(
    value === null ? { '*': null } : !schema.properties ? { value } : isPlainObject(value) ? value : { type: value },
  );
  const settings = all.filter(([, stated]) => stated !== null && stated !== undefined);
  const cleared = all.filter(([, stated]) => stated === null).map(([setting]) => setting);
  const nodeOf = (setting: string): SchemaNode => (schema.properties ? schema.properties[setting] : schema);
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

function attributeText(value: unknown, node: SchemaNode): string {
  if (Array.isArray(value)) return value.join(' ');
  return node['x-literal'] && typeof value === 'string' && /^(?:true|false|-?\d.*|'.*')$/s.test(value)
    ? `'${value}'`
    : String(value);
}
