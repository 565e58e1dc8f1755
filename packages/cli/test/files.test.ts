import { CRATES, crates, headings, project } from './command';

const { treebind } = project({
  'crates.xsd': CRATES,
  'shop.xml': '<bindings xmlns="urn:treebind:bindings" version="1"/>',
  'in/b (2).xml': crates(1),
  'in/a.xml': crates(1),
  'in/.a.xml': '',
  'in/a-xml': '',
  'in/old.xml/c.xml': '',
});

test.each([
  ['*.xml', 0, ['in/a.xml', 'in/b (2).xml']],
  ['?.xml', 0, ['in/a.xml']],
  ['*(2).*', 0, ['in/b (2).xml']],
  ['*.json', 2, ['in/*.json']],
  ['none/*.xml', 2, ['in/none/*.xml']],
])('validate expands %s where the shell has not', async (pattern, code, names) => {
  const result = await treebind(`validate ./in/${pattern} -s ./crates.xsd --format json`);
  expect([result.code, JSON.parse(result.out).files.map(({ file }) => file)]).toEqual([code, names]);
});

test.each([
  ['validate ./in/a.xml -s ./shop.xml', /^shop.xml:1:1: error: these are bindings; give them with --bindings$/],
  ['validate ./in/a.xml -b ./crates.xsd', /^crates.xsd:1:1: error: this is an XSD, not bindings$/],
  ['validate ./in/a.xml -s ./crates.xsd --catalog ./shop.xml', /^shop.xml: error: expected the root element/],
  ['compile ./none.xsd -o ./out', /^none.xsd: error: the file cannot be read: no such file or directory$/],
  ['compile ./crates.xsd -o ./shop.xml', /^shop.xml: error: the folder cannot be written: file already exists$/],
])('%s names the file and the mistake', async (line, message) => {
  const { code, err } = await treebind(line);
  expect([code, headings(err)]).toEqual([2, [expect.stringMatching(message)]]);
});

test('compile blames an unknown encoding on the option', async () =>
  expect(await treebind('compile ./crates.xsd -o ./out --encoding none')).toMatchObject({
    code: 2,
    err: expect.stringContaining('Expected the name of an encoding'),
  }));

test.each(['--select batch/crate', '--type Crate'])('JSON Lines in a pipe with %s lead to --from', async (flags) => {
  const convert = (more) =>
    treebind(`convert -s ./crates.xsd ${flags}${more}`, { stdin: '{"count":1}\n{"count":2}\n' });
  expect((await convert('')).err).toContain('JSON Lines take --from jsonl');
  expect(await convert(' --from jsonl --to jsonl')).toEqual({ code: 0, out: '{"count":1}\n{"count":2}\n', err: '' });
});
