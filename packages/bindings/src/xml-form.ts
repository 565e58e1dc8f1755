// From the XML form of a bindings file to the JSON form, as the schema directs.
import { type Fields, parseWhole, quote, scalars, setOwn, suggest } from '@treebind/core';
import type { Places } from './places';
import { BINDINGS_SCHEMA, dereference, itemSchema, type SchemaNode } from './vocabulary';
import type { SourceElement } from './xml-tree';

export function readXmlForm(root: SourceElement, places: Places): Fields | undefined {
  places.note([], root.offset);
  if (root.name === 'bindings' && root.namespace === BINDINGS_SCHEMA.$id)
    return readSettings(root, BINDINGS_SCHEMA, [], places);
  places.report([], `expected the root element <bindings xmlns="${BINDINGS_SCHEMA.$id}">, found ${describe(root)}`);
  return undefined;
}

function readSettings(element: SourceElement, schema: SchemaNode, keys: readonly string[], places: Places): Fields {
  const members = Object.entries(schema.properties ?? {}).filter(([, node]) => !node['x-json-only']);
  const isElement = ([, node]: [string, SchemaNode]): boolean => Boolean(node.$ref ?? node['x-element']);
  const attributes = new Map(
    members.filter((member) => !isElement(member)).map((member) => [member[1]['x-attribute'] ?? member[0], member]),
  );
  const elements = new Map(members.filter(isElement).map((member) => [member[1]['x-element'] ?? member[0], member]));
  const settings: Fields = {};
  if (element.text.trim() !== '') places.report(keys, `<${element.name}> cannot hold text`, element.offset);
  for (const [name, text] of element.attributes) {
    const [key, node] = attributes.get(name) ?? [];
    if (key && node) settings[key] = plainValue(text, node);
    else if (name === 'clear' && keys.length > 0)
      for (const cleared of text.match(/\S+/g) ?? []) setOwn(settings, cleared, null);
    else
      places.report(
        keys,
        `<${element.name}> has no attribute ${quote(name)}${suggest(name, attributes.keys())}`,
        element.offset,
      );
  }
  for (const child of element.children) {
    const [key, node] = (child.namespace === element.namespace && elements.get(child.name)) || [];
    if (!key || !node)
      places.report(
        keys,
        `${describe(child)} is not known in <${element.name}>${suggest(child.name, elements.keys())}`,
        child.offset,
      );
    else if (node['x-element'])
      addItem(child, node, (settings[key] ??= isItem(child, node) ? [] : {}) as Fields, [...keys, key], places);
    else if (key in settings) places.report(keys, `<${child.name}> appears twice`, child.offset);
    else {
      places.note([...keys, key], child.offset);
      settings[key] = readSettings(child, dereference(node), [...keys, key], places);
    }
  }
  return settings;
}

/** Where a setting may be a list or a table, a name makes it a table. */
function isItem(element: SourceElement, { items, additionalProperties }: SchemaNode): boolean {
  return items !== undefined && !(additionalProperties && element.attributes.has('name'));
}

/** Adds an item to a list, or an entry to a table under the key that its `name` gives. */
function addItem(
  element: SourceElement,
  schema: SchemaNode,
  items: Fields,
  keys: readonly string[],
  places: Places,
): void {
  const attributes = new Map(element.attributes);
  const key = Array.isArray(items) ? String(items.length) : attributes.get('name');
  const report = (message: string): void => places.report(keys, `<${element.name}> ${message}`, element.offset);
  if (key === undefined || Object.hasOwn(items, key)) {
    report(key === undefined ? 'needs a name' : `with the name ${quote(key)} appears twice`);
    return;
  }
  if (!Array.isArray(items)) attributes.delete('name');
  const item = itemSchema(schema);
  places.note([...keys, key], element.offset);
  const settings = readSettings(
    { ...element, attributes },
    item.properties ? item : { properties: { value: item } },
    [...keys, key],
    places,
  );
  if (settings['*'] === null) setOwn(items, key, null);
  else if (item.properties || 'value' in settings) setOwn(items, key, item.properties ? settings : settings.value);
  else report('needs a value');
}

/** Text that spells no value of its type stays text, for the validator to report. */
function plainValue(text: string, { type, 'x-words': keywords, 'x-literal': isLiteral }: SchemaNode): unknown {
  if (isLiteral) return spellsLiteral(text) ? JSON.parse(text) : text.replace(/^'(.*)'$/s, '$1');
  if (keywords) return keywords.includes(text) ? text : (text.match(/\S+/g) ?? []);
  if (Array.isArray(type) && type.includes('boolean')) return text === 'true' || (text !== 'false' && text);
  if (type === 'boolean') return parseWhole(scalars.boolean, text.trim()) ?? text;
  return type === 'integer' || type === 'number' ? (parseWhole(scalars.number, text.trim()) ?? text) : text;
}

/** Long digits and exponents count only as JavaScript prints them, so that no digit is lost. */
function spellsLiteral(text: string): boolean {
  if (/^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?)$/.test(text)) return true;
  return /^-?\d/.test(text) && String(Number(text)) === text;
}

function describe({ name, namespace }: SourceElement): string {
  return namespace === BINDINGS_SCHEMA.$id
    ? `<${name}>`
    : `<${name}> in ${namespace ? `the namespace ${namespace}` : 'no namespace'}`;
}
