import {
  define,
  Field,
  marshal,
  marshalBytes,
  t,
  unmarshal,
  XmlAttribute,
  XmlCDATA,
  XmlElement,
  XmlElementWrapper,
  XmlInlineBinaryData,
  XmlList,
  XmlMimeType,
  XmlPath,
  XmlReadOnly,
  XmlRootElement,
  XmlSchemaType,
  XmlTransformation,
  XmlTransient,
  XmlType,
  XmlValue,
  XmlVariableNode,
  XmlVirtualAccessMethods,
  XmlWriteOnly,
} from 'treebind';
import { contextOf, expectDocuments, issueOf, make, plain, XSI } from './support/calls';

const at = (path, type = t.string, more = {}) => ({ type, xml: { path, ...more } });
const expectXml = (properties, value, xml, settings) =>
  expectDocuments(value, { type: t.object(properties, settings), root: 'v', xml });

describe('paths', () => {
  test('that share a group merge at the first one', () => {
    const properties = {
      a: at('x/y/text()'),
      b: t.string,
      c: at('x/y/@c'),
      d: at('x/z'),
      e: at('w/e', t.optional(t.int)),
    };
    expectXml(properties, { a: '1', b: '2', c: '3', d: '4' }, '<v><x><y c="3">1</y><z>4</z></x><b>2</b></v>');
  });

  test('go by position, and hold the place of what is absent', () => {
    const optional = t.optional(t.string);
    const properties = {
      last: at('name[2]/text()', optional),
      first: at('name[1]/text()', optional),
      more: { type: t.array(t.string), xml: { name: 'name' } },
    };
    expectXml(properties, { first: 'a', last: 'b', more: ['c'] }, '<v><name>a</name><name>b</name><name>c</name></v>');
    expectXml(properties, { first: 'a', more: [] }, '<v><name>a</name></v>');
    expectXml(properties, { more: [] }, '<v/>');
    expect(
      unmarshal(marshal({ last: 'b', more: [] }, { type: t.object(properties), root: 'v' }), t.object(properties)),
    ).toEqual({ last: 'b', more: [] });
  });

  test('go by attribute', () => {
    const Phone = t.object({ kind: { type: t.string, xml: { as: 'attribute' } }, no: at('text()') });
    const properties = {
      city: at("node[@name='address']/node[@name='city']/text()"),
      tags: at('node[@name="tag"]/text()', t.array(t.int)),
      work: at("phone[@kind='work']", Phone),
    };
    const xml =
      '<v><node name="address"><node name="city">Leeds</node></node><node name="tag">1</node><node name="tag">2</node><phone kind="work">7</phone></v>';
    const value = { city: 'Leeds', tags: [1, 2], work: { kind: 'work', no: '7' } };
    expectXml(properties, value, xml);
    expect(unmarshal(xml, t.object(properties), { unknown: 'reject' })).toEqual(value);
  });

  test('give a list an element for each attribute', () =>
    expectXml({ ids: at('task/@id', t.array(t.int)) }, { ids: [1, 2] }, '<v><task id="1"/><task id="2"/></v>'));

  test('can be the element itself, which leaves JSON nested', () => {
    class Shop {
      @XmlPath('.', t.object({ zip: at('address/@zip') })) place = { zip: '01' };
      @XmlPath('address/text()') street = 'Mill';
    }
    expectDocuments(new Shop(), {
      xml: '<shop><address zip="01">Mill</address></shop>',
      json: '{"place":{"zip":"01"},"street":"Mill"}',
    });
  });

  test('resolve prefixes through the class or the context', () => {
    const properties = { a: at('p:x/@p:a'), b: at('{urn:q/1}y'), lang: at('@xml:lang') };
    const [value, xml] = [
      { a: '1', b: '2', lang: 'en' },
      '<v xmlns:p="urn:p" xmlns:ns1="urn:q/1" xml:lang="en"><p:x p:a="1"/><ns1:y>2</ns1:y></v>',
    ];
    expectXml(properties, value, xml, { xml: { namespaces: { 'urn:p': 'p' } } });
    expectDocuments(value, {
      type: t.object(properties),
      root: 'v',
      xml,
      context: contextOf({ namespaces: { 'urn:p': 'p' } }),
    });
  });

  test.each(['', 'a//b', 'a/', '@a/b', '../a', 'a[0]', 'a[b]', 'q:a', 'text()/a'])('%j is a fault', (path) => {
    expect(issueOf(() => marshal({}, { type: t.object({ p: at(path) }), root: 'v' })).code).toBe('mapping');
  });

  test('are in the message for what is missing', () => {
    expect(issueOf(() => unmarshal('<v/>', t.object({ p: at("a[@k='x']") }))).message).toContain("<a[@k='x']>");
  });
});

test("elements take their names from a property's value", () => {
  const type = t.object({
    phones: {
      type: t.array(t.object({ kind: t.string, no: at('text()') })),
      xml: { nameFrom: 'kind', wrapper: 'phones' },
    },
  });
  expectDocuments(
    {
      phones: [
        { kind: 'home', no: '1' },
        { kind: 'work', no: '2' },
      ],
    },
    { type, root: 'v', xml: '<v><phones><home>1</home><work>2</work></phones></v>' },
  );
  expect(issueOf(() => marshal({ phones: [{ kind: 'a><b', no: '' }] }, { type, root: 'v' }))).toMatchObject({
    code: 'unwritable',
    path: '$.phones[0].kind',
  });
});

test('one property can be several nodes', () => {
  class Slot {
    @XmlTransformation(t.object({ day: at('@day'), time: at('time') }), {
      marshal: (date) => ({ day: date.toISOString().slice(0, 10), time: date.toISOString().slice(11, 16) }),
      unmarshal: ({ day, time }) => new Date(`${day}T${time}Z`),
    })
    start = new Date('2031-02-01T09:30Z');
  }
  expectDocuments(new Slot(), {
    xml: '<slot day="2031-02-01"><time>09:30</time></slot>',
    json: '{"start":{"day":"2031-02-01","time":"09:30"}}',
  });
});

test('one property can be written to several places, and is read from its own', () => {
  const properties = { rate: { type: t.int, xml: { as: 'attribute', also: [{ path: 'copy/rate' }] } } };
  expectXml(properties, { rate: 1 }, '<v rate="1"><copy><rate>1</rate></copy></v>');
  expect(unmarshal('<v rate="1"><copy><rate>2</rate></copy></v>', t.object(properties), { unknown: 'reject' })).toEqual(
    { rate: 1 },
  );
});

test('decorators add up', () => {
  @XmlType({ propOrder: ['code', 'sizes'] })
  class Shirt {
    @XmlList(t.array(t.int)) sizes = [1, 2];
    @XmlElementWrapper('notes') @XmlElement(t.array(t.string), { name: 'note' }) notes = ['n'];
    @XmlCDATA(t.string) code = '<b>';
    @XmlTransient() @Field(t.int) stock = 3;
  }
  expectDocuments(new Shirt(), {
    xml: '<shirt><code><![CDATA[<b>]]></code><sizes>1 2</sizes><notes><note>n</note></notes></shirt>',
    json: '{"sizes":[1,2],"notes":["n"],"code":"<b>","stock":3}',
  });
});

test("MOXy's decorators keep their meanings", () => {
  @XmlVirtualAccessMethods({ get: 'read', set: 'store' })
  class Card {
    @XmlReadOnly() pin = 1;
    @XmlWriteOnly() total = 2;
    @XmlSchemaType('hexBinary') key = Uint8Array.of(10);
    @XmlVariableNode('kind') @Field(t.object({ kind: t.string })) level = { kind: 'gold' };
    read() {
      return 'v';
    }
    store() {}
  }
  const context = contextOf({
    classes: { Card },
    bindings: [{ version: 1, types: { Card: { properties: { extra: 'string' } } } }],
  });
  expect(context.marshal(new Card())).toBe('<card><total>2</total><key>0A</key><gold/><extra>v</extra></card>');
  expect(plain.unmarshal('<card><pin>3</pin><total>4</total></card>', Card)).toMatchObject({ pin: 3, total: 2 });
});

describe('empty elements', () => {
  test('can stand for a default, which an absent one does not', () => {
    const type = t.object({ n: { type: t.optional(t.int), xml: { default: '5' } } });
    expect(['<v><n/></v>', '<v><n>6</n></v>', '<v/>'].map((xml) => unmarshal(xml, type).n)).toEqual([5, 6, undefined]);
  });

  test('can stand for null, and then cannot stand for empty text', () => {
    const text = t.nullable(t.string);
    const properties = {
      a: { type: text, xml: { nullAs: 'empty' } },
      b: { type: text, xml: { nullAs: 'empty', as: 'attribute' } },
    };
    expectXml(properties, { a: null, b: null }, '<v b=""><a/></v>');
    expect(issueOf(() => marshal({ a: '', b: 'x' }, { type: t.object(properties), root: 'v' })).code).toBe(
      'unwritable',
    );
  });

  test('are nil where a property is nillable, whatever the context says', () => {
    const type = t.object({ a: { type: t.nullable(t.int), xml: { nillable: true } } });
    expectDocuments(
      { a: null },
      { type, root: 'v', context: contextOf({ nulls: 'omit' }), xml: `<v ${XSI}><a xsi:nil="true"/></v>`, json: '{}' },
    );
  });
});

test('schema types spell bytes and dates', () => {
  const properties = {
    id: { type: t.bytes, xml: { as: 'attribute', schemaType: 'hexBinary' } },
    day: { type: t.date, xml: { schemaType: 'date' } },
  };
  expectXml(properties, { id: Uint8Array.of(15), day: new Date(0) }, '<v id="0F"><day>1970-01-01</day></v>');
});

test('the branches of a union are tried in order', () => {
  const type = t.object({ size: { type: t.array(t.union([t.int, t.isoDate, t.string])), xml: { list: true } } });
  expect(unmarshal('<v><size>7 2031-02-01 L</size></v>', type).size).toEqual([7, '2031-02-01', 'L']);
});

describe('namespaces', () => {
  const value = { a: 1, e: { n: 2 } };
  const properties = { a: { type: t.int, xml: { as: 'attribute' } }, e: t.object({ n: t.int }) };

  test.each([
    [{}, '<v xmlns="urn:a" a="1"><e><n>2</n></e></v>'],
    [{ elementForm: 'unqualified' }, '<ns1:v xmlns:ns1="urn:a" a="1"><e><n>2</n></e></ns1:v>'],
    [
      { attributeForm: 'qualified', namespaces: { 'urn:a': 'a' } },
      '<a:v xmlns:a="urn:a" a:a="1"><a:e><a:n>2</a:n></a:e></a:v>',
    ],
  ])('%j holds for a class and for a context', (settings, xml) => {
    const conventions = { xml: { namespace: 'urn:a', ...settings } };
    expectXml(properties, value, xml, conventions);
    expectDocuments(value, { type: t.object(properties), root: 'v', xml, context: contextOf(conventions) });
  });

  test("a parent's properties stay in its namespace", () => {
    class Base {}
    class Derived extends Base {}
    define.unchecked(Base, { xml: { namespace: 'urn:b' }, properties: { b: t.int } });
    define.unchecked(Derived, { xml: { namespace: 'urn:d' }, properties: { d: t.int } });
    expectDocuments(make(Derived, { b: 1, d: 2 }), {
      xml: '<derived xmlns="urn:d" xmlns:ns1="urn:b"><ns1:b>1</ns1:b><d>2</d></derived>',
    });
  });

  test('a QName is resolved where it stands', () => {
    expect(
      unmarshal('<v xmlns:p="urn:1"><q>p:a</q><q xmlns:p="urn:2">p:a</q></v>', t.array(t.qname)).map(
        ({ namespace }) => namespace,
      ),
    ).toEqual(['urn:1', 'urn:2']);
  });

  test('xml:space keeps indentation out', () => {
    const type = t.object({ space: { type: t.string, xml: { as: 'attribute', name: 'xml:space' } }, n: t.int });
    expect(plain.marshal({ space: 'preserve', n: 1 }, { type, root: 'v', indent: 2 })).toBe(
      '<v xml:space="preserve"><n>1</n></v>',
    );
  });
});

describe('attachments', () => {
  class Mail {
    @XmlMimeType('image/png') logo = Uint8Array.of(1, 2);
    @XmlInlineBinaryData() hash = Uint8Array.of(3);
  }
  const xml =
    '<mail xmlns:xop="http://www.w3.org/2004/08/xop/include"><logo><xop:Include href="cid:part%201@x"/></logo><hash>Aw==</hash></mail>';

  test('go through the handler, with their media types', () => {
    const parts = new Map();
    const attachments = {
      add: (bytes, { mimeType }) => parts.set('part 1@x', { bytes, mimeType }) && 'part 1@x',
      get: (id) => parts.get(id)?.bytes,
    };
    expectDocuments(make(Mail, { logo: Uint8Array.of(9) }), { context: contextOf({ attachments }), xml });
    expect([...parts.values()]).toEqual([{ bytes: Uint8Array.of(9), mimeType: 'image/png' }]);
  });

  test('that are not there are issues', () => {
    for (const options of [{}, { attachments: { get: () => undefined } }])
      expect(issueOf(() => unmarshal(xml, Mail, options))).toMatchObject({ code: 'reference', path: '$.logo' });
  });
});

describe('output', () => {
  @XmlRootElement({ name: 'note', namespace: 'urn:n' })
  class Note {
    @XmlAttribute(t.string) by = 'ñ€';
    @XmlValue(t.string, { cdata: true }) text = 'ñ𝄞<';
  }

  test('can have another root, a DOCTYPE and schema locations', () => {
    const options = {
      root: 'memo',
      namespaces: { 'urn:n': 'n' },
      doctype: { systemId: 'memo.dtd' },
      schemaLocation: { 'urn:n': 'n.xsd', '': 'plain.xsd' },
      indent: 1,
    };
    expect(marshal(make(Note, { by: '', text: '' }), options).split('\n')).toEqual([
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<!DOCTYPE n:memo SYSTEM "memo.dtd">',
      `<n:memo xmlns:n="urn:n" ${XSI} by="" xsi:schemaLocation="urn:n n.xsd" xsi:noNamespaceSchemaLocation="plain.xsd"/>`,
    ]);
  });

  test.each(['UTF-8', 'UTF-16', 'ISO-8859-1'])('in %s is read back', (encoding) =>
    expect(unmarshal(marshalBytes(new Note(), { encoding }), Note)).toEqual(new Note()),
  );

  test('in ISO-8859-1 has references for the rest, and refuses them in a name', () => {
    const encoding = 'ISO-8859-1';
    expect(Buffer.from(marshalBytes(new Note(), { encoding })).toString('latin1')).toBe(
      '<?xml version="1.0" encoding="ISO-8859-1"?><note xmlns="urn:n" by="ñ&#8364;"><![CDATA[ñ]]>&#119070;<![CDATA[<]]></note>',
    );
    expect(issueOf(() => marshalBytes(new Note(), { encoding, root: 'ноте' })).code).toBe('unwritable');
  });
});
