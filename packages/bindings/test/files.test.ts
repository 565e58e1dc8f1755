import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFINITION_RULES, FACET_RULES, PROPERTY_RULES, rules, TYPE_RULES } from '@treebind/core';
import { createContext } from 'treebind';
import { parseBindings } from 'treebind/bindings';
import { loadBindings } from 'treebind/node';
import { contextOf, encode, expectDocuments, issueOf, issuesOf, make } from '../../../test/support/calls';
import { node, scratchFolder } from '../../../test/support/processes';
import { stringifyBindings } from '../src/stringify';
import { BINDINGS_SCHEMA, dereference } from '../src/vocabulary';

const folder = scratchFolder();
const wrap = (body) => `<bindings xmlns="urn:treebind:bindings" version="1">${body}</bindings>`;
const BINDINGS = {
  version: 1,
  types: {
    Jar: {
      xml: { root: 'glas' },
      properties: {
        size: { type: 'decimal?', name: 'größe', facets: { min: '0.5', totalDigits: 3 }, xml: { cdata: true } },
      },
    },
  },
};
const XML = wrap(
  '<type name="Jar"><xml root="glas"/><property name="size" type="decimal?" wireName="größe"><facets min="0.5" totalDigits="3"/><xml cdata="1"/></property></type>',
);

class Jar {
  size;
}

test('a file remaps a class without touching it', () => {
  writeFileSync(join(folder, 'jar.xml'), XML);
  const context = contextOf({ classes: { Jar }, bindings: [loadBindings(join(folder, 'jar.xml'))] });
  expectDocuments(make(Jar, { size: '1.50' }), {
    context,
    json: '{"größe":1.50}',
    xml: '<glas><größe><![CDATA[1.50]]></größe></glas>',
  });
  expect(contextOf().toJson(make(Jar, { size: '1.50' }))).toBe('{"size":"1.50"}');
});

test.each([
  ['JSON', JSON.stringify(BINDINGS)],
  ['JSON in UTF-16', encode(`\ufeff${JSON.stringify(BINDINGS)}\r\n`, 'utf-16le')],
  ['XML', XML],
  ['XML in Latin-1', encode(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<!-- ü -->${XML}<!-- end -->`, 'latin1')],
  ['XML with a prefix', XML.replace(/<(\/?)/g, '<$1b:').replace('xmlns', 'xmlns:b')],
  [
    'XML with references',
    `<!DOCTYPE bindings [<!ENTITY g "glas">]>${XML.replace('glas', '&g;').replace('ö', '&#xF6;')}`,
  ],
])('%s gives the same declarations', (_, input) => expect(parseBindings(input)).toEqual(BINDINGS));

test.each([
  ['XML', wrap('\n<type name="Jar" acess="fields">\n<property name="size"><xml as="atribute"/></property></type>')],
  ['JSON', '{"version":1,"types":{"Jar":{\n"acess":"fields",\n"properties":{"size":{"xml":{"as":"atribute"}}}}}}'],
])('%s gets all its faults, with lines and suggestions', (_, input) => {
  expect(issuesOf(() => parseBindings(input, { file: 'f' }))).toMatchObject([
    { file: 'f', line: 2, message: expect.stringContaining('did you mean "access"') },
    { file: 'f', line: 3, message: expect.stringContaining('did you mean "attribute"') },
  ]);
});

test('a name that the context does not know is reported at its line', () => {
  const bindings = [
    parseBindings(wrap('\n<type name="Jars"/>\n<type name="Jar">\n<property name="size" type="Jr[]"/></type>'), {
      file: 'f',
    }),
  ];
  expect(issuesOf(() => createContext({ classes: { Jar }, bindings }))).toMatchObject([
    { file: 'f', line: 2, message: expect.stringContaining('did you mean "Jar"') },
    { file: 'f', line: 4, path: 'Jar.size' },
  ]);
});

test.each([
  ['{"version":2}', 'later treebind'],
  ['{}', '"version" is missing'],
  ['[]', 'expected an object'],
  ['{"version":1,"version":1}', 'twice'],
  ['<bindings version="1"/>', 'expected the root element'],
  [wrap('<type/>'), 'needs a name'],
  [wrap('<type name="A"/><type name="A"/>'), 'twice'],
  [wrap('<type name="A">'), 'expected </type>'],
])('%s is refused', (input, message) => expect(issueOf(() => parseBindings(input)).message).toContain(message));

test('a missing file is named', () =>
  expect(issueOf(() => loadBindings(join(folder, 'none.xml'))).file).toMatch(/none\.xml$/));

describe('the XML form says what the JSON form does', () => {
  const throughXml = (sections) => parseBindings(stringifyBindings({ version: 1, ...sections }, 'xml'));
  const ofType = (settings) => ({ types: { A: settings } });
  const ofDefinition = (settings) => ({ definitions: { D: settings } });

  test.each([
    [
      'numbers and their look-alikes',
      ofDefinition({ values: [1e-7, 1e21, 2 ** 53, '1e-7', '1e3', 'NaN', 'Infinity'] }),
    ],
    ['a property that is named like a kind of order', ofType({ order: ['declared'], json: { order: 'declared' } })],
    ["an editor's $schema", { $schema: 'bindings.schema.json' }, {}],
    ['a view as a list', ofType({ views: { v: ['a.b'] } }), ofType({ views: { v: { paths: ['a.b'] } } })],
    ['a choice without options', ofDefinition({ options: {} }), ofDefinition({ text: false })],
    ['a choice of text alone', ofDefinition({ options: {}, text: true }), ofDefinition({ text: true })],
    ['a transformation that only reads', ofDefinition({ read: '@f', write: {} }), ofDefinition({ read: '@f' })],
    [
      'an empty list over an earlier one',
      ofType({ properties: { a: { aliases: [] } } }),
      ofType({ properties: { a: { aliases: null } } }),
    ],
  ])('%s', (...[, stated, read = stated]) => expect(throughXml(stated)).toEqual({ version: 1, ...read }));

  test.each([
    [ofDefinition({ write: {} }), 'that "D" has an empty "write"'],
    [ofDefinition({ values: [] }), 'that "D" has an empty "values"'],
    [ofType({ views: { v: [] } }), 'that "v" has an empty "paths"'],
    [ofType({ order: ['unit price'] }), '"unit price" in a list of names'],
  ])('or refuses %j', (stated, what) =>
    expect(issueOf(() => throughXml(stated)).message).toBe(
      `the XML form of bindings cannot say ${what}; use the JSON form`,
    ),
  );
});

describe('the schemas', () => {
  const keysOfRules = (table) =>
    Object.fromEntries(
      Object.entries(table).map(([key, rule]) => [key, rule instanceof rules.Rule ? true : keysOfRules(rule)]),
    );
  const keysOfSchema = ({ properties }) =>
    Object.fromEntries(
      Object.entries(properties).map(([key, node]) => [key, node.$ref ? keysOfSchema(dereference(node)) : true]),
    );

  test.each([
    ['object', TYPE_RULES],
    ['definition', { ...DEFINITION_RULES, facets: FACET_RULES, object: TYPE_RULES }],
    ['property', PROPERTY_RULES],
    ['facets', FACET_RULES],
  ])('have every setting of a %s', (name, table) =>
    expect(keysOfSchema(BINDINGS_SCHEMA.definitions[name])).toEqual(keysOfRules(table)),
  );

  test('are as their source says', () => expect(node(['scripts/bindings-schema/write.mjs', '--check'])).toBe(''));

  test('give libxml2 the same verdicts', () => {
    const script = `import { readFileSync } from 'node:fs'; import { XmlDocument, XsdValidator } from 'libxml2-wasm';
      const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync('bindings-schema/bindings.xsd')));
      const isValid = (xml) => { try { validator.validate(XmlDocument.fromString(xml)); return true; } catch { return false; } };
      console.log(process.argv.slice(1).map(isValid).join());`;
    expect(node(['--input-type=module', '-e', script, XML, XML.replace('cdata', 'data')])).toBe('true,false');
  });
});
