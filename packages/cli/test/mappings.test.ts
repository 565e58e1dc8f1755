import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { element, xsd } from '../../../test/support/schemas';
import { bindings, CRATES, headings, ORDER, project, SHOP } from './command';

const moxy = (
  attributes,
) => `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="shop">
<java-types><java-type name="Jar"><xml-root-element name="jar"/><java-attributes>
${attributes}
</java-attributes></java-type></java-types></xml-bindings>`;

const { treebind, path } = project({
  'shop.json': SHOP,
  'order.xml': ORDER,
  'crates.xsd': CRATES,
  'two.xsd': xsd(element('a') + element('b', 'xs:boolean')),
  'spaces.json': bindings({
    Box: {
      xml: { root: 'box', namespace: 'urn:box' },
      properties: { lid: { type: 'int', xml: { namespace: 'urn:lid' } } },
    },
  }),
  'typo.json': bindings({ Jar: { xml: { rot: 'jar' } } }),
  'unknown.json': bindings({ Jar: { properties: { lid: 'Lid' } } }),
  'clash.json': bindings({ Jar: { properties: { a: { type: 'int', xml: { name: 'b' } }, b: 'int' } } }),
  'cleared.json': bindings({ Order: { xml: { root: null }, properties: { id: null, lines: { xml: null } } } }),
  'oxm.xml': moxy('<xml-attribute java-attribute="size" type="java.math.BigDecimal"/>'),
  'adapted.xml': moxy(
    '<xml-element java-attribute="cost"><xml-java-type-adapter value="shop.MoneyAdapter"/></xml-element>',
  ),
  'located.xml': moxy('<xml-element java-attribute="at" xml-location="true"/>'),
});

describe('schema', () => {
  test('writes an XSD that takes the documents of bindings, and no others', async () => {
    expect(await treebind('schema ./shop.json -o ./shop.xsd')).toEqual({ code: 0, out: '', err: '' });
    const codeOf = async (stdin) => (await treebind('validate -s ./shop.xsd', { stdin })).code;
    expect([await codeOf(ORDER), await codeOf(ORDER.replace('7.50', '-1'))]).toEqual([0, 1]);
  });

  test.each([
    ['shop.json', '-b', ORDER, '{"sku":"a","price":1}'],
    ['two.xsd', '-s', '<b>true</b>', '{"b":1}'],
  ])('writes a JSON Schema for what convert makes by %s', async (file, option, xml, wrong) => {
    await treebind(`schema ./${file} -o ./made.json`);
    const { out } = await treebind(`convert ${option} ./${file}`, { stdin: xml });
    const codeOf = async (stdin) => (await treebind('validate -s ./made.json', { stdin })).code;
    expect([await codeOf(out), await codeOf(wrong)]).toEqual([0, 1]);
  });

  test('keeps a class that states no namespace in the one file of its holder', async () => {
    const { treebind } = project({ 'shop.json': SHOP.replace('"root": "order"', '$&, "namespace": "urn:shop"') });
    expect((await treebind('schema ./shop.json')).out.match(/(?<=complexType name=")\w+/g)).toContain('Line');
  });

  test('describes only the type that is named', async () => {
    expect(Object.keys(JSON.parse((await treebind('schema ./shop.json --format json --type Line')).out).$defs)).toEqual(
      ['Line'],
    );
  });

  test('needs a folder for several namespaces, and lists the main file first', async () => {
    expect(await treebind('schema ./spaces.json')).toMatchObject({
      code: 2,
      err: expect.stringContaining('give --out a folder'),
    });
    expect((await treebind('schema ./spaces.json -o ./made/xsd')).out).toBe('made/xsd/box.xsd\nmade/xsd/lid.xsd\n');
    expect(readdirSync(path('made/xsd'))).toHaveLength(2);
    const stdin = '<box xmlns="urn:box"><lid xmlns="urn:lid">1</lid></box>';
    expect((await treebind('validate -s ./made/xsd/box.xsd', { stdin })).code).toBe(0);
  });
});

describe('bindings check', () => {
  test('takes sound layers, and shows warnings', async () => {
    const { code, out, err } = await treebind('bindings check ./shop.json ./located.xml');
    expect([code, out, headings(err)]).toEqual([
      0,
      '2 files are valid\n',
      [expect.stringMatching(/^located\.xml:3:1: warning: /)],
    ]);
  });

  test.each([
    ['typo.json', /^typo\.json:6:\d+: error: .*did you mean "root"\?\n {2}6 \| +"rot"/],
    ['unknown.json', /^unknown\.json:\d+:\d+: error: Jar\.lid: the type "Lid" .*--module/],
    ['clash.json', /^clash\.json:\d+:\d+: error: Jar\.b: the element <b> is also that of the property a/],
  ])('finds the fault of %s', async (file, message) => {
    const { code, out } = await treebind(`bindings check ./shop.json ./${file}`);
    expect([code, out, headings(out).length]).toEqual([1, expect.stringMatching(message), 1]);
  });

  test('reports as JSON, and takes a missing file for a misuse', async () => {
    const { out } = await treebind('bindings check ./shop.json ./typo.json --format json');
    expect(JSON.parse(out).files).toMatchObject([{ valid: true }, { file: 'typo.json', issues: [{ line: 6 }] }]);
    expect((await treebind('bindings check ./none.json')).code).toBe(2);
  });
});

describe('bindings export and convert', () => {
  test.each(['json', 'xml'])('the %s form gives the documents of what it was made from', async (format) => {
    const through = async (line, stdin) => {
      expect((await treebind(`bindings ${line} -o ./native.${format}`)).code).toBe(0);
      expect(readFileSync(path(`native.${format}`), 'utf8')).toMatch(
        format === 'xml' ? 'urn:treebind:bindings' : '"version": 1',
      );
      return (await treebind(`convert -b ./native.${format} --indent 0`, { stdin })).out;
    };
    expect(await through('convert ./oxm.xml', '<jar size="1.50"/>')).toBe('{"size":1.50}\n');
    expect(await through('export ./crates.xsd', '<batch><note>a</note></batch>')).toBe('{"note":"a"}\n');
  });

  test('convert needs none of the code that a file names', async () => {
    expect(await treebind('bindings convert ./adapted.xml')).toMatchObject({
      code: 0,
      out: expect.stringContaining('MoneyAdapter'),
    });
    expect((await treebind('bindings convert ./typo.json')).code).toBe(1);
  });

  test('what a layer clears is cleared in its XML form too', async () => {
    writeFileSync(path('cleared.xml'), (await treebind('bindings convert ./cleared.json --format xml')).out);
    expect(JSON.parse((await treebind('bindings convert ./cleared.xml')).out)).toEqual(
      JSON.parse(readFileSync(path('cleared.json'), 'utf8')),
    );
  });
});

describe('help', () => {
  test.each([
    '',
    'validate',
    'convert',
    'compile',
    'schema',
    'bindings',
    'bindings check',
    'bindings export',
    'bindings convert',
  ])('of "treebind %s" has examples with options that exist', async (command) => {
    const { code, out } = await treebind(`${command} --help`.trim());
    const examples = [...out.split('Examples:')[1].matchAll(/treebind ((?:bindings )?\w+)(.*)/g)];
    expect([code, examples.length > 0]).toEqual([0, true]);
    for (const [, name, rest] of examples) {
      const [options] = (await treebind(`${name} --help`)).out.split('Examples:');
      for (const option of rest.match(/--[\w-]+/g) ?? []) expect(options).toContain(`${option} `);
    }
  });

  test.each(['', 'valdate', 'bindings', 'convert --nope', 'convert a b', 'schema'])(
    '"treebind %s" is a misuse',
    async (line) => {
      expect(await treebind(line)).toEqual({ code: 2, out: '', err: expect.stringMatching(/--help/) });
    },
  );
});
