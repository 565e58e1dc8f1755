import { BindingError, t, unmarshal } from 'treebind';
import { parseXml, stringifyXml, XmlReader, XmlWriter } from 'treebind/xml';
import { encode, issueOf } from '../../../test/support/calls';

const textOf = (input, options) => unmarshal(input, t.string, options);
const attributesOf = (xml) => Object.fromEntries(parseXml(xml).root.attributes.map(({ name, value }) => [name, value]));

describe('reading', () => {
  test.each([
    ['<t>&amp;<![CDATA[&amp;]]>!</t>', '&&amp;!'],
    ['<t>&#0066;&#x004a;&#x1D11E;</t>', 'BJ𝄞'],
    ['<t>p\r\nq\rr&#13;s</t>', 'p\nq\nr\rs'],
    ['<t>a<!-- b -->]]<?c d?>></t>', 'a]]>'],
    ['<!DOCTYPE t [<!ENTITY a "1&b;"><!ENTITY b "&#38;#60;">]><t>&a;&a;</t>', '1<1<'],
    ['<!DOCTYPE t [<!ENTITY % p "<!ENTITY a \'x\'>">%p;]><t>&a;</t>', 'x'],
    ['<!DOCTYPE t SYSTEM "missing.dtd"><t>x</t>', 'x'],
  ])('%j gives its text', (xml, text) => expect(textOf(xml)).toBe(text));

  test('attribute values are normalised', () => {
    expect(attributesOf('<t a="p\nq" b="p&#10;q"/>')).toEqual({ a: 'p q', b: 'p\nq' });
    expect(attributesOf('<!DOCTYPE t [<!ATTLIST t a NMTOKENS #IMPLIED b CDATA " x ">]><t a=" p  q "/>')).toEqual({
      a: 'p q',
      b: ' x ',
    });
  });

  test('a default of the DTD can declare a namespace', () => {
    expect(parseXml('<!DOCTYPE t [<!ATTLIST t xmlns CDATA #FIXED "urn:a">]><t/>').root.namespace).toBe('urn:a');
  });

  test('a union can try an element that an entity holds', () => {
    const xml = '<!DOCTYPE v [<!ENTITY e "<n>x</n><n>1</n>">]><v>&e;&e;</v>';
    expect(unmarshal(xml, t.array(t.union([t.int, t.string])))).toEqual(['x', 1, 'x', 1]);
  });

  test.each([
    ['', 1, 'the document is empty'],
    ['<a><b></a>', 7, 'expected </b>, found </a>'],
    ['<a></ab>', 4, 'expected </a>, found </ab>'],
    ['<a>', 4, 'cut short'],
    ['<a/><b/>', 5, 'only one root'],
    ['<a>&#x;</a>', 4, 'character reference'],
    ['<a>&#0;</a>', 4, 'does not allow'],
    ['<a>\u0007</a>', 4, 'U+0007'],
    ['<a>R & D;</a>', 6, '&amp;'],
    ['<a>&nbsp;</a>', 4, '&nbsp; is not declared'],
    ['<a>]]></a>', 4, ']]>'],
    ['<a b="<"/>', 7, '&lt;'],
    ['<a b="1" b="2"/>', 10, 'twice'],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', 35, 'twice'],
    ['<p:a/>', 2, 'prefix p is not declared'],
    ['<a xmlns:p=""/>', 4, 'no namespace'],
    ['<a><!-- -- --></a>', 9, '--'],
    [' <?xml version="1.0"?><a/>', 2, 'very first'],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 36, 'refers to itself'],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', 36, 'expected </b>'],
    ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>', 49, 'never loaded'],
    ['<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>', 30, "expected ')'"],
  ])('%j is refused at its fault', (xml, column, message) => {
    expect(issueOf(() => parseXml(xml))).toMatchObject({
      code: 'syntax',
      line: 1,
      column,
      message: expect.stringContaining(message),
    });
  });

  test('the expansion of entities is limited, but not that of character references', () => {
    const entities = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
    const limits = { entityExpansion: 1000 };
    expect(
      issueOf(() => textOf(`<!DOCTYPE t [<!ENTITY e0 "">${entities}]><t>&e12;</t>`, { limits })).message,
    ).toContain('limits.entityExpansion');
    expect(textOf(`<t>${'&amp;&#65;'.repeat(1000)}</t>`, { limits })).toHaveLength(2000);
  });

  test.each([
    ['ISO-8859-1', encode('<?xml version="1.0" encoding="ISO-8859-1"?><t>ñ\x80</t>', 'latin1'), 'ñ\x80'],
    ['windows-1252', encode('<?xml version="1.0" encoding="windows-1252"?><t>ñ\x80</t>', 'latin1'), 'ñ€'],
    ['UTF-16 with a mark', encode('\ufeff<t>ñ</t>', 'utf-16be'), 'ñ'],
    ['UTF-16 without one', encode('<?xml version="1.0" encoding="UTF-16"?><t>ñ</t>', 'utf-16le'), 'ñ'],
    ['UTF-32', encode('\ufeff<t>ñ</t>', 'utf-32le'), 'ñ'],
  ])('%s is decoded', (_, bytes, text) => expect(textOf(bytes)).toBe(text));

  test('wrong bytes are refused by the name of the encoding', () => {
    expect(issueOf(() => textOf(encode('<t>ñ</t>', 'latin1')))).toMatchObject({
      code: 'encoding',
      column: 4,
      message: expect.stringContaining('UTF-8'),
    });
    expect(issueOf(() => textOf(encode('<?xml version="1.0" encoding="UTF-16"?><t/>', 'utf-8'))).code).toBe('encoding');
  });
});

test('nodes are written as they were read', () => {
  const xml =
    '<!DOCTYPE p:a SYSTEM "a.dtd"><!--c--><p:a xmlns:p="urn:a" xmlns="urn:b" p:x="1" xml:lang="en"> <b xmlns=""><![CDATA[<]]><?go on?></b></p:a>';
  expect(stringifyXml(parseXml(xml), { fragment: true })).toBe(xml);
});

test('XmlReader pulls events', () => {
  const reader = new XmlReader('<a xmlns="urn:a"><b n="1">x<!--c-->y</b><skip><c/></skip>z</a>');
  expect([reader.next(), reader.name, reader.namespace]).toEqual(['startElement', 'a', 'urn:a']);
  expect([reader.next(), reader.attribute('n'), reader.depth, reader.elementText()]).toEqual([
    'startElement',
    '1',
    2,
    'xy',
  ]);
  reader.next();
  reader.skipElement();
  expect([reader.next(), reader.text, reader.next(), reader.name, reader.next()]).toEqual([
    'text',
    'z',
    'endElement',
    'a',
    'end',
  ]);
});

describe('XmlWriter', () => {
  const open = (options) => new XmlWriter({ fragment: true, ...options }).startElement('a', 'urn:a');

  test('escapes, and gathers declarations on the root', () => {
    expect(open().startElement('b', 'urn:b').attribute('n', '"').text('<').endElement().endElement().finish()).toBe(
      '<a xmlns="urn:a" xmlns:ns1="urn:b"><ns1:b n="&quot;">&lt;</ns1:b></a>',
    );
  });

  test('does not indent an element that turns out to hold text', () => {
    expect(open({ indent: 2 }).startElement('b', 'urn:a').endElement().text('x').endElement().finish()).toBe(
      '<a xmlns="urn:a"><b/>x</a>',
    );
  });

  test.each([
    ['a name that is none', (writer) => writer.startElement('b c')],
    ['an attribute twice', (writer) => writer.attribute('n', '').attribute('n', '')],
    ['an attribute after content', (writer) => writer.text('x').attribute('n', '')],
    ['a declaration as an attribute', (writer) => writer.attribute('xmlns', 'u')],
    ['a comment that would end early', (writer) => writer.comment('-->')],
    ['an instruction that would end early', (writer) => writer.instruction('p', '?>')],
    ['a forbidden character', (writer) => writer.comment('\0')],
    ['a second root', (writer) => writer.endElement().startElement('b')],
    ['text beside the root', (writer) => writer.endElement().text('x')],
    ['an open document', (writer) => writer.finish()],
  ])('refuses %s', (_, misuse) => expect(() => misuse(open())).toThrow(BindingError));
});
