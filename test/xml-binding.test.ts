import {
  Field,
  marshal,
  NamedElement,
  t,
  unmarshal,
  XmlAttribute,
  XmlElement,
  XmlRootElement,
  XmlValue,
} from 'treebind';
import { expectDocuments, issueOf, make, plain, XSI } from './support/calls';

describe('lists', () => {
  class Board {
    @XmlElement(t.optional(t.nullable(t.array(t.string))), { name: 'peg', wrapper: 'pegs' }) pegs;
  }

  test.each([
    ['<board><pegs><peg>a</peg></pegs></board>', ['a']],
    ['<board><pegs/></board>', []],
    ['<board><pegs><peg/></pegs></board>', ['']],
    [`<board ${XSI}><pegs xsi:nil="true"/></board>`, null],
    ['<board/>', undefined],
  ])('%s', (xml, pegs) => expectDocuments(make(Board, { pegs }), { xml }));

  test('an absent repeated element is an empty list, and order is free', () => {
    const type = t.object({ a: t.array(t.int), b: t.int, c: t.array(t.int) });
    expect(unmarshal('<v><a>1</a><b>2</b><a>3</a></v>', type)).toEqual({ a: [1, 3], b: 2, c: [] });
  });

  test('in an attribute are words', () => {
    const type = t.object({ n: { type: t.array(t.string), xml: { as: 'attribute' } } });
    expectDocuments({ n: ['a', 'b'] }, { type, root: 'v', xml: '<v n="a b"/>' });
    expect(issueOf(() => marshal({ n: ['a b'] }, { type, root: 'v' }))).toMatchObject({
      code: 'unwritable',
      path: '$.n[0]',
    });
  });

  test('nil is known under any prefix', () => {
    const type = t.object({ s: t.array(t.nullable(t.string)), n: t.int });
    const xml = '<v xmlns:z="http://www.w3.org/2001/XMLSchema-instance"><s z:nil="1"/><s/><n z:nil="false">4</n></v>';
    expect(unmarshal(xml, type)).toEqual({ s: [null, ''], n: 4 });
  });

  test('of a single element the last wins, unless duplicates are refused', () => {
    const [xml, type] = ['<v><n>1</n><n>2</n></v>', t.object({ n: t.int })];
    expect(unmarshal(xml, type)).toEqual({ n: 2 });
    expect(issueOf(() => unmarshal(xml, type, { duplicates: 'reject' })).code).toBe('duplicate');
  });
});

describe('namespaces', () => {
  @XmlRootElement({ name: 'k', namespace: 'urn:a' })
  class Kit {
    @XmlAttribute(t.optional(t.int), { name: 'rev', namespace: 'urn:a' }) qualified;
    @XmlAttribute(t.optional(t.int)) rev;
    @Field(t.optional(t.object({ n: t.int }))) part;
    @Field(t.optional(t.qname)) kind;
  }

  test('match by URI, never by prefix', () => {
    expect(unmarshal('<p:k xmlns:p="urn:a"/>', Kit)).toEqual(unmarshal('<k xmlns="urn:a"/>', Kit));
    expect(issueOf(() => unmarshal('<p:k xmlns:p="urn:b"/>', Kit)).message).toBe(
      'expected the root element <{urn:a}k>, found <{urn:b}k>',
    );
  });

  test('a qualified attribute gets a prefix', () => {
    expectDocuments(make(Kit, { qualified: 1, rev: 2 }), {
      xml: '<k xmlns="urn:a" xmlns:ns1="urn:a" ns1:rev="1" rev="2"/>',
    });
  });

  test('a class without one takes that of its holder', () => {
    expectDocuments(make(Kit, { part: { n: 1 } }), { xml: '<k xmlns="urn:a"><part><n>1</n></part></k>' });
  });

  test('a name in no namespace undoes the default one', () => {
    expectDocuments(make(Kit, { kind: { namespace: '', name: 'q' } }), {
      xml: '<k xmlns="urn:a" xmlns:ns1="urn:a"><ns1:kind xmlns="">q</ns1:kind></k>',
    });
  });

  test('prefixes can be chosen', () => {
    expect(plain.marshal(new Kit(), { namespaces: { 'urn:a': 'a' } })).toBe('<a:k xmlns:a="urn:a"/>');
  });

  test('an element in the wrong one is named as such', () => {
    const { message } = issueOf(() => unmarshal('<p:k xmlns:p="urn:a"><part/></p:k>', Kit, { unknown: 'reject' }));
    expect(message).toContain('the mapping has it in the namespace urn:a');
  });

  test('a document in a namespace is not read as an empty object of a class that has none', () => {
    expect(issueOf(() => unmarshal('<v xmlns="urn:a"><n>1</n></v>', t.object({ n: t.optional(t.int) }))).code).toBe(
      'root',
    );
  });
});

describe('text', () => {
  class Note {
    @XmlAttribute(t.optional(t.string)) by;
    @XmlValue(t.string) text = 'initial';
  }

  test.each([
    [{ by: 'p\tq\nr"', text: '<&]]>' }, '<note by="p&#9;q&#10;r&quot;">&lt;&amp;]]&gt;</note>'],
    [{ text: '' }, '<note/>'],
    [{ text: ' ' }, '<note> </note>'],
  ])('stays text %#', (fields, xml) => expectDocuments(make(Note, fields), { xml }));

  test('in CDATA stays text too', () => {
    const type = t.object({ s: { type: t.string, xml: { cdata: true } } });
    expectDocuments(
      { s: 'a]]>b\rc' },
      { type, root: 'v', xml: '<v><s><![CDATA[a]]]]><![CDATA[>b]]>&#13;<![CDATA[c]]></s></v>' },
    );
  });

  test.each(['ring\u0007', 'lone\ud800'])('%j is refused by its property, or replaced', (text) => {
    expect(issueOf(() => marshal(make(Note, { text })))).toMatchObject({ code: 'unwritable', path: '$.text' });
    expect(plain.marshal(make(Note, { text }), { invalidCharacters: 'replace' })).toBe(
      `<note>${text.slice(0, 4)}\ufffd</note>`,
    );
  });

  test('is never changed by indenting', () => {
    const value = { notes: [make(Note, { text: ' a ' })], box: { n: 1 } };
    const type = t.object({ notes: t.array(Note), box: t.object({ n: t.int }) });
    expect(marshal(value, { type, root: 'v', indent: 1 })).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<v>\n <notes> a </notes>\n <box>\n  <n>1</n>\n </box>\n</v>',
    );
  });
});

test('a NamedElement gives a value its root', () => {
  expect(plain.marshal(new NamedElement('total', 'x', 'urn:a'))).toBe('<total xmlns="urn:a">x</total>');
});

test('a tolerated value of the wrong type is left out', () => {
  expect(
    plain.marshal({ a: 'x', b: 1 }, { type: t.object({ a: t.int, b: t.int }), root: 'v', onIssue: () => true }),
  ).toBe('<v><b>1</b></v>');
});

test('a tolerated value leaves tuples and maps in shape', () => {
  const options = { root: 'v', onIssue: () => true };
  expect(plain.marshal(['x', 2], { ...options, type: t.tuple([t.int, t.int]) })).toBe(
    `<v ${XSI}><item xsi:nil="true"/><item>2</item></v>`,
  );
  expect(plain.marshal(new Map([['x', 1]]), { ...options, type: t.map(t.int, t.int) })).toBe('<v/>');
});

test('a number is not glued together around an element', () => {
  expect(
    issueOf(() => unmarshal('<v>1<sup>2</sup>5</v>', t.object({ n: { type: t.decimal, xml: { as: 'text' } } }))).path,
  ).toBe('$.n');
});

test('an absent attribute is null to its adapter too', () => {
  const level = t.adapt(t.nullable(t.string), {
    marshal: (value) => (value === 'none' ? null : value),
    unmarshal: (text) => text ?? 'none',
  });
  expectDocuments(
    { level: 'none' },
    { type: t.object({ level: { type: level, xml: { as: 'attribute' } } }), root: 'v', xml: '<v/>' },
  );
});
