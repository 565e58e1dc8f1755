import type { Input } from '@treebind/core';
import { encode, issueOf } from '../../../test/support/calls';
import { judge } from '../../../test/support/libxml2';
import { dtdToXsd } from '../src/dtd/to-xsd';

const XML_XSD = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
  <attribute name="lang" type="language"/><attribute name="space" type="NCName"/></schema>`;

function accepted(text: string, documents: string[]): string[] {
  const [faults] = judge([
    {
      xsd: text.replace('<xs:import ', '<xs:import schemaLocation="xml.xsd" '),
      others: { 'xml.xsd': XML_XSD },
      documents,
    },
  ]);
  return documents.filter((_, at) => !faults[at]);
}

function convert(dtd: Input, files: Record<string, Input> = {}): string {
  return dtdToXsd(dtd, 'main.dtd', ({ location, base }) => {
    const path = base.replace(/[^/]*$/, '') + location;
    return path in files ? { location: path, content: files[path] } : undefined;
  });
}

const A = '<!ELEMENT a EMPTY>';
const LEAVES = '<!ELEMENT b EMPTY><!ELEMENT c (#PCDATA)>';

test.each([
  [
    'children',
    `<!ELEMENT a (b?, (c | (a, b))+, b*)>${LEAVES}`,
    ['<a><c/></a>', '<a><b/><c>x</c><c/><b/><b/></a>'],
    ['<a/>', '<a>x<c/></a>', '<b>x</b>', '<c><b/></c>'],
  ],
  ['mixed content', `<!ELEMENT a (#PCDATA | b)*>${LEAVES}`, ['<a/>', '<a>x<b/>y<b/></a>'], ['<a><c/></a>']],
  ['ANY', `<!ELEMENT a ANY>${LEAVES}`, ['<a>x<c/><a/><b/></a>'], ['<a><z/></a>']],
  ['an undeclared element', `<!ELEMENT a (b | z)>${LEAVES}`, ['<a><b/></a>'], ['<a><z/></a>', '<z/>']],
  [
    'attributes, of which the first stands',
    `<!NOTATION gif PUBLIC "gif"><!ENTITY pic SYSTEM "p" NDATA gif><!ELEMENT a (#PCDATA)>
     <!ATTLIST a id ID #REQUIRED e (x|1) " x " n NOTATION (gif) #IMPLIED t NMTOKENS #IMPLIED f CDATA #FIXED "v" r IDREFS #IMPLIED p ENTITY #IMPLIED>
     <!ATTLIST a e CDATA #REQUIRED>`,
    ['<a id="i">x</a>', '<a id="i" e="1" n="gif" t="a b" f="v" r="i"/>'],
    ['<a/>', '<a id="1"/>', '<a id="i" e="y"/>', '<a id="i" n="png"/>', '<a id="i" t="!"/>', '<a id="i" f="w"/>'],
  ],
  [
    'references in a default',
    `<!ENTITY e "&#34;&amp;&f;"><!ENTITY f "1"><!ENTITY f "2">${A}<!ATTLIST a v CDATA #FIXED "&e;&lt;&#10;\r\n%p;">`,
    ['<a v="&quot;&amp;1&lt;&#10; %p;"/>'],
    ['<a v="&quot;&amp;1&lt;  %p;"/>'],
  ],
  [
    'parameter entities and conditional sections',
    `<?pi %no; ?><!ENTITY % on "INCLUDE"><!ENTITY % on "IGNORE"><!ENTITY % n "a"><!ENTITY % b "b"><!ENTITY % m "(%b;, c)">
     <![%on;[ <![ IGNORE [ <![INCLUDE[ %no; ]]> ${A} ]]> <![INCLUDE[ <!ELEMENT %n; %m;> ]]> ]]><!ENTITY % all '${LEAVES}'>%all;`,
    ['<a><b/><c/></a>'],
    ['<a/>'],
  ],
  [
    'namespaces',
    `<!ELEMENT a (b)>${LEAVES}<!ATTLIST a xmlns CDATA #FIXED "urn:a" xmlns:l CDATA "urn:l" xml:lang CDATA #REQUIRED>
     <!ATTLIST b l:href CDATA #IMPLIED xml:space (preserve) #FIXED "preserve">`,
    ['<a xmlns="urn:a" xmlns:l="urn:l" xml:lang="en"><b l:href="x" xml:space="preserve"/></a>'],
    ['<a xml:lang="en"><b/></a>', '<a xmlns="urn:a"><b/></a>', '<b xmlns="urn:a" xmlns:l="urn:z" l:href="x"/>'],
  ],
  [
    'datatypes',
    `<!NOTATION day SYSTEM "http://www.w3.org/2001/XMLSchema#date"><!ELEMENT a (#PCDATA)>
     <!ATTLIST a e-dtype CDATA #FIXED "int" on CDATA #IMPLIED ok CDATA "true" a-dtype CDATA #FIXED "on day ok boolean">`,
    ['<a on="2020-01-02" ok="0">5</a>'],
    ['<a>x</a>', '<a on="x">5</a>', '<a ok="x">5</a>'],
  ],
])('the XSD judges documents as the DTD does: %s', (_, dtd, valid, invalid) => {
  expect(accepted(convert(dtd), [...valid, ...invalid])).toEqual(valid);
});

test('external entities have their own encoding, and are relative to the file that declares them', () => {
  const xsd = convert(
    encode('\ufeff<!ENTITY % m PUBLIC "-//M//EN" "d/m">\r\n%m;<!ENTITY % v "(%n;)+"><!ELEMENT a %v;>', 'utf-16le'),
    {
      'd/m': encode('<?xml encoding="ISO-8859-1"?><!ENTITY % n SYSTEM "n"><!ELEMENT é EMPTY>', 'latin1'),
      'd/n': '<?xml version="1.0" encoding="UTF-8"?>é',
    },
  );
  expect(accepted(xsd, ['<a><é/></a>', '<a/>'])).toEqual(['<a><é/></a>']);
});

test('only the comment just before an element documents it', () => {
  const xsd = convert(`<!-- old --><!-- a < b & ]]> -->\n${A}<!-- entity --><!ENTITY e "">${LEAVES}`);
  expect(xsd.match(/(?<=<xs:documentation>)[^<]*/g)).toEqual(['a &lt; b &amp; ]]&gt;']);
  expect(xsd).toContain('<xs:element name="c" type="xs:string"/>');
});

test('parentheses that mean nothing are dropped', () => {
  expect(convert('<!ELEMENT a (b, (c, (d)), (e | (f | g)))>').match(/<xs:(sequence|choice)/g)).toHaveLength(2);
});

test('a fault is placed in the file that has it', () => {
  const issue = issueOf(() =>
    convert('<!ENTITY % m SYSTEM "m">%m;', { m: '<!ENTITY % e "(b c)">\r\n<!ELEMENT a %e;>' }),
  );
  expect(issue).toMatchObject({
    file: 'm',
    line: 2,
    column: 13,
    message: "in the entity %e; expected ',', '|' or ')', found 'c'",
  });
});

const chain = (length: number, link: (previous: number) => string) =>
  `<!ENTITY % e0 " ">${Array.from({ length }, (_, index) => `<!ENTITY % e${index + 1} "${link(index)}">`).join('')}%e${length};`;

test.each([
  ['<!ENTITY % m SYSTEM "gone.ent">%m;', /"gone.ent" cannot be found.*relative path.*catalog.*resolve option/],
  ['%m;', /expected a declaration of %m;/],
  ['<!ENTITY % m "&#37;m;">%m;', /refers to itself/],
  ['<!ENTITY e "&e;"><!ATTLIST a b CDATA "&e;">', /refers to itself/],
  [chain(9, (index) => `%e${index};`.repeat(10)), /expand to at most/],
  [chain(200, (index) => `&#37;e${index};`), /nest at most/],
  [`<!ELEMENT a ${'('.repeat(5000)}`, /nest at most/],
  ['<![INCLUDE[', /expected ']]>'/],
  ['<![IGNORE[ <![ ]]>', /expected ']]>'/],
  ['<!ENTITY e "x', /expected the end of the entity value/],
  ['<!ELEMENT a (#PCDATA | b)>', /expected '\*'/],
  ['<!-- \0 -->', /does not allow/],
  [A + A, /expected one declaration/],
  ['<!ELEMENT p:a EMPTY>', /without a prefix/],
  [`${A}<!ATTLIST a p:b CDATA #IMPLIED>`, /xmlns:p CDATA #FIXED/],
  [`${A}<!ATTLIST a b (x|y) "z">`, /expected x or y/],
  [`${A}<!ATTLIST a b ID "z">`, /expected #REQUIRED or #IMPLIED/],
  [`${A}${LEAVES}<!ATTLIST a xmlns CDATA "urn:a"><!ATTLIST b xmlns CDATA "urn:b">`, /several namespaces/],
  [`${LEAVES}<!ATTLIST c e-dtype CDATA #FIXED "itn">`, /expected a built-in XSD datatype/],
  [`${LEAVES}<!ATTLIST c e-dtype CDATA "int">`, /CDATA #FIXED/],
])('a faulty DTD is refused with its place (%#)', (dtd, message) => {
  expect(issueOf(() => convert(dtd))).toMatchObject({
    file: 'main.dtd',
    line: 1,
    column: expect.any(Number),
    message: expect.stringMatching(message),
  });
});
