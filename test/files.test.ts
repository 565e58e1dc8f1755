import { fromJson, t, unmarshal } from 'treebind';
import { parseBindings } from 'treebind/bindings';
import { compile } from 'treebind/compiler';
import { loadSchema } from 'treebind/node';
import { parseSchema } from 'treebind/schema';
import { contextOf, encode, issueOf } from './support/calls';
import { element, files, root, sequence, xsd } from './support/schemas';

const Row = t.object({ größe: t.decimal });
const XML = '<r>\n<größe>1.50</größe>\n</r>';
const XSD = xsd(`\n${root(sequence(element('größe', 'xs:decimal')))}\n`);
const through = (bindings) => contextOf({ bindings: [bindings] }).unmarshal(XML);

describe.each([
  ['JSON', '{\n"größe": 1.50\n}', (bytes, options) => fromJson(bytes, Row, options)],
  ['XML', XML, (bytes, options) => unmarshal(bytes, Row, options)],
  ['an XSD', XSD, (bytes, options) => through(parseSchema(bytes, options))],
  [
    'a DTD',
    '<!ELEMENT r (größe)>\n<!ELEMENT größe (#PCDATA)>',
    (bytes, options) => through(parseSchema(bytes, options)),
  ],
  [
    'JSON bindings',
    '{"version":1,\n"types":{"R":{"xml":{"root":"r"},"properties":{"größe":{"type":"decimal"}}}}}',
    (bytes, options) => through(parseBindings(bytes, options)),
  ],
  [
    'XML bindings',
    '<bindings xmlns="urn:treebind:bindings" version="1">\n<type name="R"><xml root="r"/><property name="größe" type="decimal"/></type></bindings>',
    (bytes, options) => through(parseBindings(bytes, options)),
  ],
])('%s', (_, text, read) => {
  const windows = `${text}\n\n\n`.replaceAll('\n', '\r\n');

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])('is read in %s with CRLF, marked or not', (encoding) => {
    for (const mark of ['', '\ufeff']) expect({ ...read(encode(mark + windows, encoding)) }).toEqual({ größe: '1.50' });
  });

  test('is read from a string that kept its mark', () =>
    expect({ ...read(`\ufeff${windows}`) }).toEqual({ größe: '1.50' }));

  test('in a code page needs the encoding option', () => {
    const bytes = encode(windows, 'latin1');
    expect(issueOf(() => read(bytes)).message).toContain('encoding option');
    expect({ ...read(bytes, { encoding: 'windows-1252' }) }).toEqual({ größe: '1.50' });
  });

  test('is told from an empty file and from an error page', () => {
    expect(issueOf(() => read(new Uint8Array())).message).toContain('empty');
    expect(issueOf(() => read('<!DOCTYPE html>\n<html lang=en><body>502<hr></body></html>')).message).toContain(
      'HTML page',
    );
  });
});

test("the files that a schema includes take the option's encoding only where their own fails", () => {
  const path = files({
    'main.xsd': encode(
      xsd(`<xs:include schemaLocation="a.xsd"/><xs:include schemaLocation="b.xsd"/>${element('ä')}`),
      'latin1',
    ),
    'a.xsd': encode(xsd(element('ö')), 'latin1'),
    'b.xsd': xsd(element('ü')),
  });
  const context = contextOf({ bindings: [loadSchema(path('main.xsd'), { encoding: 'latin1' })] });
  expect(['ä', 'ö', 'ü'].map((name) => context.unmarshal(`<${name}>1</${name}>`).value)).toEqual([1, 1, 1]);
});

test('the compiler takes the encoding option', () =>
  expect(compile(encode(XSD, 'latin1'), { encoding: 'latin1' }).files).toEqual(compile(XSD).files));

test.each([
  ['\n<?xml version="1.0"?><r/>', /very first.*treebind\/lenient/],
  ['<r>a & b</r>', /this &.*treebind\/lenient/],
  ['<r>&nbsp;</r>', /&nbsp;.*treebind\/lenient/],
  ['<r>\x0b</r>', /U\+000B.*treebind\/lenient/],
  ['<r><dc:a/></r>', /prefix dc.*treebind\/lenient/],
  ['<r><größe>1.234,50</größe></r>', /decimal comma.*numberPattern/],
  ['{"größe":"1,50"}', /decimal comma.*numberPattern/],
  ['{"größe":1,50}', /decimal comma/],
])('the message for %j names the cause and the remedy', (text, message) =>
  expect(issueOf(() => (text[0] === '{' ? fromJson : unmarshal)(text, Row)).message).toMatch(message),
);
