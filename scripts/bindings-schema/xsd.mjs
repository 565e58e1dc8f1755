// Derives the XSD of bindings files from their JSON Schema.
import { schema } from './vocabulary.mjs';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

function tag(name, attributes, ...children) {
  const start = [
    `xs:${name}`,
    ...Object.entries(attributes).flatMap(([key, value]) => (value ? [`${key}="${escaped(value)}"`] : [])),
  ].join(' ');
  const lines = children.flat(2);
  return lines.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...lines.map((line) => `  ${line}`), `</xs:${name}>`];
}

const documented = ({ description }) =>
  description ? [`<xs:annotation><xs:documentation>${escaped(description)}</xs:documentation></xs:annotation>`] : [];
const definitionName = (node) => node.$ref.split('/').pop();

function attribute(name, node, required) {
  const use = required ? 'required' : undefined;
  const base =
    { boolean: 'xs:boolean', integer: 'xs:nonNegativeInteger', number: 'xs:double' }[node.type] ?? 'xs:string';
  if (!node.enum) return tag('attribute', { name, type: base, use }, documented(node));
  const values = node.enum.map((value) => tag('enumeration', { value: String(value) }));
  const listed = tag('simpleType', {}, tag('restriction', { base }, values));
  const named = tag('simpleType', {}, tag('restriction', { base }, tag('pattern', { value: '@.+' })));
  return tag(
    'attribute',
    { name, use },
    documented(node),
    node['x-linked'] ? tag('simpleType', {}, tag('union', {}, listed, named)) : listed,
  );
}

/** An item of a list or an entry of a table is an element. An entry has its key in `name`, and a plain value stands in `value`. */
function repeated(node) {
  const item = node.items ?? node.additionalProperties;
  const key = node.additionalProperties ? attribute('name', {}, !node.items) : [];
  const content = item.$ref
    ? tag('complexContent', {}, tag('extension', { base: definitionName(item) }, key))
    : [key, attribute('value', item, true)];
  return tag('element', { name: node['x-element'] }, documented(node), tag('complexType', {}, content));
}

function members({ properties, required = [] }) {
  const elements = [];
  const attributes = [];
  for (const [name, node] of Object.entries(properties)) {
    if (node['x-element']) elements.push(repeated(node));
    else if (node.$ref) elements.push(tag('element', { name, type: definitionName(node) }));
    else if (!node['x-json-only'])
      attributes.push(attribute(node['x-attribute'] ?? name, node, required.includes(name)));
  }
  return [
    elements.length > 0 ? tag('choice', { minOccurs: '0', maxOccurs: 'unbounded' }, elements) : [],
    ...attributes,
  ];
}

export const xsd = [
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<!-- Written by npm run schemas. -->',
  ...tag(
    'schema',
    {
      'xmlns:xs': 'http://www.w3.org/2001/XMLSchema',
      xmlns: schema.$id,
      targetNamespace: schema.$id,
      elementFormDefault: 'qualified',
    },
    tag('element', { name: 'bindings' }, documented(schema), tag('complexType', {}, members(schema))),
    Object.entries(schema.definitions).map(([name, node]) =>
      tag(
        'complexType',
        { name },
        documented(node),
        members(node),
        attribute('clear', {
          description: 'The settings to clear, with spaces between them, or * for all of an entry.',
        }),
      ),
    ),
  ),
  '',
].join('\n');
