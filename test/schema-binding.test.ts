import { NamedElement, t } from 'treebind';
import { exportBindings, parseBindings } from 'treebind/bindings';
import { loadSchema } from 'treebind/node';
import { parseSchema } from 'treebind/schema';
import { contextOf, encode, issueOf, issuesOf, make, XSI } from './support/calls';
import { bound, element, files, restricted, root, sequence, xsd } from './support/schemas';

/** Reads a document, and checks that it comes back as it was, also by way of JSON. */
function roundTrip(context, xml) {
  const tree = context.unmarshal(xml);
  expect(context.marshal(tree)).toBe(xml);
  expect(context.marshal(context.fromJson(context.toJson(tree), tree.constructor))).toBe(xml);
  return tree;
}

describe('values', () => {
  test.each([
    ['xs:int', ' 7 ', 7],
    ['xs:unsignedInt', '4294967295', 4294967295],
    ['xs:long', '9007199254740993', 9007199254740993n],
    ['xs:integer', '-1', -1n],
    ['xs:decimal', '7.50', '7.50'],
    ['xs:double', '-INF', -Infinity],
    ['xs:boolean', '1', true],
    ['xs:dateTime', '2031-02-01T09:30:00.120+05:30', '2031-02-01T09:30:00.120+05:30'],
    ['xs:gYearMonth', '2031-02', '2031-02'],
    ['xs:string', ' a\tb ', ' a\tb '],
    ['xs:normalizedString', ' a\tb ', ' a b '],
    ['xs:token', ' a \t b ', 'a b'],
    ['xs:hexBinary', '0aFF', Uint8Array.of(10, 255)],
    ['xs:NMTOKENS', 'a  b', ['a', 'b']],
    ['xs:QName', 'xml:lang', { namespace: 'http://www.w3.org/XML/1998/namespace', name: 'lang' }],
  ])('%s reads %j', (type, text, value) => {
    const context = bound(root(sequence(element('v', type))) + element('alone', type));
    expect(context.unmarshal(`<r><v>${text}</v></r>`).v).toEqual(value);
    const alone = context.unmarshal(`<alone>${text}</alone>`);
    expect(context.unmarshal(context.marshal(alone))).toEqual(new NamedElement('alone', value));
  });

  test('integers can be checked numbers', () => {
    const context = bound(root(sequence(element('v', 'xs:long'))), '', { integers: 'number' });
    expect(context.unmarshal('<r><v>12</v></r>').v).toBe(12);
    expect(issueOf(() => context.unmarshal('<r><v>9007199254740993</v></r>')).path).toBe('$.v');
  });

  test('an int with a pattern is written in a spelling that meets it', () => {
    const context = bound(
      restricted('Code', 'xs:int', { pattern: '\\d{3}' }) +
        root(`${sequence(element('v', 'Code'))}<xs:attribute name="a" type="Code"/>`),
    );
    expect(roundTrip(context, '<r a="042"><v>007</v></r>')).toMatchObject({ a: 42, v: 7 });
  });

  test('a default is readable, and is written only once it is set', () => {
    const context = bound(root('<xs:attribute name="count" type="xs:long" default="3"/>'));
    const tree = roundTrip(context, '<r/>');
    expect([tree.count, context.toJson(tree)]).toEqual([3n, '{}']);
    tree.count = 3n;
    expect(context.marshal(tree)).toBe('<r count="3"/>');
  });

  test('an empty element has its default, and a nil one is null', () => {
    const context = bound(
      root(sequence(element('a', 'xs:int', 'default="5"'), element('b', 'xs:int', 'nillable="true"'))),
    );
    expect({ ...context.unmarshal(`<r ${XSI}><a/><b xsi:nil="true"/></r>`) }).toEqual({ a: 5, b: null });
  });
});

describe('properties', () => {
  test('a new instance has its lists', () => {
    const context = bound(root(sequence(element('v', 'xs:int', 'minOccurs="0" maxOccurs="9"'))));
    const tree = new (context.type('R'))();
    tree.v.push(1);
    expect(context.marshal(tree)).toBe('<r><v>1</v></r>');
    expect(context.fromJson('{}', context.type('R')).v).toEqual([]);
  });

  test('a repeating choice is one ordered list whose items know their elements', () => {
    const context = bound(root(`<xs:choice maxOccurs="unbounded">${element('up')}${element('down')}</xs:choice>`));
    const { upOrDown } = roundTrip(context, '<r><up>1</up><down>2</down><up>3</up></r>');
    expect(upOrDown.map(({ name, value }) => `${name} ${value}`)).toEqual(['up 1', 'down 2', 'up 3']);
  });

  test('a single choice is plain properties', () => {
    const context = bound(root(`<xs:choice>${element('up')}${element('down')}</xs:choice>`));
    expect({ ...roundTrip(context, '<r><down>2</down></r>') }).toEqual({ down: 2 });
  });

  test('mixed content and wildcards keep their order', () => {
    const context = bound(
      `<xs:element name="r"><xs:complexType mixed="true"><xs:choice maxOccurs="9">${element('b')}<xs:any namespace="urn:x" processContents="skip"/></xs:choice></xs:complexType></xs:element>`,
    );
    expect(roundTrip(context, '<r>a<b>1</b> <c xmlns="urn:x">t</c>z</r>').content).toHaveLength(5);
  });

  test('clashing names become distinct, and stay as they are in documents', () => {
    const types = ['bin', 'Bin', 'Date'].map((name) => `<xs:complexType name="${name}"/>`).join('');
    const content = sequence(
      element('size'),
      element('constructor'),
      element('BuyerID', 'bin'),
      element('ship-to', 'Bin'),
      element('on', 'Date'),
    );
    const context = bound(
      types +
        restricted('Unit', 'xs:string', { enumeration: ['mW', 'MW'] }) +
        root(`${content}<xs:attribute name="size" type="Unit"/>`),
    );
    const tree = roundTrip(
      context,
      '<r size="MW"><size>1</size><constructor>2</constructor><BuyerID/><ship-to/><on/></r>',
    );
    expect(Object.keys(tree)).toEqual(['size', 'constructorElement', 'buyerID', 'shipTo', 'on', 'sizeAttribute']);
    expect([tree.buyerID, tree.shipTo, tree.on].map((value) => value.constructor.name)).toEqual([
      'Bin',
      'BinType',
      'DateType',
    ]);
  });

  const family = `<xs:complexType name="Tool">${sequence(element('mass'))}</xs:complexType>
    <xs:complexType name="Saw"><xs:complexContent><xs:extension base="Tool">${sequence(element('teeth'))}</xs:extension></xs:complexContent></xs:complexType>`;

  test('a derived type is a subclass, and JSON tags it only where it is not the declared one', () => {
    const context = bound(family + root(sequence(element('tool', 'Tool', 'maxOccurs="2"'))));
    const tree = roundTrip(
      context,
      `<r ${XSI}><tool><mass>1</mass></tool><tool xsi:type="Saw"><mass>2</mass><teeth>3</teeth></tool></r>`,
    );
    expect(tree.tool[1]).toBeInstanceOf(context.type('Tool'));
    expect(context.toJson(tree)).toBe('{"tool":[{"mass":1},{"type":"Saw","mass":2,"teeth":3}]}');
  });

  test('an instance of a subtype keeps its element where that subtype has another', () => {
    const context = bound(
      family + root(`<xs:choice maxOccurs="2">${element('tool', 'Tool')}${element('saw', 'Saw')}</xs:choice>`),
    );
    roundTrip(context, `<r ${XSI}><tool xsi:type="Saw"><mass>2</mass><teeth>3</teeth></tool></r>`);
  });

  test('a type that several elements share is read as a NamedElement, or by its class', () => {
    const context = bound(family + element('left', 'Saw') + element('right', 'Saw'));
    const xml = '<right><mass>2</mass><teeth>3</teeth></right>';
    expect(context.marshal(context.unmarshal(xml))).toBe(xml);
    expect(context.unmarshal(xml, context.type('Saw')).teeth).toBe(3);
  });

  test('attributes that xsi:type gives a simple value are refused, since they would be lost', () => {
    const context = bound(
      `<xs:complexType name="Mass"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>${root(sequence(element('v')))}`,
    );
    expect(issueOf(() => context.unmarshal(`<r ${XSI}><v xsi:type="Mass" unit="g">1</v></r>`)).message).toMatch(
      /attribute unit/,
    );
  });

  test('bindings and adapters go on top, and the schema still validates', () => {
    const schema = parseSchema(
      xsd(restricted('Day', 'xs:date', { minInclusive: '2031-01-01' }) + root(sequence(element('on', 'Day')))),
    );
    const layer = {
      version: 1,
      types: { R: { properties: { on: { type: t.date, dates: 'date', json: { name: 'day' } } } } },
    };
    const context = contextOf({ bindings: [schema, layer] });
    const tree = context.unmarshal('<r><on>2031-02-01</on></r>');
    expect([tree.on, context.toJson(tree)]).toEqual([new Date('2031-02-01'), '{"day":"2031-02-01"}']);
    expect(issueOf(() => context.marshal(make(context.type('R'), { on: new Date(0) }))).code).toBe('facet');
  });

  test.each(['json', 'xml'])('its mappings are exported as %s', (format) => {
    const context = bound(
      family +
        root(
          `${sequence(element('tool', 'Tool', 'maxOccurs="2"'), element('key', 'xs:hexBinary'))}<xs:attribute name="n" type="xs:int" default="3"/>`,
        ),
    );
    const again = contextOf({ bindings: [parseBindings(exportBindings(context, { format }))] });
    const xml = '<r><tool><mass>1</mass></tool><key>0A</key></r>';
    expect(roundTrip(again, xml).n).toBe(3);
  });
});

describe('files', () => {
  const inUrn = 'targetNamespace="urn:m" xmlns="urn:m" elementFormDefault="qualified"';

  test('substitution groups reach across files, and an abstract head is refused', () => {
    const path = files({
      'main.xsd': xsd(
        `<xs:include schemaLocation="bolt.xsd"/>${element('part', 'xs:int', 'abstract="true"')}${root(sequence('<xs:element ref="part" maxOccurs="9"/>'))}`,
      ),
      'bolt.xsd': xsd('<xs:include schemaLocation="wing.xsd"/><xs:element name="bolt" substitutionGroup="part"/>'),
      'wing.xsd': xsd('<xs:element name="wingbolt" substitutionGroup="bolt"/>'),
    });
    const context = contextOf({ bindings: [loadSchema(path('main.xsd'))] });
    expect(roundTrip(context, '<r><wingbolt>1</wingbolt><bolt>2</bolt></r>').part.map(({ name }) => name)).toEqual([
      'wingbolt',
      'bolt',
    ]);
    expect(issueOf(() => context.unmarshal('<r><part>1</part></r>')).message).toMatch(
      /abstract; expected <wingbolt> or <bolt>/,
    );
  });

  test('each path is relative to its own file, and an include without a namespace takes that of its includer', () => {
    const path = files({
      'a/main.xsd': xsd(`<xs:include schemaLocation="../b/lib.xsd"/>${element('r', 'Box')}`, inUrn),
      'b/lib.xsd': xsd(
        `<xs:include schemaLocation="unit.xsd"/><xs:complexType name="Box">${sequence(element('unit', 'Unit'))}</xs:complexType>`,
        'elementFormDefault="qualified"',
      ),
      'b/unit.xsd': encode(`\ufeff${xsd(restricted('Unit', 'xs:string', { enumeration: 'kg' }))}\r\n`, 'utf-16le'),
    });
    expect(
      roundTrip(contextOf({ bindings: [loadSchema(path('a/main.xsd'))] }), '<r xmlns="urn:m"><unit>kg</unit></r>').unit,
    ).toBe('kg');
  });

  test('redefine replaces a type everywhere', () => {
    const path = files({
      'main.xsd': xsd(
        `<xs:redefine schemaLocation="old.xsd">${restricted('N', 'N', { maxInclusive: 5 })}</xs:redefine>`,
      ),
      'old.xsd': xsd(restricted('N', 'xs:int', { minInclusive: 1 }) + element('n', 'N')),
    });
    const context = contextOf({ bindings: [loadSchema(path('main.xsd'))] });
    expect([0, 6].map((n) => issueOf(() => context.unmarshal(`<n>${n}</n>`)).code)).toEqual(['facet', 'facet']);
  });

  const importing = xsd(
    `\n<xs:import namespace="urn:m" schemaLocation="https://example.com/m.xsd"/>${element('r', 'm:Unit')}`,
    'xmlns:m="urn:m"',
  );
  const imported = xsd(restricted('Unit', 'xs:int', {}), inUrn);

  test('an import that is not found names its location and the remedies', () => {
    expect(issueOf(() => loadSchema(files({ 'main.xsd': importing })('main.xsd')))).toMatchObject({
      line: 2,
      message: expect.stringMatching(/https:\/\/example.com\/m.xsd.*catalog.*resolve/),
    });
  });

  test('a catalog or a resolver supplies it', () => {
    const path = files({
      'main.xsd': importing,
      'copies/m.xsd': imported,
      'catalog.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><rewriteURI uriStartString="https://example.com/" rewritePrefix="copies/"/></catalog>',
    });
    const schemas = [
      loadSchema(path('main.xsd'), { catalog: path('catalog.xml') }),
      parseSchema(importing, { resolve: ({ namespace }) => ({ location: namespace, content: imported }) }),
    ];
    expect(schemas.map((schema) => contextOf({ bindings: [schema] }).unmarshal('<r>4</r>').value)).toEqual([4, 4]);
  });

  test('the attributes of xml.xsd are built in', () => {
    const context = bound(
      `<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>${root('<xs:attribute ref="xml:lang"/>')}`,
    );
    expect(roundTrip(context, '<r xml:lang="nl"/>').lang).toBe('nl');
  });

  test.each([
    [root('<xs:assert test="1"/>'), /<assert> belongs to XSD 1.1/],
    [element('r', 'xs:dateTimeStamp'), /dateTimeStamp belongs to XSD 1.1/],
    [element('r', 'Nowhere'), /"Nowhere" is not declared/],
    [restricted('A', 'xs:string', { pattern: '(' }), /pattern is not sound/],
    [restricted('A', 'A', {}), /depends on itself/],
  ])('refuses %s', (body, message) => {
    expect(issuesOf(() => parseSchema(xsd(body)))[0]).toMatchObject({
      code: 'mapping',
      line: 1,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['use', 'x', (stated) => xsd(root(`<xs:attribute name="a" ${stated}/>`)), '"optional", "required" or "prohibited"'],
    ['form', 'Qualified', (stated) => xsd(root(sequence(element('a', 'xs:int', stated))))],
    ['elementFormDefault', 'true', (stated) => xsd('', stated)],
    ['attributeFormDefault', '', (stated) => xsd('', stated)],
    ['processContents', 'loose', (stated) => xsd(root(`<xs:anyAttribute ${stated}/>`))],
    ['namespace', '##any ##local', (stated) => xsd(root(`<xs:anyAttribute ${stated}/>`))],
    ['namespace', '##others', (stated) => xsd(root(sequence(`<xs:any ${stated}/>`)))],
    ['nillable', 'yes', (stated) => xsd(element('r', 'xs:int', stated))],
    ['abstract', 'True', (stated) => xsd(element('r', 'xs:int', stated))],
    ['mixed', '2', (stated) => xsd(`<xs:complexType name="A" ${stated}/>`)],
    ['block', 'substitution', (stated) => xsd(`<xs:complexType name="A" ${stated}/>`)],
    ['final', 'list', (stated) => xsd(element('r', 'xs:int', stated))],
    ['blockDefault', 'all', (stated) => xsd('', stated)],
    ['finalDefault', '#all union', (stated) => xsd('', stated)],
    ['fixed', 'x', (stated) => xsd(restricted('A', 'xs:string', { length: 1 }).replace('value', `${stated} value`))],
    ['value', 'trim', (stated) => xsd(restricted('A', 'xs:string', { whiteSpace: '' }).replace('value=""', stated))],
  ])('refuses %s="%s" with its file and line', (...[name, value, schemaWith, expected = '']) => {
    const content = `\n${schemaWith(`${name}="${value}"`)}`;
    expect(issuesOf(() => parseSchema({ location: 'a.xsd', content }))).toMatchObject([
      {
        code: 'mapping',
        file: 'a.xsd',
        line: 2,
        message: expect.stringContaining(`${expected} for ${name}, found "${value}"`),
      },
    ]);
  });

  test('takes the words of an attribute with space around them, and an empty list of them', () => {
    const context = bound(
      root('<xs:attribute name="a" use=" required " fixed="x"/><xs:anyAttribute namespace=""/>'),
      'blockDefault="" finalDefault=" list  union "',
    );
    expect(issuesOf(() => context.unmarshal('<r/>'))).toMatchObject([{ code: 'missing' }]);
  });
});

describe('DTDs', () => {
  const dtd = `<!ENTITY % draft "IGNORE"> <![%draft;[ <!ELEMENT name EMPTY> ]]>
    <!ELEMENT crew (member+, boat)> <!ELEMENT name (#PCDATA)> <!ELEMENT member (name)> <!ELEMENT boat EMPTY>
    <!ATTLIST member id ID #REQUIRED rank (mate|cook) "mate" likes IDREFS #IMPLIED>
    <!ATTLIST boat hull ID #REQUIRED seats CDATA #IMPLIED a-dtype CDATA #FIXED "seats int">`;
  const context = contextOf({ bindings: [parseSchema(dtd)] });
  const xml = '<crew><member id="a" likes="b a"><name>x</name></member><boat hull="b" seats="4"/></crew>';

  test('references are objects of any class', () => {
    const crew = roundTrip(context, xml);
    const [member] = crew.member;
    expect([member.name, member.rank, crew.boat.seats]).toEqual(['x', 'mate', 4]);
    expect(member.likes[0]).toBe(crew.boat);
    expect(member.likes[1]).toBe(member);
  });

  test('a dangling reference is one issue', () => {
    expect(issueOf(() => context.unmarshal(xml.replace('b a', 'c'))).code).toBe('reference');
  });

  test('references can stay text', () => {
    const strings = contextOf({ bindings: [parseSchema(dtd, { references: 'strings' })] });
    expect(strings.unmarshal(xml).member[0].likes).toEqual(['b', 'a']);
  });
});
