import { DOMImplementation, DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { Field, marshalNodes, t, unmarshal, XmlAttribute, XmlRootElement } from 'treebind';
import { fromDom, fromOrderedTree, parseXml, stringifyXml, toDom, toOrderedTree } from 'treebind/xml';
import { issueOf, make } from '../../../test/support/calls';

@XmlRootElement({ name: 'crate', namespace: 'urn:c' })
class Crate {
  @XmlAttribute(t.string) code;
  @Field(t.decimal) weight;
  @Field(t.boolean) sealed;
  @Field(t.qname) unit;
}

const crate = make(Crate, { code: '0042', weight: '7.50', sealed: true, unit: { namespace: 'urn:u', name: 'kg' } });
const CONTENT = '<weight>7.50</weight><sealed>true</sealed><unit>u:kg</unit>';
const CRATE = `<crate xmlns="urn:c" xmlns:u="urn:u" code="0042">${CONTENT}</crate>`;
const RICH =
  '<p:a xmlns:p="urn:p" xmlns="urn:d" p:x="1 &amp; 2" xml:lang="en">one <b xmlns="">&lt;</b><![CDATA[<c>]]><!--note--><?go to="x"?><p:d xmlns:p="urn:q"/></p:a>';
const text = (nodes) => stringifyXml(nodes, { fragment: true });

describe('a DOM', () => {
  const parse = (xml) => new DOMParser().parseFromString(xml, 'text/xml');
  const empty = () => new DOMImplementation().createDocument(null, '');

  test('is read as a Document or an Element', () => {
    const document = parse(`<?xml version="1.0"?>\n<!DOCTYPE crate>\n<!--c-->\n${CRATE}\n`);
    expect(unmarshal(document, Crate)).toStrictEqual(crate);
    expect(unmarshal(document.documentElement, Crate)).toStrictEqual(crate);
  });

  test('gives the nodes that its text gives', () =>
    expect(fromDom(parse(`<!--c-->${RICH}`))).toEqual(parseXml(`<!--c-->${RICH}`)));

  test('brings the nearest declarations around an Element', () => {
    const xml = `<a xmlns="urn:c" xmlns:u="urn:far"><b xmlns:u="urn:u"><crate code="0042">${CONTENT}</crate></b></a>`;
    expect(unmarshal(parse(xml).getElementsByTagName('crate')[0], Crate)).toStrictEqual(crate);
  });

  test('needs no xmlns attributes', () => {
    const document = empty();
    const root = document.createElementNS('urn:u', 'u:load').appendChild(document.createElementNS('urn:c', 'c:crate'));
    root.setAttribute('code', '0042');
    for (const [name, value] of Object.entries({ weight: '7.50', sealed: 'true', unit: 'u:kg' }))
      root.appendChild(document.createElementNS('urn:c', name)).appendChild(document.createTextNode(value));
    expect(unmarshal(root, Crate)).toStrictEqual(crate);
  });

  test('keeps names right where prefixes clash or are missing', () => {
    const root = empty().createElementNS('urn:a', 'p:a');
    root.setAttributeNS('urn:b', 'p:x', '1');
    root.setAttributeNS('urn:c', 'y', '2');
    root.setAttribute('xmlns:q', 'urn:q');
    root.setAttribute('q:z', '3');
    const read = parseXml(text(fromDom(root))).root;
    expect([read, ...read.attributes].map(({ namespace, name }) => `${namespace} ${name}`)).toEqual([
      'urn:a a',
      'urn:b x',
      'urn:c y',
      'urn:q z',
    ]);
  });

  test('is written with its declarations, and not attached', () => {
    const document = empty();
    const element = toDom(parseXml(RICH), document);
    expect([element.ownerDocument === document, element.parentNode]).toEqual([true, null]);
    expect(parseXml(new XMLSerializer().serializeToString(element))).toEqual(parseXml(RICH));
    expect(unmarshal(toDom(marshalNodes(crate), document), Crate)).toStrictEqual(crate);
  });

  test('gets a prefix for an attribute that was built without one', () => {
    const attributes = [{ name: 'x', namespace: 'urn:x', value: '1' }];
    const element = toDom({ kind: 'element', name: 'a', namespace: '', attributes, children: [] }, empty());
    expect(new XMLSerializer().serializeToString(element)).toBe('<a xmlns:ns1="urn:x" ns1:x="1"/>');
  });

  test('that is faulty is refused', () => {
    const document = parse('<a><b><c/></b></a>');
    const loop = { nodeType: 1, nodeName: 'a', attributes: [], childNodes: [] };
    loop.childNodes.push(loop);
    loop.parentNode = loop;
    expect(issueOf(() => fromDom(loop)).code).toBe('cycle');
    expect(issueOf(() => unmarshal(document, t.unknown, { limits: { depth: 2 } })).message).toContain(
      'at node 1 of /a/b: nesting',
    );
    expect(issueOf(() => unmarshal(document.createTextNode('x'), Crate)).message).toContain(
      'a DOM Document or Element',
    );
    expect(issueOf(() => fromDom(empty())).message).toContain('exactly one element');
    expect(issueOf(() => fromDom({ nodeType: 1, nodeName: 'a' })).message).toContain('a list of DOM nodes');
    expect(issueOf(() => fromDom(null)).code).toBe('type');
    expect(issueOf(() => toDom(parseXml('<a/>'), {})).code).toBe('usage');
    expect(issueOf(() => toDom(null, document)).code).toBe('unwritable');
  });
});

describe('an ordered tree', () => {
  const ORDERED = { preserveOrder: true, ignoreAttributes: false };
  const parse = (xml, options) =>
    new XMLParser({ ...ORDERED, parseTagValue: false, trimValues: false, ...options }).parse(xml);
  const names = { attributeNamePrefix: '$', textNodeName: '_t', cdataPropName: '_c', commentPropName: '_n' };

  test('is read with its prefixes resolved', () => {
    expect(unmarshal(parse(`<?xml version="1.0"?>\n${CRATE}\n`), Crate)).toStrictEqual(crate);
    expect(fromOrderedTree(parse(RICH, names), names)).toEqual(parseXml(RICH));
  });

  test('is written as the parser would give it', () => {
    expect(toOrderedTree(parseXml(RICH), names)).toEqual(parse(RICH, names));
    const built = new XMLBuilder({ ...ORDERED, ...names }).build(toOrderedTree(parseXml(RICH), names));
    expect(parseXml(built)).toEqual(parseXml(RICH));
    expect(unmarshal(new XMLBuilder(ORDERED).build(toOrderedTree(marshalNodes(crate))), Crate)).toStrictEqual(crate);
  });

  test('has CDATA as text and no comments by default', () =>
    expect(toOrderedTree(parseXml('<a><![CDATA[<]]><!--c--></a>'))).toEqual([{ a: [{ '#text': '<' }] }]));

  test('keeps an instruction that is not made of attributes', () => {
    const tree = toOrderedTree(parseXml('<?run a < b?><a/>'));
    expect(new XMLBuilder(ORDERED).build(tree)).toBe('<?run a < b?><a></a>');
    expect(text(fromOrderedTree(tree))).toBe('<?run a < b?><a/>');
  });

  test('has character references decoded where the parser is told to', () =>
    expect(unmarshal(parse('<a>&#233;&amp;#233;</a>', { htmlEntities: true }), t.string)).toBe('é&#233;'));

  test('may have booleans, but numbers only on request', () => {
    const tree = parse(CRATE, { parseTagValue: true });
    expect(issueOf(() => unmarshal(tree, Crate)).message).toMatch(
      /^at node 1 of \/crate\/weight: expected text, found 7.5.*parseTagValue: false/,
    );
    expect(unmarshal(fromOrderedTree(tree, { numbers: 'accept' }), Crate)).toEqual({ ...crate, weight: '7.5' });
    expect(unmarshal([{ a: [{ '#text': false }] }], t.boolean)).toBe(false);
  });

  test.each([
    [
      [{ a: [{ b: [], ':@': { '@_xmlns:p': 'urn:p' } }, { 'p:c': [] }] }],
      'at node 2 of /a: the prefix of "p:c" is not declared',
    ],
    [[{ a: [], ':@': { '@_p:x': '1' } }], 'the prefix of "p:x" is not declared'],
    [[{ a: [], ':@': { '@_xmlns:p': '' } }], 'cannot stand for no namespace'],
    [[{ a: [], ':@': { x: '1' } }], 'attributeNamePrefix'],
    [[{ a: [], ':@': null }], 'an object of attributes'],
    [[{ a: [], ':@': { '@_x': {} } }], 'expected text'],
    [[{ a: [null] }], 'at node 1 of /a: expected a node'],
    [[{ a: [], b: [] }], 'one name'],
    [[{ a: 'x' }], 'preserveOrder'],
    [[{ 'a b': [] }], 'an XML name'],
    [[{ a: [{ '#cdata': [] }] }], 'the names that the parser had'],
    [[{ a: [] }, { b: [] }], 'exactly one element'],
    [[], 'exactly one element'],
  ])('%j is refused', (tree, message) => expect(issueOf(() => unmarshal(tree, t.unknown)).message).toContain(message));

  test('may repeat a node, but not inside itself', () => {
    const node = { b: [] };
    expect(text(fromOrderedTree([{ a: [node, node] }]))).toBe('<a><b/><b/></a>');
    node.b.push(node);
    expect(issueOf(() => fromOrderedTree([node])).code).toBe('cycle');
  });

  test('never overflows the stack', () => {
    let tree = [];
    for (let depth = 0; depth < 50_000; depth++) tree = [{ a: tree }];
    expect(issueOf(() => fromOrderedTree(tree)).message).toContain('raise limits.depth');
    expect(issueOf(() => unmarshal(tree, t.unknown, { limits: { depth: Infinity } })).code).toBe('limit');
  });

  test('refuses options that are not known, or that clash with an element', () => {
    expect(issueOf(() => fromOrderedTree([], { textNodeNam: 'x' })).message).toContain('"textNodeName"');
    expect(issueOf(() => toOrderedTree(parseXml('<_t/>'), names)).code).toBe('unwritable');
  });
});

test('indenting gives no text to an element that holds only comments', () => {
  const text = stringifyXml(parseXml('<a><b><!--x--><?y z?></b></a>'), { indent: 2, fragment: true });
  expect(text).toBe('<a>\n  <b><!--x--><?y z?></b>\n</a>');
});
