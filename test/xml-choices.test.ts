import {
  Field,
  fromJson,
  marshal,
  NamedElement,
  t,
  toJson,
  unmarshal,
  validate,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlElements,
  XmlMixed,
  XmlRootElement,
} from 'treebind';
import { contextOf, expectDocuments, issueOf, make, plain } from './support/calls';

class Saw {
  @XmlAttribute(t.int) teeth = 9;
}

describe('a choice', () => {
  class Log {
    @XmlElements({ saw: Saw, note: t.string, up: t.int, down: t.int }) entries = [];
  }

  test('keeps its order, and names a value only where it could not tell its element', () => {
    expectDocuments(make(Log, { entries: [new NamedElement('down', 2), new Saw(), 'n', new NamedElement('up', 1)] }), {
      xml: '<log><down>2</down><saw teeth="9"/><note>n</note><up>1</up></log>',
      json: '{"entries":[{"down":2},{"saw":{"teeth":9}},{"note":"n"},{"up":1}]}',
    });
  });

  test('refuses a value that fits no option, or several', () => {
    const { issues } = validate(
      make(Log, { entries: [3, true, new NamedElement('left', 1), new NamedElement('up', 'x')] }),
    );
    expect(issues.map(({ path }) => path)).toEqual(['$.entries[0]', '$.entries[1]', '$.entries[2]', '$.entries[3]']);
    expect(issueOf(() => fromJson('{"entries":[{"left":1}]}', Log)).message).toContain('"saw", "note", "up" or "down"');
  });

  test('can be single, optional and wrapped', () => {
    const pay = t.choice({ iban: t.string, card: { type: t.int, xml: { path: "by[@kind='card']" } } });
    const type = t.object({ pay: { type: t.optional(pay), xml: { wrapper: 'pay' } } });
    expectDocuments(
      { pay: 7 },
      { type, root: 'v', xml: '<v><pay><by kind="card">7</by></pay></v>', json: '{"pay":{"card":7}}' },
    );
    expectDocuments({}, { type, root: 'v', xml: '<v/>' });
    expect(issueOf(() => unmarshal('<v/>', t.object({ pay }))).code).toBe('missing');
  });

  test('can be the root, an item or a value of a map', () => {
    const choice = t.choice({ saw: Saw, n: t.int });
    expectDocuments(7, { type: choice, xml: '<n>7</n>' });
    expectDocuments([[7, new Saw()]], {
      type: t.array(t.array(choice)),
      root: 'v',
      xml: '<v><item><n>7</n><saw teeth="9"/></item></v>',
    });
    expectDocuments({ k: 7 }, { type: t.record(choice), root: 'v', xml: '<v><entry><key>k</key><n>7</n></entry></v>' });
  });
});

describe('mixed content', () => {
  class Paragraph {
    @XmlMixed({ k: t.string }) content = [];
  }
  const xml = '<paragraph>Turn <k>left</k> <k>twice</k>, <i>stop</i>.</paragraph>';
  const key = (text) => new NamedElement('k', text);
  const italic = {
    kind: 'element',
    name: 'i',
    namespace: '',
    attributes: [],
    children: [{ kind: 'text', value: 'stop' }],
  };
  const paragraph = make(Paragraph, { content: ['Turn ', key('left'), ' ', key('twice'), ', ', italic, '.'] });

  test('keeps order and white space', () => {
    expectDocuments(paragraph, {
      xml,
      json: '{"content":["Turn ",{"k":"left"}," ",{"k":"twice"},", ",{"i":"stop"},"."]}',
    });
  });

  test('is never indented', () => {
    expect(plain.marshal(paragraph, { indent: 2 })).toBe(xml);
    expect(plain.marshal(make(Paragraph, { content: [key('a'), key('b')] }), { indent: 2 })).toBe(
      '<paragraph><k>a</k><k>b</k></paragraph>',
    );
  });

  test('joins text around comments and CDATA', () =>
    expect(unmarshal('<p>a<!--x-->b<![CDATA[c]]></p>', Paragraph).content).toEqual(['abc']));
});

describe('wildcards', () => {
  @XmlRootElement({ name: 'host', namespace: 'urn:h' })
  class Host {
    @XmlAttribute(t.int) id = 1;
    @XmlAnyAttribute() attributes = {};
    @Field(t.string) name = 'n';
    @XmlAnyElement() elements = [];
  }
  const xml =
    '<host xmlns="urn:h" xmlns:e="urn:e" xmlns:q="urn:q" xmlns:r="urn:r" xmlns:unused="urn:u" id="1" e:unit="r:kg" free="x">' +
    '<name>n</name><e:ext e:a="1">q:name<!--c--><plain xmlns=""><![CDATA[<]]></plain><?pi d?></e:ext><own/></host>';
  const host = unmarshal(xml, Host);

  test('keep the declarations that their content needs, and no others', () => {
    expect(host.attributes).toEqual({ '{urn:e}unit': 'r:kg', 'xmlns:r': 'urn:r', free: 'x' });
    expect(host.elements.map(({ namespaces }) => namespaces)).toEqual([{ e: 'urn:e', q: 'urn:q' }, undefined]);
    expect(unmarshal(marshal(host), Host)).toEqual(host);
  });

  test('go through JSON without loss', () => {
    expect(JSON.parse(toJson(host)).elements).toEqual([
      {
        '{urn:e}ext': {
          prefix: 'e',
          namespaces: { e: 'urn:e', q: 'urn:q' },
          attributes: { '{urn:e}e:a': '1' },
          children: [
            'q:name',
            { '#comment': 'c' },
            { plain: { namespaces: { '': '' }, children: [{ '#cdata': '<' }] } },
            { '?pi': 'd' },
          ],
        },
      },
      { '{urn:h}own': {} },
    ]);
    expect(fromJson(toJson(host), Host)).toEqual(host);
    expect(issueOf(() => fromJson('{"elements":[{"a":{"children":7}}]}', Host)).path).toBe('$.elements[0]');
  });

  test('cannot stand in for a property, or spoil the document', () => {
    for (const attributes of [{ id: '2' }, { 'a b': '' }, { xmlns: 'urn:x' }, { 'xmlns:xml': 'urn:x' }])
      expect(issueOf(() => marshal(make(Host, { attributes }))).path).toMatch(/^\$\.attributes/);
  });

  test('are bound where the context knows the element', () => {
    @XmlRootElement({ name: 'saw', namespace: 'urn:w' })
    class KnownSaw extends Saw {}
    class Bag {
      @XmlAnyElement({ lax: true }) items = [];
    }
    const context = contextOf({ classes: [Bag, KnownSaw] });
    const other = { kind: 'element', name: 'saw', namespace: '', attributes: [], children: [] };
    expectDocuments(make(Bag, { items: [new KnownSaw(), other] }), {
      context,
      xml: '<bag xmlns:ns1="urn:w"><ns1:saw teeth="9"/><saw/></bag>',
      json: '{"items":[{"saw":{"teeth":9}},{"{}saw":{}}]}',
    });
  });

  test('that are strict refuse an element that the context does not know', () => {
    expect(
      issueOf(() => unmarshal('<v><other/></v>', t.object({ items: t.array(t.choice({}, { any: 'strict' })) }))).code,
    ).toBe('unknown');
  });
});
