import { encode, XSI } from '../../../test/support/calls';
import { element, root, sequence, xsd } from '../../../test/support/schemas';
import { project } from './command';

const { treebind } = project({
  'texts.xsd': xsd(root(sequence(element('v', 'xs:string', 'maxOccurs="9"')))),
  'any.xsd': xsd(
    root(`${sequence('<xs:any processContents="skip" maxOccurs="9"/>')}<xs:anyAttribute processContents="skip"/>`),
  ),
});

const warning = (what) => (what ? `<stdin>: warning: the output leaves out ${what}\n` : '');
const byteByByte = (text) => [...Buffer.from(text)].map((byte) => [byte]);

describe.each(['--to json', '--to xml', '--select r/v', '--select r/v --to xml'])('convert %s tells of', (flags) => {
  test.each([
    ['comments', '<!-- <!DOCTYPE <?a --><r><v>x<!---->y</v></r><!-- end -->', '3 comments'],
    ['instructions', '<?xml version="1.0"?><?xml-stylesheet href="<!--"?><r><v/></r>', '1 processing instruction'],
    ['a schema location', `<r ${XSI} xsi:schemaLocation = "urn:a a.xsd"><v/></r>`, 'xsi:schemaLocation'],
    [
      'several kinds in one line',
      `<!DOCTYPE r><r ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"><!--a--><v/></r>`,
      'the DOCTYPE, xsi:noNamespaceSchemaLocation and 1 comment',
    ],
    ['nothing in text that looks like them', '<r><v><![CDATA[<!--a--><?b?>]]> xsi:schemaLocation="a"</v></r>', ''],
    ['a comment beside text that looks like its JSON', '<r><!--a--><v>"#comment":</v></r>', '1 comment'],
  ])('%s', async (_, xml, what) => {
    for (const stdin of [xml, byteByByte(xml), encode(`\ufeff${xml}`, 'utf-16le')])
      expect(await treebind(`convert -s ./texts.xsd ${flags}`, { stdin })).toMatchObject({
        code: 0,
        err: warning(what),
      });
  });
});

test.each(['json', 'xml'])('what a wildcard keeps in %s is not counted', async (to) => {
  const stdin = `<r ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"><!--lost--><x xsi:schemaLocation="urn:b b.xsd"><!--kept--><?p q?></x></r>`;
  expect((await treebind(`convert -s ./any.xsd --to ${to}`, { stdin })).err).toBe(warning('1 comment'));
});
