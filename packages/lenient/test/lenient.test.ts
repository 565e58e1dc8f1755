import { t, unmarshal } from 'treebind';
import { lenientParser as parser } from 'treebind/lenient';
import { parseXml } from 'treebind/xml';
import { contextOf, issueOf } from '../../../test/support/calls';

test.each([
  ['\n \n<?xml version="1.0"?><r/>', '<r/>'],
  ['<r u="?a=1&b=2">Q&A & co; &</r>', '<r u="?a=1&amp;b=2">Q&amp;A &amp; co; &amp;</r>'],
  ['<r>&nbsp;&eacute;&LT;b&GT;&amp;lt;&own;&notit;</r>', '<r>\xa0é&lt;b>&amp;lt;&amp;own;&amp;notit;</r>'],
  ['<r a="&QUOT;<">]]></r>', '<r a="&quot;&lt;">]]&gt;</r>'],
  ['<r a="\x01">a\0b\x0b&#0;&#x110000;</r>', '<r a="\ufffd">a\ufffdb\ufffd\ufffd\ufffd</r>'],
  ['<r>&#55357;&#xDE00;&#X41;</r>', '<r>😀A</r>'],
  [
    '<r><dc:a x:b="1"/><dc:a/></r>',
    '<r><dc:a xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:x="urn:treebind:undeclared:x" x:b="1"/><dc:a xmlns:dc="http://purl.org/dc/elements/1.1/"/></r>',
  ],
  ['<!--a--b--><r a="1"b=\'2\'><!--c---></r>', '<!--a- -b--><r a="1" b="2"><!--c- --></r>'],
  ['<!DOCTYPE r [<!ENTITY copy "mine">]><r>&copy;&reg;</r>', '<!DOCTYPE r [<!ENTITY copy "mine">]><r>mine®</r>'],
])('%j is read as %j, and the repair is told', (broken, sound) => {
  const onIssue = jest.fn();
  expect(parseXml(broken, { parser, onIssue })).toEqual(parseXml(sound));
  expect(onIssue).toHaveBeenCalled();
});

test('what fast-xml-parser would change comes through', () => {
  const kept = `<constructor __proto__=" a\tb "> 007 </constructor ><toString/><?p it's?><![CDATA[&<?]]><!-- & --><e a="/"\n/>`;
  expect(parseXml(`<r>${kept}&</r>`, { parser })).toEqual(parseXml(`<r>${kept}&amp;</r>`));
});

test.each([
  ['<r>&<a>1</a>', /cut short/],
  ['<r>&<a b="1', /cut short/],
  ['<r>&<a>1</b></r>', /expected <\/a>, found <\/b>/],
  ['<r>&<br>1</r>', /expected <\/br>/],
  ['<r>&<a b="1" b="1"/></r>', /appears twice/],
  ['<r>&<a b=1/></r>', /in quotes/],
  ['<r>& 1 < 2</r>', /expected a name/],
  ['<r>&</r>more', /may follow the root/],
  ['Warning<r>&</r>', /the root element/],
  ['<r>&</r><r/>', /only one root/],
])('%j is refused, since reading it would lose something', (xml, message) =>
  expect(issueOf(() => parseXml(xml, { parser })).message).toMatch(message),
);

test('issues have the lines of the file, whose declared encoding is heeded', () => {
  const xml = Buffer.from(
    '\r\n\r\n<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<r>&NewLine;\r\n<n>é</n></r>',
    'latin1',
  );
  expect(issueOf(() => unmarshal(xml, t.object({ n: t.int }), { parser }))).toMatchObject({
    line: 5,
    path: '$.n',
    message: expect.stringContaining('"é"'),
  });
});

test('the namespaces option says what an undeclared prefix stands for', () => {
  const context = contextOf({ parser, namespaces: { 'urn:shop': 'g' } });
  const Item = t.object({ price: t.decimal });
  expect(context.unmarshal('<g:r><g:price>7.50</g:price></g:r>', Item, { namespace: 'urn:shop' })).toEqual({
    price: '7.50',
  });
});

test.each([
  ['depth', `<r>&${'<a>'.repeat(9)}${'</a>'.repeat(9)}</r>`],
  ['entityExpansion', '<!DOCTYPE r [<!ENTITY e "abcd">]><r>& &e;&e;</r>'],
])('limits.%s holds', (name, xml) =>
  expect(issueOf(() => parseXml(xml, { parser, limits: { [name]: 5 } })).message).toContain(`limits.${name}`),
);
