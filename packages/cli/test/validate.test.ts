import { element, root, sequence, xsd } from '../../../test/support/schemas';
import { CRATES, crates, headings, ORDER, project, SHOP } from './command';

const { treebind } = project({
  'crates.xsd': CRATES,
  'good.xml': crates(1),
  'bad.xml': crates(0, 2, 'x'),
  'shop.json': SHOP,
  'list.dtd': '<!ELEMENT list (item+)><!ELEMENT item (#PCDATA)>',
  'counts.json': '{"properties":{"counts":{"items":{"$ref":"parts/count.json"}}}}',
  'parts/count.json': '{"minimum":1}',
  'data.json': '{"crate":[]}',
  'broken.xsd': xsd(`\n${root(sequence(element('v', 'Nothing')))}`),
  'latin.json': Buffer.from('{"version":1,"types":{"\xf1":{}}}', 'latin1'),
  'remote.xsd': xsd('<xs:include schemaLocation="https://example.com/a.xsd"/>'),
  'folder/file': '',
});
const check = (stdin, options = {}, more = '') => treebind(`validate -s ./crates.xsd${more}`, { stdin, ...options });

/** What stands above the caret of the first issue, and the source line that is shown. */
function pointedAt(out) {
  const [, source, caret] = out.split('\n');
  return { source, rest: source.slice(caret.indexOf('^')) };
}

test('a valid file exits with 0', async () => {
  expect(await treebind('validate ./good.xml --schema ./crates.xsd')).toEqual({
    code: 0,
    out: '1 file is valid\n',
    err: '',
  });
});

test('every issue has its place, its line and a caret', async () => {
  expect(await treebind('validate ./good.xml ./bad.xml --schema ./crates.xsd')).toEqual({
    code: 1,
    err: '',
    out: `bad.xml:2:10: error: expected an integer of at least 1, found 0
  2 |   <crate><count>0</count></crate>
    |          ^
bad.xml:4:10: error: expected an integer, found "x"
  4 |   <crate><count>x</count></crate>
    |          ^
2 issues in 1 of 2 files
`,
  });
});

test('--format json gives a verdict on each file, also on one that cannot be read', async () => {
  const { code, out, err } = await treebind('validate ./good.xml ./none.xml - -s ./crates.xsd --format json', {
    stdin: crates(0),
  });
  expect([code, err]).toEqual([2, '']);
  expect(JSON.parse(out)).toMatchObject({
    valid: false,
    files: [
      { file: 'good.xml', valid: true, issues: [] },
      { file: 'none.xml', valid: false, issues: [{ code: 'usage' }] },
      { file: '<stdin>', valid: false, issues: [{ code: 'facet', path: '$', line: 2, column: 10 }] },
    ],
  });
});

test.each([
  ['a schema', '-s ./crates.xsd', crates(...Array(150).fill(0))],
  ['a schema, in JSON', '-s ./crates.xsd', JSON.stringify({ crate: Array(150).fill({ count: 0 }) })],
  ['a stream', '-s ./crates.xsd --select batch/crate', crates(...Array(150).fill(0))],
  ['bindings', '-b ./shop.json', JSON.stringify({ id: 1, lines: Array(150).fill({ sku: '', price: -1 }) })],
])('there is no limit on the issues of %s', async (_, options, stdin) => {
  expect(headings((await treebind(`validate ${options}`, { stdin })).out)).toHaveLength(150);
});

test('in JSON, the issues of a schema have lines, and come with those of reading', async () => {
  const { out } = await check('{"crate":[\n{"count":0},\n{"count":"2"},\n{"count":-1,"lid":1},\n{}]}');
  expect(headings(out)).toEqual([
    '<stdin>:2:10: error: $.crate[0].count: expected an integer of at least 1, found 0',
    '<stdin>:3:10: error: $.crate[1].count: expected an integer, found "2"',
    '<stdin>:4:10: error: $.crate[2].count: expected an integer of at least 1, found -1',
    '<stdin>:4:13: error: $.crate[2].lid: the key "lid" is not known here',
    expect.stringMatching(/^<stdin>:5:1: error: \$\.crate\[3\]\.count: .*missing/),
  ]);
});

test('an item that cannot be read does not shift an issue onto its neighbour', async () => {
  expect((await check('{"crate":[7,{"count":1},{"count":0}]}')).out).not.toContain('crate[1]');
});

test('JSON Lines are checked line by line, past a line that is no JSON', async () => {
  const { treebind } = project({ 'c.xsd': CRATES, 'c.jsonl': '{"count":1}\n\n{"count"\n {"count":0}\n' });
  const { code, out } = await treebind('validate ./c.jsonl -s ./c.xsd --type Crate');
  expect([code, headings(out).map((line) => line.split(': ')[0])]).toEqual([1, ['c.jsonl:3:9', 'c.jsonl:4:11']]);
});

test('bindings refuse what they do not map, unless that is to be skipped', async () => {
  const stdin = ORDER.replace('<lines>', '<gift/><lines>');
  expect((await treebind('validate -b ./shop.json', { stdin })).out).toContain('<gift> is not known here');
  expect((await treebind('validate -b ./shop.json --unknown skip', { stdin })).code).toBe(0);
});

test('a DTD and a JSON Schema of several files are schemas too', async () => {
  expect((await treebind('validate -s ./list.dtd', { stdin: '<list/>' })).out).toContain('expected <item>');
  const { out } = await treebind('validate -s ./counts.json -s ./parts/count.json', { stdin: '{"counts":[1,0]}' });
  expect(headings(out)).toEqual(['<stdin>:1:14: error: $.counts[1]: expected a number of at least 1, found 0']);
});

test('--lenient mends a feed, and tells of each repair', async () => {
  const feed = '<batch><note>fish & chips</note></batch>';
  expect((await check(feed)).out).toContain('pass --lenient');
  expect(await check(feed, {}, ' --lenient')).toMatchObject({
    code: 0,
    err: expect.stringMatching(/^<stdin>:1:\d+: warning: /),
  });
});

test.each([
  ['{"crate":[],}', '', 'with --lenient'],
  [Buffer.from('{"note":"\xf1"}', 'latin1'), '', 'with --encoding'],
  [crates(1), ' --limit depth=1', 'raise it with --limit depth=N'],
])('a hint names the option of the command: %#', async (stdin, more, hint) => {
  expect(headings((await check(stdin, {}, more)).out)).toEqual([expect.stringContaining(hint)]);
});

describe('the source line', () => {
  const noted = (note) => `<batch><note>${note}</note><lid/></batch>`;

  test.each([
    ['UTF-16', Buffer.from(`\ufeff\n${noted('ñ')}`, 'utf16le')],
    ['ISO-8859-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n${noted('ñ')}`, 'latin1')],
    ['UTF-8 with a mark and CRLF', `\ufeff\r\n${noted('ñ')}\r\n`],
    ['lines that end in CR', `\r${noted('ñ')}\r`],
    ['CRLF across the edge of a chunk', `<!--${'x'.repeat(65528)}-->\r\n${noted('ñ')}`],
  ])('is shown from %s', async (_, stdin) => {
    expect(pointedAt((await check(stdin)).out)).toEqual({ source: `  2 | ${noted('ñ')}`, rest: '<lid/></batch>' });
  });

  test('ends where the bytes go bad', async () => {
    const { out } = await check(Buffer.from(noted('a\xffb'), 'latin1'));
    expect(out.split('\n').slice(1, 3)).toEqual(['  1 | <batch><note>a', `    | ${' '.repeat(14)}^`]);
  });

  test.each([40, 80])('is cut around the caret to %i columns', async (columns) => {
    const stdin = `${noted('x'.repeat(200_000))}<!--${'y'.repeat(200_000)}-->`;
    const { source, rest } = pointedAt((await check(stdin, { columns })).out);
    expect(source).toMatch(/^ {2}1 \| …x+<\/note><lid\/><\/batch><!?-*y*…$/);
    expect([source.length, rest.slice(0, 6)]).toEqual([columns - 1, '<lid/>']);
  });

  test.each([
    ['\t', 1],
    ['木箱', 4],
    ['📦', 2],
    ['e\u0301', 1],
    ['\u009b', 6],
  ])('has its caret in place after %j', async (note, cells) => {
    expect((await check(noted(note))).out.split('\n')[2].indexOf('^')).toBe(
      '  1 | <batch><note></note>'.length + cells,
    );
  });
});

test.each([
  ['a forbidden character', '<batch>\u001b[2J\u0007</batch>'],
  ['a value', crates('\u009b2J\u202e\u007f')],
  ['a key', '{"\\u001b]0;\u009d\u2028":1}'],
  ['a namespace', '<batch xmlns="a&#10;&#13;&#x9b;"/>'],
])('no control character in %s reaches the output', async (_, stdin) => {
  for (const format of ['text', 'json']) {
    const { code, out } = await check(stdin, {}, ` --format ${format}`);
    expect(code).toBe(1);
    expect(out).not.toMatch(/[^\n\P{Cc}]|[\u202e\u2028]/u);
    expect(format === 'json' ? JSON.parse(out).files : out.trim().split('\n')).toHaveLength(format === 'json' ? 1 : 4);
  }
});

test.each([
  [{ terminal: ['stdout'] }, true],
  [{ terminal: ['stdout'], env: { NO_COLOR: '' } }, true],
  [{ terminal: ['stdout'], env: { NO_COLOR: '1' } }, false],
  [{ terminal: ['stdout'], env: { TERM: 'dumb' } }, false],
  [{ terminal: ['stderr'] }, false],
])('colour under %j is %s', async (options, hasColour) => {
  expect((await check(crates(0), options)).out.includes('\x1b[')).toBe(hasColour);
});

test('a closed pipe is quiet, and keeps the verdict', async () => {
  expect(await check(crates(0), { failWith: 'EPIPE' })).toEqual({ code: 1, out: '', err: '' });
  expect(await check(crates(1), { failWith: 'EPIPE' })).toEqual({ code: 0, out: '', err: '' });
});

test.each([
  ['./good.xml', 'with --schema, --bindings or --module'],
  ['./none.xml -s ./crates.xsd', 'none.xml: error: the file cannot be read: no such file'],
  ['./folder -s ./crates.xsd', 'folder: error: the file cannot be read: it is a folder'],
  ['./good.xml -s ./none.xsd', 'none.xsd: error: the file cannot be read'],
  ['./good.xml -s ./broken.xsd', /^broken\.xsd:2:\d+: error: .*Nothing.*\n {2}2 \| /],
  ['./good.xml -b ./latin.json', 'save the file as UTF-8'],
  ['./good.xml -s ./remote.xsd', 'at a relative path or map it in a --catalog'],
  ['./good.xml -s ./crates.xsd --catalog ./none.xml', 'none.xml: error: the file cannot be read: no such file'],
  ['./data.json -s ./shop.json', 'give them with --bindings'],
  ['./counts.json -s ./data.json', 'this is no JSON Schema'],
  ['./good.xml -s ./parts/count.json -b ./shop.json', '--bindings does not go with a JSON Schema'],
  ['./good.xml -s ./counts.json -s ./parts/count.json', 'this is XML'],
  ['./good.xml -s ./crates.xsd --type Crat', 'did you mean "Crate"'],
  ['./good.xml -s ./crates.xsd --encoding klingon', 'the name of an encoding'],
  ['./good.xml -s ./crates.xsd --limit dept=1', 'Expected depth'],
  ['./good.xml -s ./crates.xsd --limit inputSize=5', 'stream it with --select'],
  ['./bad.xml -s ./crates.xsd --select batch/crate/count', 'select that element'],
  ['- - -s ./crates.xsd', 'only once'],
  ['-s ./crates.xsd', 'name a file to read'],
])('validate %s is a misuse', async (line, message) => {
  const { code, err } = await treebind(`validate ${line}`, { terminal: ['stdin'] });
  expect(err).toMatch(message);
  expect(code).toBe(2);
});
