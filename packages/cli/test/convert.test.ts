import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { XSI } from '../../../test/support/calls';
import { element, restricted, root, sequence, xsd } from '../../../test/support/schemas';
import { bindings, CRATES, crates, DECLARATION, headings, ORDER, project, SHOP } from './command';

const one = (type, more = '') => root(sequence(element('v', type, more)));
const UP_OR_DOWN = root(`<xs:choice maxOccurs="unbounded">${element('up')}${element('down')}</xs:choice>`);
const SAWS = `<xs:complexType name="Tool"/><xs:complexType name="Saw"><xs:complexContent><xs:extension base="Tool">
  <xs:attribute name="teeth" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>`;
const BOLTS = `${root(sequence('<xs:element ref="part" maxOccurs="9"/>'))}${element('part', 'xs:int', 'abstract="true"')}
  ${element('bolt', 'xs:int', 'substitutionGroup="part"')}${element('wingbolt', 'xs:int', 'substitutionGroup="bolt"')}`;
const KEYED = `<xs:element name="a" type="T"><xs:unique name="u"><xs:selector xpath="v"/><xs:field xpath="."/></xs:unique></xs:element>
  ${element('b', 'T')}<xs:complexType name="T">${sequence(element('v', 'xs:int', 'maxOccurs="9"'))}</xs:complexType>`;

describe('XML comes back from JSON as it was', () => {
  test.each([
    [
      'text that looks like a number',
      one('xs:string', 'maxOccurs="9"'),
      '<r><v>0042</v><v>7E3</v><v/></r>',
      '{"v":["0042","7E3",""]}',
    ],
    ['a big integer', one('xs:long'), '<r><v>9007199254740993</v></r>', '{"v":9007199254740993}'],
    [
      'digits and scale',
      one('xs:decimal', 'maxOccurs="9"'),
      '<r><v>7.50</v><v>0.12345678901234567890123</v></r>',
      '{"v":[7.50,0.12345678901234567890123]}',
    ],
    ['a date with a zone', one('xs:date'), '<r><v>2031-02-01+09:00</v></r>', '{"v":"2031-02-01+09:00"}'],
    [
      'numbers that JSON lacks',
      one('xs:double', 'maxOccurs="9"'),
      '<r><v>-INF</v><v>NaN</v></r>',
      '{"v":["-Infinity","NaN"]}',
    ],
    [
      'an integer with a pattern',
      one('P') + restricted('P', 'xs:int', { pattern: '\\d{3}' }),
      '<r><v>007</v></r>',
      '{"v":7}',
    ],
    [
      'nil',
      one('xs:string', 'nillable="true" maxOccurs="9"'),
      `<r ${XSI}><v xsi:nil="true"/><v/></r>`,
      '{"v":[null,""]}',
    ],
    ['a carriage return', one('xs:string'), '<r><v>p&#13;q</v></r>', '{"v":"p\\rq"}'],
    ['a repeating choice', UP_OR_DOWN, '<r><down>1</down><up>2</up></r>', '{"upOrDown":[{"down":1},{"up":2}]}'],
    ['substitutes', BOLTS, '<r><wingbolt>1</wingbolt><bolt>2</bolt></r>', '{"r":{"part":[{"wingbolt":1},{"bolt":2}]}}'],
    [
      'a subtype at the root',
      element('tool', 'Tool') + SAWS,
      `<tool ${XSI} xsi:type="Saw" teeth="9"/>`,
      '{"type":"Saw","teeth":9}',
    ],
    ['a simple root', element('n') + element('__proto__'), '<__proto__>3</__proto__>', '{"__proto__":3}'],
    ['a root that shares its type, and not its keys', KEYED, '<b><v>1</v><v>1</v></b>', '{"b":{"v":[1,1]}}'],
  ])('%s', async (_, schema, xml, json) => {
    const { treebind } = project({ 's.xsd': xsd(schema) });
    const convert = (stdin) => treebind('convert -s ./s.xsd --indent 0', { stdin });
    expect(await convert(xml)).toEqual({ code: 0, out: `${json}\n`, err: '' });
    expect(await convert(json)).toEqual({ code: 0, out: `${DECLARATION}${xml}\n`, err: '' });
  });

  test('mixed content, though the output is indented', async () => {
    const schema = root(sequence(element('k', 'xs:string', 'maxOccurs="9"'))).replace(
      '<xs:complexType',
      '$& mixed="true"',
    );
    const { treebind } = project({ 's.xsd': xsd(schema) });
    for (const xml of ['<r>Turn <k>left</k> <k>twice</k>, stop.</r>', '<r><k>a</k><k>b</k></r>']) {
      const { out } = await treebind('convert -s ./s.xsd', { stdin: xml });
      expect((await treebind('convert -s ./s.xsd', { stdin: out })).out).toBe(`${DECLARATION}\n${xml}\n`);
    }
  });

  test('roots of one name in two namespaces, from schemas in two folders', async () => {
    const { treebind } = project({
      'a/a.xsd': xsd(
        `<xs:import namespace="urn:b" schemaLocation="../b/b.xsd"/>${element('k')}`,
        'targetNamespace="urn:a"',
      ),
      'b/b.xsd': xsd(element('k'), 'targetNamespace="urn:b"'),
    });
    const convert = async (stdin, more = '') => treebind(`convert -s ./a/a.xsd --indent 0${more}`, { stdin });
    expect((await convert('<p:k xmlns:p="urn:b">1</p:k>')).out).toBe('{"{urn:b}k":1}\n');
    expect((await convert('{"{urn:b}k":1}')).out).toContain('<k xmlns="urn:b">1</k>');
    expect((await convert('1', ' --root {urn:a}k')).out).toContain('<k xmlns="urn:a">1</k>');
    expect(await convert('1', ' --root k')).toMatchObject({ code: 2, err: expect.stringContaining('"{urn:a}k"') });
  });
});

describe('the root element', () => {
  const { treebind } = project({ 's.xsd': xsd(KEYED) });
  const convert = (stdin, more = '') => treebind(`convert -s ./s.xsd --indent 0${more}`, { stdin });

  test('is left out of JSON where --root names it', async () => {
    expect((await convert('<b><v>1</v></b>', ' --root b')).out).toBe('{"v":[1]}\n');
    expect((await convert('{"v":[1]}', ' --root b')).out).toContain('<b><v>1</v></b>');
  });

  test.each([
    ['{"v":[1]}', '', /^<stdin>:1:2: .*"a" or "b", found "v".*--root/],
    ['{"a":{"v":[1]},"b":{"v":[1]}}', '', /found several keys/],
    ['\n<a><v>1</v></a>', ' --root b', /^<stdin>:2:1: error: expected the root element <b>, found <a>/],
    ['{"a":{"v":[1,1]}}', '', /^<stdin>:1:14: error: \$\.a\.v\[1\]: .*twice/],
  ])('is never guessed, and its rules hold: %j', async (stdin, more, message) => {
    expect(await convert(stdin, more)).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  });
});

describe('by bindings', () => {
  const { treebind } = project({
    'shop.json': SHOP,
    'rootless.json': bindings({ Bin: { properties: { size: 'int' } }, Shelf: { properties: { bins: 'Bin[]' } } }),
    'partner.json': bindings({
      'com.partner.Order': {
        xml: { root: 'PO' },
        properties: { id: { type: 'bigint', name: 'NO' }, lines: { type: 'com.partner.Line[]', name: 'ITEM' } },
      },
      'com.partner.Line': { properties: { price: { type: 'decimal', xml: { as: 'text' } } } },
    }),
    'other.json': bindings({ Invoice: { xml: { root: 'invoice' } } }),
  });
  const JSON_ORDER = '{"id":9007199254740993,"lines":[{"sku":"0042","price":7.50}]}';

  test('converts both ways', async () => {
    expect((await treebind('convert -b ./shop.json --indent 0', { stdin: ORDER })).out).toBe(`${JSON_ORDER}\n`);
    expect((await treebind('convert - -b ./shop.json --indent 0', { stdin: JSON_ORDER })).out).toBe(
      `${DECLARATION}${ORDER}\n`,
    );
    expect((await treebind('convert -b ./shop.json --big-numbers safe', { stdin: ORDER })).out).toContain(
      '"9007199254740993"',
    );
  });

  test('takes the class that no other holds for the root, or the one that is named', async () => {
    expect((await treebind('convert -b ./rootless.json', { stdin: '{"bins":[]}' })).out).toContain('<shelf/>');
    expect((await treebind('convert -b ./rootless.json --type Bin', { stdin: '{"size":1}' })).out).toContain('<bin>');
  });

  test.each([
    ['<order id="1"><gift/></order>', /<gift> is not known here[\s\S]*--unknown skip/],
    ['{"id":1,"lines":[],"\\u0069d":2}', /appears twice/],
    ['{"id":1,"lines":[\n{"sku":"ring\\u0007","price":1}]}', /^<stdin>:2:8: error: \$\.lines\[0\]\.sku: /],
  ])('loses nothing of %j in silence', async (stdin, message) => {
    expect(await treebind('convert -b ./shop.json', { stdin })).toEqual({
      code: 1,
      out: '',
      err: expect.stringMatching(message),
    });
  });

  test('writes by other bindings, and warns of what they leave out', async () => {
    const { code, out, err } = await treebind('convert -b ./shop.json --to-bindings ./partner.json --indent 0', {
      stdin: ORDER,
    });
    expect([code, out]).toEqual([0, `${DECLARATION}<PO><NO>9007199254740993</NO><ITEM>7.50</ITEM></PO>\n`]);
    expect(headings(err)).toEqual([
      expect.stringMatching(/^partner\.json: warning: com\.partner\.Line\.sku: .*left out/),
    ]);
  });

  test('finds a stated type in other bindings, and streams by them', async () => {
    const convert = async (more) =>
      (await treebind(`convert -b ./shop.json --to-bindings ./partner.json ${more}`, { stdin: ORDER })).out;
    expect(await convert('--type Order')).toContain('<PO>');
    expect(await convert('--select order/lines/line')).toBe('{"price":7.50}\n');
  });

  test('refuses other bindings that lack the root', async () => {
    const { code, err } = await treebind('convert -b ./shop.json --to-bindings ./other.json', { stdin: ORDER });
    expect([code, err]).toEqual([2, 'treebind: error: the target bindings have no root for Order\n']);
  });

  test('streams the items in a wrapper', async () => {
    const { out } = await treebind('convert -b ./shop.json --select order/lines/line', { stdin: ORDER });
    expect(out).toBe('{"sku":"0042","price":7.50}\n');
  });

  test('streams items out of a document that is not mapped', async () => {
    const { out } = await treebind('convert -b ./shop.json --select export/order', {
      stdin: `<export>${ORDER}</export>`,
    });
    expect(out).toBe(`${JSON_ORDER}\n`);
  });
});

describe('--select', () => {
  const { treebind } = project({
    'c.xsd': CRATES,
    'moves.xsd': xsd(UP_OR_DOWN),
    'open.xsd': xsd(root(sequence('<xs:any processContents="lax" maxOccurs="9"/>')) + element('n')),
    'refs.xsd': xsd(
      `${root(sequence('<xs:element ref="link"/>'))}<xs:element name="link"><xs:complexType><xs:attribute name="to" type="xs:IDREF"/></xs:complexType></xs:element>`,
    ),
    'c.xml': crates(1, 2),
    'bad.xml': crates(1, 0, 2),
  });
  const LINES = '{"count":1}\n{"count":2}\n';

  test.each([
    ['c', 'batch/crate', crates(1, 2), LINES],
    ['c', '/*/crate', [...crates(1, 2)], LINES],
    ['c', 'batch/crate/count', crates(1, 2), '1\n2\n'],
    ['c', 'crate', '{"note":"","crate":[{"count":1},{"count":2}]}', LINES],
    ['c', 'batch/crate --to json --indent 0', crates(1, 2), '[{"count":1},{"count":2}]\n'],
    [
      'c',
      'batch/crate --from jsonl',
      LINES,
      `${DECLARATION}\n<batch>\n${[1, 2].map((n) => `  <crate>\n    <count>${n}</count>\n  </crate>\n`).join('')}</batch>\n`,
    ],
    ['moves', 'r/*', '<r><down>1</down><up>2</up></r>', '{"down":1}\n{"up":2}\n'],
    ['open', 'r/n', '<r><n>1</n><m>2</m></r>', '1\n'],
    ['open', 'r/m', '<r><n>1</n><m>2</m></r>', '{"m":"2"}\n'],
    ['refs', 'r/link --from jsonl --to jsonl', '{"to":"elsewhere"}', '{"to":"elsewhere"}\n'],
  ])('finds the type in %s.xsd of %s', async (schema, select, stdin, out) => {
    expect(await treebind(`convert -s ./${schema}.xsd --select ${select}`, { stdin })).toEqual({
      code: 0,
      out,
      err: '',
    });
  });

  test('gives the items before an invalid one, and shows its line', async () => {
    const { code, out, err } = await treebind('convert ./bad.xml -s ./c.xsd --select batch/crate');
    expect([code, out]).toEqual([1, '{"count":1}\n']);
    expect(err).toMatch(/^bad\.xml:3:10: error: \$\[1\]\.count: .*\n {2}3 \| {3}<crate><count>0/);
  });

  test('refuses a path that the mapping lacks, and warns of one that the document lacks', async () => {
    expect(await treebind('convert ./c.xml -s ./c.xsd --select batch/crates')).toMatchObject({
      code: 2,
      err: expect.stringContaining('did you mean "crate"'),
    });
    expect(await treebind('convert ./c.xml -s ./c.xsd --select batch/note')).toEqual({
      code: 0,
      out: '',
      err: 'c.xml: warning: there are no items at "batch/note"\n',
    });
  });

  test('has a progress bar only on a terminal that does not show the items, and erases it', async () => {
    const errOf = async (terminal, more = '') =>
      (await treebind(`convert ./c.xml -s ./c.xsd --select batch/crate${more}`, { terminal })).err.replaceAll(
        '\x1b[K',
        '',
      );
    expect(await errOf(['stderr'])).toMatch(/^\r█+ 100% .* 2 items\r$/);
    expect(await errOf(['stdout', 'stderr'], ' -o ./c.jsonl')).toContain('100%');
    expect([await errOf([]), await errOf(['stdout', 'stderr'])]).toEqual(['', '']);
  });
});

describe('the output', () => {
  const setUp = () =>
    project({
      'c.xsd': CRATES,
      'c.xml': crates(1),
      'bad.xml': crates(...Array(5000).fill(1), 0),
      'out/old.json': 'old',
    });

  test.each(['', ' --select batch/crate'])('stays as it was if the conversion fails%s', async (more) => {
    const { treebind, path } = setUp();
    for (const name of ['old', 'new'])
      expect((await treebind(`convert ./bad.xml -s ./c.xsd -o ./out/${name}.json${more}`)).code).toBe(1);
    expect([readdirSync(path('out')), readFileSync(path('out/old.json'), 'utf8')]).toEqual([['old.json'], 'old']);
  });

  test('may be the input, and has the format of its name', async () => {
    const { treebind, path } = setUp();
    await treebind('convert ./c.xml -s ./c.xsd -o ./c.xml --indent 0');
    expect(readFileSync(path('c.xml'), 'utf8')).toBe(`${DECLARATION}<batch><crate><count>1</count></crate></batch>\n`);
  });

  test('keeps its mode, and a link to it stays one', async () => {
    const { treebind, path } = setUp();
    chmodSync(path('out/old.json'), 0o660);
    symlinkSync('out/old.json', path('link'));
    await treebind('convert ./c.xml -s ./c.xsd -o ./link --indent 0');
    expect([lstatSync(path('link')).isSymbolicLink(), statSync(path('out/old.json')).mode & 0o777]).toEqual([
      true,
      0o660,
    ]);
    expect(readFileSync(path('out/old.json'), 'utf8')).toBe('{"crate":[{"count":1}]}\n');
  });

  test.each([
    ['out', 'it is a folder'],
    ['none/c.json', 'its folder does not exist'],
    ['c.xml/c.json', 'not a directory'],
  ])('cannot be %s', async (out, reason) => {
    expect(await setUp().treebind(`convert ./c.xml -s ./c.xsd -o ./${out}`)).toEqual({
      code: 2,
      out: '',
      err: `${out}: error: the file cannot be written: ${reason}\n`,
    });
  });

  test('that is full is told from one that is closed', async () => {
    const convert = (failWith) => setUp().treebind('convert ./c.xml -s ./c.xsd', { failWith });
    expect(await convert('ENOSPC')).toMatchObject({ code: 2, err: expect.stringContaining('<stdout>: error: ') });
    expect(await convert('EPIPE')).toEqual({ code: 0, out: '', err: '' });
  });

  test('has escapes for control characters on a terminal alone', async () => {
    const convert = async (to, terminal) =>
      (await setUp().treebind(`convert -s ./c.xsd --to ${to}`, { stdin: '{"note":"\u009b2J"}', terminal })).out;
    expect(await convert('json', ['stdout'])).toContain('"\\u009b2J"');
    expect(await convert('xml', ['stdout'])).toContain('>&#x9b;2J<');
    expect(await convert('json', [])).toContain('"\u009b2J"');
  });
});
