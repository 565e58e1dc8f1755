import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'treebind/compiler';
import { compileFiles } from 'treebind/node';
import { issueOf, issuesOf } from './support/calls';
import { linkedProject, node, ROOT, tsc } from './support/processes';
import { element, files, restricted, root, sequence, xsd } from './support/schemas';

const extension = (name, base, content = '') =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent></xs:complexType>`;
const note = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const inUrn = (name) => `targetNamespace="urn:${name}" xmlns:a="urn:a" xmlns:b="urn:b" elementFormDefault="qualified"`;

const SHOP =
  xsd(`${restricted('Unit', 'xs:string', { enumeration: ['mW', 'MW', `it's \`\${x}\`\\`] })}${restricted('Count', 'xs:int', { minInclusive: 1 })}
  ${['bin', 'Bin', 'Date', 'Record'].map((name) => `<xs:complexType name="${name}"/>`).join('')}
  <xs:complexType name="Wide">${sequence(element('n', 'xs:integer', 'maxOccurs="2"'), element('gone', 'xs:int', 'minOccurs="0"'))}</xs:complexType>
  <xs:complexType name="Narrow"><xs:complexContent><xs:restriction base="Wide">${sequence(element('n'))}</xs:restriction></xs:complexContent></xs:complexType>
  <xs:element name="r">${note('Ends */ process.exit(9); /* here @internal')}<xs:complexType>
    ${sequence(element('size', 'Count'), element('constructor', 'bin', 'minOccurs="0"'), element('wide', 'Wide', 'minOccurs="0"'), `<xs:choice minOccurs="0" maxOccurs="9">${element('up')}${element('down')}${element('on', 'Date')}</xs:choice>`)}
    <xs:attribute name="size" type="Unit" default="mW"/>
  </xs:complexType></xs:element>`);

const TRADE = `<!ELEMENT deal (item, price, (cash | card), remark*, day)> <!ATTLIST deal side (buy | sell-short) #REQUIRED n CDATA #IMPLIED>
  <!ELEMENT item (#PCDATA)> <!ELEMENT price (#PCDATA)> <!ELEMENT remark (#PCDATA)> <!ELEMENT day (#PCDATA)>
  <!ELEMENT cash EMPTY> <!ELEMENT card EMPTY> <!ATTLIST cash sum CDATA #REQUIRED> <!ATTLIST card sum CDATA #REQUIRED>`;

const XJS = `<xml-java-binding-schema version="1.0-ea"><options package="com.example.market"/>
  <conversion name="Money" type="com.example.Money" parse="Money.parse" print="format"/>
  <interface name="Payment" members="Cash Card" properties="sum"/>
  <element name="price" type="value" convert="Money"/><element name="item" type="class"><content property="title"/></element>
  <element name="deal" type="class" class="Trade" root="true">
    <enumeration name="Side" members="buy sell-short"/><attribute name="side" convert="Side"/><attribute name="n" property="count" convert="int"/>
    <content><element-ref name="item"/><element-ref name="price" property="cost"/><choice property="payment" supertype="Payment"/><rest property="others"/></content>
    <constructor properties="side cost"/>
  </element></xml-java-binding-schema>`;

const xjb = (body) =>
  `<jaxb:bindings xmlns:jaxb="https://jakarta.ee/xml/ns/jaxb" xmlns:xs="http://www.w3.org/2001/XMLSchema" version="3.0">${body}</jaxb:bindings>`;

const XJB =
  xjb(`<jaxb:globalBindings generateIsSetMethod="true"><jaxb:javaType name="java.lang.Long" xmlType="xs:int"/></jaxb:globalBindings>
  <jaxb:bindings schemaLocation="../xsd/shop.xsd"><jaxb:schemaBindings><jaxb:package name="com.example.store"/></jaxb:schemaBindings>
    <jaxb:bindings node="/xs:schema/xs:element[@name='r']"><jaxb:class name="Reading"/>
      <jaxb:bindings node=".//xs:attribute[@name='size']"><jaxb:property name="Unit"/></jaxb:bindings></jaxb:bindings>
    <jaxb:bindings node="//xs:simpleType[@name='Unit']"><jaxb:typesafeEnumClass name="Power"><jaxb:typesafeEnumMember value="mW" name="MILLI"/></jaxb:typesafeEnumClass></jaxb:bindings>
  </jaxb:bindings>`);

const MOXY = `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="club"><java-types>
  <java-type name="Member"><xml-root-element name="member"/><java-attributes>
    <xml-attribute java-attribute="number" type="java.lang.Long"/><xml-element java-attribute="homes" type="club.Home" container-type="java.util.List" name="home"/>
  </java-attributes></java-type>
  <java-type name="Home"><java-attributes><xml-element java-attribute="town" type="java.lang.String" xml-path="place/@town"/></java-attributes></java-type>
</java-types></xml-bindings>`;

const NATIVE = JSON.stringify({
  version: 1,
  definitions: { Small: { type: 'int', facets: { max: 9 } }, Tree: { type: 'Tree[]' } },
  types: {
    Tool: {
      tag: 'kind',
      subtypes: { saw: 'Saw' },
      naming: '@shout',
      properties: { n: 'Small', tree: 'Tree?', cost: 'money?', 'odd key': "map<string, ('a' | 1)[]>?" },
    },
    Saw: { extends: 'Tool', properties: { teeth: { type: 'bigint', default: '3' } } },
  },
});

/** For each program: its inputs, and code that uses what they compile to and gives `result`. */
const PROGRAMS = {
  shop: {
    inputs: { 'shop.xsd': SHOP },
    code: `const read = unmarshal('<r><size>2</size><up>1</up><on/><down>4</down></r>', g.R);
      const steps = read.upOrDownOrOn.map((step) => (step instanceof NamedElement ? (step.name === 'up' ? step.value : -step.value) : step.constructor.name));
      const made = g.R.create({ size: 1, wide: g.Wide.create({ n: [5n] }), constructorElement: new g.Bin() });
      const unit: g.Unit = made.sizeAttribute;
      // @ts-expect-error: size is required
      g.R.create({});
      // @ts-expect-error: not a value of the enumeration
      g.R.create({ size: 1, sizeAttribute: 'kW' });
      const narrow: number = g.Narrow.create({ n: 3 }).n;
      const result = [steps, unit, marshal(made, { fragment: true }), narrow, validate(g.R.create({ size: 0 })).issues[0].path, new g.Narrow() instanceof g.Wide, [g.BinType.name, g.RecordType.name]];`,
    result: [
      [1, 'DateType', -4],
      'mW',
      '<r><size>1</size><constructor/><wide><n>5</n></wide></r>',
      3,
      '$.size',
      true,
      ['BinType', 'RecordType'],
    ],
  },
  cycle: {
    inputs: {
      'a.xsd': xsd(
        `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${element('node', 'a:Node')}<xs:complexType name="Node">${sequence(element('leaf', 'b:Leaf', 'minOccurs="0"'))}</xs:complexType>`,
        inUrn('a'),
      ),
    },
    beside: {
      'b.xsd': xsd(`<xs:import namespace="urn:a" schemaLocation="a.xsd"/>${extension('Leaf', 'a:Node')}`, inUrn('b')),
    },
    code: `const result = (createContext({ bindings: [g.bindings] }).unmarshal('<node xmlns="urn:a"><leaf/></node>') as g.Node).leaf instanceof g.Leaf;`,
    result: true,
  },
  neighbours: {
    inputs: {
      'a.xsd': xsd(
        `<xs:import namespace="urn:b"/>${element('hen', 'a:Hen')}<xs:complexType name="Hen">${sequence(element('egg', 'b:Egg', 'minOccurs="0"'))}</xs:complexType>`,
        inUrn('a'),
      ),
      'b.xsd': xsd(
        `<xs:import namespace="urn:a"/><xs:complexType name="Egg">${sequence(element('hen', 'a:Hen'))}</xs:complexType>`,
        inUrn('b'),
      ),
    },
    code: `const { Egg } = await import('./b.js'); const result = toJson(Egg.create({ hen: new g.Hen() }));`,
    result: '{"hen":{}}',
  },
  trade: {
    inputs: { 'trade.dtd': TRADE, 'trade.xjs': XJS },
    code: `const xml = '<deal side="sell-short" n="2"><item>tin</item><price>1.50</price><card sum="3"/><remark>r</remark><day>1</day></deal>';
      const read = unmarshal(xml, g.Trade);
      const payment: g.Payment = read.payment;
      const result = [marshal(read, { fragment: true }) === xml, read.item.title, read.cost.cents, read.count, payment.sum, read.others.length, new g.Trade(g.Side.SELL_SHORT, read.cost).side];`,
    result: [true, 'tin', 150, 2, '3', 2, 'sell-short'],
  },
  renamed: {
    inputs: { 'xsd/shop.xsd': SHOP, 'xjb/shop.xjb': XJB },
    code: `const { Reading, Power } = await import('./store.js'); const read = unmarshal('<r><size>2</size></r>', Reading); const size: bigint = read.size;
      const result = [g.Reading === Reading, read.unit === Power.MILLI, typeof size, Power.MW];`,
    result: [true, true, 'bigint', 'MW'],
  },
  moxy: {
    inputs: { 'club.xml': MOXY },
    code: `const result = marshal(g.Member.create({ number: 7n, homes: [g.Home.create({ town: 'x' })] }), { fragment: true });`,
    result: '<member number="7"><home><place town="x"/></home></member>',
  },
  native: {
    inputs: { 'tools.json': NATIVE },
    code: `const saw = fromJson('{"kind":"saw","N":1,"TREE":[[]],"COST":"2.00"}', g.Tool);
      const result = [saw.cost?.cents, saw instanceof g.Saw && saw.teeth === 3n, validate(g.Saw.create({ n: 10 })).valid];`,
    result: [200, true, false],
  },
};

const CUSTOM = `import { t } from 'treebind';
  export class Money { cents = 0; static parse(text: string) { return Object.assign(new Money(), { cents: Number(text) * 100 }); } format() { return (this.cents / 100).toFixed(2); } }
  export const money = t.adapt(t.string, { marshal: (value: Money) => value.format(), unmarshal: Money.parse });
  export const shout = (name: string) => name.toUpperCase();`;

describe('generated code', () => {
  const project = linkedProject();
  let complaints = '';

  beforeAll(() => {
    writeFileSync(join(project, 'package.json'), '{"type":"module"}');
    writeFileSync(join(project, 'custom.ts'), CUSTOM);
    for (const [name, { inputs, beside, code }] of Object.entries(PROGRAMS)) {
      const path = files({ ...inputs, ...beside });
      compileFiles(
        Object.keys(inputs).map((file) => path(file)),
        { out: join(project, name), imports: '../custom.js' },
      );
      const imports = `import { createContext, fromJson, marshal, NamedElement, toJson, unmarshal, validate } from 'treebind'; import * as g from './index.js';`;
      writeFileSync(join(project, name, 'main.ts'), `${imports}\n${code}\nconsole.log(JSON.stringify(result));`);
    }
    complaints = tsc(
      [
        '--noImplicitOverride',
        '--verbatimModuleSyntax',
        '--declaration',
        ...Object.keys(PROGRAMS).map((name) => `${name}/main.ts`),
      ],
      project,
    );
  });

  test('passes the strict compiler', () => expect(complaints).toBe(''));

  test.each(Object.keys(PROGRAMS))('%s runs', (name) => {
    expect(JSON.parse(node(['--disallow-code-generation-from-strings', `${name}/main.js`], project))).toEqual(
      PROGRAMS[name].result,
    );
  });

  test('has a module for each namespace, unless a class extends one across a cycle', () => {
    expect(
      ['cycle', 'neighbours'].map(
        (name) => ['a', 'b'].filter((own) => existsSync(join(project, name, `${own}.ts`))).length,
      ),
    ).toEqual([1, 2]);
  });
});

describe('compile', () => {
  test('gives the same bytes wherever the schema lies', () => {
    const at = (folder) => compile({ location: `${folder}/shop.xsd`, content: SHOP }).files;
    expect(at('/one')).toEqual(at('C:\\two'));
  });

  test('keeps documentation inside its comment', () => {
    expect(compile(SHOP).files['types.ts']).toContain(
      '/** Ends *\\/ process.exit(9); /* here &#64;internal */\nexport class R ',
    );
  });

  test('keeps only what the roots reach, with its subtypes', () => {
    const classes = (roots) =>
      compile(SHOP, { roots })
        .files['types.ts'].match(/(?<=class )\w+/g)
        .sort();
    expect(classes(['r'])).toEqual(['Bin', 'DateType', 'Narrow', 'R', 'Wide']);
    expect(issueOf(() => classes(['rr'])).message).toMatch(/no root element "rr"/);
  });

  test('warns of what a customisation says in vain', () => {
    expect(compile([{ location: 'shop.xsd', content: SHOP }, XJB]).warnings).toMatchObject([
      { line: 1, message: expect.stringMatching(/generateIsSetMethod/) },
    ]);
  });

  test.each([
    [[SHOP, xjb('<jaxb:bindings node="//xs:element[@name=\'x\']"/>')], /finds nothing/],
    [[SHOP, xjb('<jaxb:bindings node="//xs:element[last()]"/>')], /expected a step/],
    [[TRADE, XJS], /"Money" is not declared.*imports option/],
    [[TRADE, XJS.replace('<rest property="others"/>', '')], /nothing covers <remark>/],
    [[TRADE, XJS.replace('side cost', 'side cots')], /no property "cots"; did you mean "cost"/],
    [[TRADE, XJS.replace('print="format"', 'print="x();y"')], /name of a method/],
    [[XJS], /customises a schema, and none is given/],
  ])('refuses inputs %#', (inputs, message) => {
    expect(
      issuesOf(() => compile(inputs))
        .map((issue) => issue.message)
        .join(),
    ).toMatch(message);
  });
});

test('the example goes from an XSD to an edited, validated document', () => {
  const { stdout } = spawnSync('npm', ['run', '-s', 'example:xsd'], { cwd: ROOT, encoding: 'utf8' });
  expect(stdout).toMatch(
    /^\$\.sailing\[1\]\.fare: .*\n\$\.sailing\[1\]: .*twice\n<\?xml[\s\S]*<sailing departs="09:45:00" deck="vehicles">/,
  );
});

describe('the command', () => {
  const treebind = (cwd, ...args) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'compile', ...args], { cwd, encoding: 'utf8' });

  test('--check fails once the output is stale, and writes nothing', () => {
    const path = files({ 'a.xsd': xsd(root(sequence(element('v')))) });
    const check = () => treebind(path(), 'a.xsd', '--out', 'out', '--check').status;
    expect([check(), existsSync(path('out')), treebind(path(), 'a.xsd', '--out', 'out').status, check()]).toEqual([
      1,
      false,
      0,
      0,
    ]);
    writeFileSync(path('a.xsd'), xsd(root(sequence(element('w')))));
    expect(check()).toBe(1);
  });

  test('removes only its own files that nobody has changed', () => {
    const path = files({
      'a.xsd': xsd(root(''), inUrn('a')),
      'b.xsd': xsd(root(''), inUrn('b')),
      'c.xsd': xsd(root('')),
      'out/mine.ts': '',
    });
    compileFiles([path('a.xsd'), path('b.xsd')], { out: path('out') });
    writeFileSync(path('out/copy.ts'), readFileSync(path('out/a.ts')));
    writeFileSync(path('out/b.ts'), '// mine now');
    compileFiles(path('c.xsd'), { out: path('out') });
    expect(['a', 'b', 'copy', 'mine'].filter((name) => existsSync(path(`out/${name}.ts`)))).toEqual([
      'b',
      'copy',
      'mine',
    ]);
  });

  test('overwrites no file of another, and says so without a stack trace', () => {
    const path = files({ 'a.xsd': xsd(root('')) });
    mkdirSync(path('out'));
    writeFileSync(path('out/index.ts'), 'mine');
    const { status, stderr } = treebind(path(), 'a.xsd', '--out', 'out');
    expect([status, stderr.trim().split('\n').length, readFileSync(path('out/index.ts'), 'utf8')]).toEqual([
      2,
      1,
      'mine',
    ]);
  });
});
