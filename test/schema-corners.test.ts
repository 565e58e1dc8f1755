import { NamedElement } from 'treebind';
import { parseSchema, validateDocument } from 'treebind/schema';
import { contextOf, issueOf } from './support/calls';
import { bound, element, restricted, root, sequence, xsd } from './support/schemas';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const OTHERS = '<xs:any namespace="##other" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>';

const complex = (name, content, more = '') => `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
const derived = (name, how, base, content, kind = 'complexContent', more = '') =>
  complex(name, `<xs:${kind}><xs:${how} base="${base}">${content}</xs:${how}></xs:${kind}>`, more);
const simple = (name, content) => `<xs:simpleType name="${name}">${content}</xs:simpleType>`;
const attribute = (name) => `<xs:attribute name="${name}"/>`;
const maybe = (name) => element(name, 'xs:int', 'minOccurs="0"');
const holding = (type, more = '') => root(sequence(element('v', type, more)));

/** Reads a document, and checks that the same is read from what is written, also by way of JSON. */
function survives(context, xml) {
  const tree = context.unmarshal(xml);
  const written = context.marshal(tree);
  expect(context.unmarshal(written)).toEqual(tree);
  if (!(tree instanceof NamedElement))
    expect(context.marshal(context.fromJson(context.toJson(tree), tree.constructor))).toBe(written);
  return tree;
}

describe('chains of derivation', () => {
  const context = bound(
    complex('A', sequence(maybe('a'), maybe('b'), maybe('c'))) +
      derived('B', 'restriction', 'A', sequence(maybe('a'), maybe('b'))) +
      derived('C', 'restriction', 'B', sequence(element('b'))) +
      derived('D', 'extension', 'C', sequence(element('a'))) +
      holding('A'),
  );

  test.each([
    ['drops a property twice over', 'C', '<b>1</b>', { b: 1 }],
    ['brings one back in another place', 'D', '<b>1</b><a>2</a>', { a: 2, b: 1 }],
  ])('one %s', (_, type, content, value) => {
    expect(survives(context, `<r ${XSI}><v xsi:type="${type}">${content}</v></r>`).v).toEqual(value);
  });

  test('an ordered list keeps its name as it grows', () => {
    const growing = bound(
      complex('A', sequence(element('a'), OTHERS)) +
        derived('B', 'extension', 'A', sequence(element('b'), OTHERS)) +
        derived('C', 'extension', 'B', sequence(element('c'))) +
        holding('C'),
    );
    const { content } = survives(growing, '<r><v><a>1</a><b>2</b><c>3</c></v></r>').v;
    expect(content.map(({ value }) => value)).toEqual([1, 2, 3]);
  });

  test('an anonymous type does not pass for the element of its base', () => {
    const extended = `<xs:complexType><xs:complexContent><xs:extension base="A">${sequence(element('b'))}</xs:extension></xs:complexContent></xs:complexType>`;
    const anonymous = bound(
      `${complex('A', sequence(element('a')))}${element('h', 'A')}
      <xs:element name="m" substitutionGroup="h">${extended}</xs:element><xs:element name="k" substitutionGroup="m"/>
      ${root(sequence(`<xs:element name="v">${extended}</xs:element>`))}`,
    );
    const content = '<a>1</a><b>2</b>';
    expect(anonymous.marshal(anonymous.unmarshal(`<k>${content}</k>`).value)).toBe(`<m>${content}</m>`);
    const { v } = anonymous.unmarshal(`<r><v>${content}</v></r>`);
    expect(anonymous.toJson(v)).toBe('{"a":1,"b":2}');
    expect(anonymous.validate(v).issues).toEqual([]);
  });

  test('a type between a member and its head can block it', () => {
    const blocked = bound(
      complex('A', '') +
        derived('B', 'extension', 'A', '', 'complexContent', 'block="extension"') +
        derived('C', 'extension', 'B', '') +
        element('h', 'A') +
        element('b', 'B', 'substitutionGroup="h"') +
        element('c', 'C', 'substitutionGroup="h"') +
        root(sequence('<xs:element ref="h"/>')),
    );
    survives(blocked, '<r><b/></r>');
    expect(issueOf(() => blocked.unmarshal('<r><c/></r>')).message).toBe('expected <h> or <b>, found <c>');
  });
});

describe('nil', () => {
  test.each([
    ['', 'A', 'xsi:type="B"'],
    ['abstract="true"', 'A', 'xsi:type="B"'],
    ['', 'B', ''],
  ])('keeps a subtype and its attributes (%s %s)', (more, type, stated) => {
    const context = bound(
      complex('A', sequence(element('a')), more) +
        derived('B', 'extension', 'A', attribute('x')) +
        holding(type, 'nillable="true"'),
    );
    const { v } = survives(context, `<r ${XSI}><v ${stated} x="1" xsi:nil="true"/></r>`);
    expect([v.constructor.name, v]).toEqual(['B', { x: '1', xsiNil: true }]);
  });

  test.each([
    ['nillable="true"', 'xsi:nil="true"'],
    ['default="1"', ''],
  ])('inherited text may be left out with %s', (more, mark) => {
    const context = bound(
      derived('A', 'extension', 'xs:int', '', 'simpleContent') +
        derived('B', 'extension', 'A', attribute('x'), 'simpleContent') +
        holding('B', more),
    );
    const { v } = survives(context, `<r ${XSI}><v ${mark}/></r>`);
    expect(v.value).toBeUndefined();
    if (mark) expect(context.toJson(v)).toBe('{"xsiNil":true}');
  });

  test.each([
    ['xs:NMTOKENS', ''],
    ['xs:int', 'default="1"'],
  ])('a root of %s %s can be nil', (type, more) => {
    const context = bound(element('v', type, `nillable="true" ${more}`));
    expect(survives(context, `<v ${XSI} xsi:nil="true"/>`).value).toBeNull();
  });
});

describe('the default of an element', () => {
  test.each([
    ['xs:int', '5', 5],
    ['xs:hexBinary', '0A', Uint8Array.of(10)],
    ['xs:QName', 'p:a', { namespace: 'urn:p', name: 'a' }],
  ])('of %s stands for empty text, and not for absence', (type, text, value) => {
    const context = bound(holding(type, `default="${text}" minOccurs="0"`), 'xmlns:p="urn:p"');
    expect(survives(context, '<r><v/></r>').v).toEqual(value);
    expect(survives(context, '<r/>').v).toBeUndefined();
  });

  test('a fixed one is written as the schema spells it', () => {
    const context = bound(holding('xs:float', 'fixed="4.0"'));
    expect(context.marshal(context.unmarshal('<r><v>4</v></r>'))).toBe('<r><v>4.0</v></r>');
  });

  test('leaves a root its type', () => {
    const context = bound(element('v', 'xs:int', 'default="1"'));
    expect(['<v>2</v>', '<v/>'].map((xml) => survives(context, xml).value)).toEqual([2, '']);
  });
});

describe('values', () => {
  const types =
    restricted('Code', 'xs:int', { pattern: '\\d{3}' }) +
    restricted('Small', 'xs:int', { maxInclusive: 5 }) +
    restricted('One', 'xs:string', { enumeration: '1' }) +
    simple('Names', '<xs:list itemType="xs:QName"/>');
  const name = { namespace: 'urn:p', name: 'a' };

  test.each([
    ['<xs:list itemType="Code"/>', '001 002', ['001', '002']],
    ['<xs:union memberTypes="xs:QName xs:int xs:boolean"/>', 'p:a', name],
    ['<xs:union memberTypes="One Names"/>', 'p:a', [name]],
    ['<xs:union memberTypes="Small xs:string"/>', '007', '007'],
    ['<xs:union memberTypes="xs:gYear xs:int"/>', '+2000', '+2000'],
    ['<xs:union memberTypes="One xs:int"/>', '01', '01'],
    ['<xs:restriction base="xs:string"><xs:pattern value="\\$\\d\\/\\\\/"/></xs:restriction>', '$1/\\/', '$1/\\/'],
  ])('%s keeps %s', (content, text, value) => {
    const context = bound(types + simple('X', content) + holding('X'));
    expect(survives(context, `<r xmlns:p="urn:p"><v>${text}</v></r>`).v).toEqual(value);
  });

  test('the text of anyType keeps its prefixes', () => {
    const { v } = survives(
      bound(holding('xs:anyType')),
      `<r ${XSI} ${XS} xmlns:p="urn:p"><v xsi:type="xs:QName">p:a</v></r>`,
    );
    expect(v.otherAttributes).toEqual({ 'xmlns:p': 'urn:p' });
  });
});

describe('names', () => {
  const withOther = (own, other) =>
    contextOf({
      bindings: [
        parseSchema([
          xsd(`<xs:import namespace="urn:o"/>${own}`, 'xmlns:o="urn:o"'),
          xsd(`<xs:import/>${other}`, 'targetNamespace="urn:o"'),
        ]),
      ],
    });

  test('a choice tells one local name in two namespaces apart', () => {
    const context = withOther(
      root(`<xs:choice maxOccurs="unbounded">${element('a')}<xs:element ref="o:a"/></xs:choice>`),
      element('a'),
    );
    const { a } = survives(context, '<r><a xmlns="urn:o">1</a><a>2</a></r>');
    expect(a.map(({ value }) => value)).toEqual([1, 2]);
  });

  test('so does the tag of a subtype', () => {
    const context = withOther(complex('A', '') + holding('A'), derived('A', 'extension', 'A', ''));
    const tree = survives(context, `<r ${XSI} xmlns:o="urn:o"><v xsi:type="o:A"/></r>`);
    expect(context.toJson(tree)).toBe('{"v":{"type":"{urn:o}A"}}');
  });

  test('an element that is called content is a plain property', () => {
    const context = bound(root(sequence(element('content'))));
    expect(context.toJson(survives(context, '<r><content>1</content></r>'))).toBe('{"content":1}');
  });
});

test.each([
  [sequence(), false],
  [sequence(element('a', 'xs:int', 'minOccurs="0" maxOccurs="0"')), true],
])('white space in %s is allowed: %s', (content, valid) => {
  expect(validateDocument('<r> </r>', parseSchema(xsd(root(content)))).valid).toBe(valid);
});
