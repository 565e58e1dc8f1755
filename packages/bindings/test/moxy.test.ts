import { createContext, Field, NamedElement, t, XmlRootElement } from 'treebind';
import { parseBindings } from 'treebind/bindings';
import { contextOf, issuesOf, make, XSI } from '../../../test/support/calls';
import { stringifyBindings } from '../src/stringify';

const moxy = (body, attributes = '') =>
  parseBindings(
    `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="p" ${attributes}>${body}</xml-bindings>`,
  );
const type = (name, properties, head = '', attributes = '') =>
  `<java-type name="${name}" ${attributes}>${head}<java-attributes>${properties}</java-attributes></java-type>`;
const types = (...all) => `<java-types>${all.join('')}</java-types>`;
const ROOT = '<xml-root-element name="r"/>';
const LIST = 'container-type="java.util.List"';
const STRING = 'type="java.lang.String"';

test.each([
  [
    'Java types',
    `<xml-attribute java-attribute="a" type="long"/><xml-element java-attribute="b" type="java.math.BigDecimal"/><xml-element java-attribute="c" type="[I" xml-list="true"/><xml-element java-attribute="d" type="boolean"/>`,
    '<r a="09007199254740993"><b>1.5e2</b><c>1 02</c></r>',
    '<r a="9007199254740993"><b>150</b><c>1 2</c><d>false</d></r>',
  ],
  [
    'a calendar that is cut down',
    '<xml-element java-attribute="a" type="java.util.Calendar"><xml-schema-type name="gYearMonth"/></xml-element>',
    '<r><a>2031-03-08T23:15:07+05:30</a></r>',
    '<r><a>2031-03+05:30</a></r>',
  ],
  [
    'a nillable element',
    `<xml-element java-attribute="a" ${STRING} nillable="true"/><xml-element java-attribute="b" ${STRING} ${LIST} nillable="true"/>`,
    `<r ${XSI}><b xsi:nil="1"/></r>`,
    `<r ${XSI}><a xsi:nil="true"/><b xsi:nil="true"/></r>`,
  ],
  [
    'a null policy',
    `<xml-element java-attribute="a" type="p.Part"><xml-null-policy empty-node-represents-null="true" null-representation-for-xml="EMPTY_NODE"/></xml-element>`,
    '<r/>',
    '<r><a/></r>',
  ],
  [
    'several mappings',
    `<xml-element java-attribute="a" ${STRING} name="old" write-only="true"/><xml-attribute java-attribute="a" ${STRING}/>`,
    '<r a="1"><old>2</old></r>',
    '<r a="1"><old>1</old></r>',
  ],
  [
    'a choice under a path',
    `<xml-elements java-attribute="a" ${LIST}><xml-element xml-path="g/n[@k='1']/text()" type="int"/><xml-element xml-path="g/n[@k='2']" type="p.Part"/></xml-elements>`,
    '<r><g><n k="2" id="x"/><n k="1">07</n></g></r>',
    '<r><g><n k="2" id="x"/><n k="1">7</n></g></r>',
  ],
  [
    'options that share an element',
    `<xml-elements java-attribute="a" ${LIST}><xml-element type="int"/><xml-element ${STRING}/></xml-elements>`,
    '<r><a>07</a><a>x</a></r>',
    '<r><a>7</a><a>x</a></r>',
  ],
  [
    'a map',
    `<xml-element java-attribute="a" container-type="java.util.HashMap"><xml-map><key ${STRING}/><value type="int"/></xml-map></xml-element>`,
    '<r><a><entry><key>k</key><value>01</value></entry></a></r>',
    '<r><a><entry><key>k</key><value>1</value></entry></a></r>',
  ],
  [
    'a variable node',
    `<xml-variable-node java-attribute="a" type="p.Part" ${LIST} java-variable-attribute="id"/>`,
    '<r><x/><y/></r>',
    '<r><x/><y/></r>',
  ],
  [
    'a list of join nodes',
    `<xml-element java-attribute="a" type="Part"/><xml-join-nodes java-attribute="b" type="p.Part" ${LIST}><xml-join-node xml-path="to/text()" referenced-xml-path="@id"/></xml-join-nodes>`,
    '<r><to>x</to><a id="x"/></r>',
    '<r><a id="x"/><to>x</to></r>',
  ],
])('%s', (_, properties, input, output) => {
  const bindings = moxy(
    types(
      type('Whole', properties, ROOT),
      type('Part', `<xml-attribute java-attribute="id" ${STRING} xml-id="true"/>`),
    ),
  );
  const context = contextOf({ bindings: [bindings] });
  expect([context.marshal(context.unmarshal(input)), bindings.warnings]).toEqual([output, []]);
});

test('the JSON form gives the same declarations', () => {
  const json = {
    'package-name': 'p',
    'xml-schema': { namespace: 'urn:p' },
    'java-types': {
      'java-type': {
        name: 'A',
        'xml-see-also': ['B'],
        'java-attributes': { 'xml-element': [{ 'java-attribute': 'a', nillable: true }] },
      },
    },
  };
  expect(parseBindings(JSON.stringify(json))).toEqual(
    moxy(
      `<xml-schema namespace="urn:p"/>${types(type('A', '<xml-element java-attribute="a" nillable="true"/>', '<xml-see-also>B</xml-see-also>'))}`,
    ),
  );
});

test('a later document overrides the schema of all types of its package, and adds to an enum', () => {
  const colours = (name, text) =>
    `<xml-enums><xml-enum java-enum="Hue"><xml-enum-value java-enum-value="${name}">${text}</xml-enum-value></xml-enum></xml-enums>`;
  const first = moxy(
    `<xml-schema namespace="urn:1" element-form-default="QUALIFIED"/>${colours('RED', 'r &amp; d')}${types(type('A', `<xml-element java-attribute="hues" type="Hue" ${LIST}/>`, ROOT))}`,
  );
  const context = contextOf({ bindings: [first, moxy(`<xml-schema namespace="urn:2"/>${colours('BLUE', 'b')}`)] });
  expect(context.unmarshal('<r xmlns="urn:2"><hues>r &amp; d</hues><hues>b</hues></r>').hues).toEqual(['RED', 'BLUE']);
});

test('the elements of a registry are roots, and substitute each other', () => {
  const registry = `<xml-registries><xml-registry name="F"><xml-element-decl java-method="a" name="phone" ${STRING}/><xml-element-decl java-method="b" name="mobile" ${STRING} substitutionHeadName="phone"/></xml-registry></xml-registries>`;
  const context = contextOf({
    bindings: [
      moxy(
        registry +
          types(
            type(
              'A',
              `<xml-element-ref java-attribute="all" name="phone" type="javax.xml.bind.JAXBElement" ${LIST}/>`,
              ROOT,
            ),
          ),
      ),
    ],
  });
  expect(context.unmarshal('<r><mobile>1</mobile><phone>2</phone></r>').all).toEqual([
    new NamedElement('mobile', '1'),
    new NamedElement('phone', '2'),
  ]);
  expect(context.unmarshal('<phone>3</phone>')).toEqual(new NamedElement('phone', '3'));
});

describe('with classes', () => {
  class Line {
    @Field(t.int) n = 1;
  }
  @XmlRootElement({ name: 'order', namespace: 'urn:o' })
  class Order {
    @Field(t.array(Line)) lines = [new Line()];
    @Field(t.string) note = 'x';
  }
  const marshalWith = (bindings, more) =>
    contextOf({ classes: { Order, Line }, bindings: [bindings], ...more }).marshal(new Order());
  const LINES = '<xml-element java-attribute="lines" name="line" type="Line"/>';

  test('they supply the types, and keep what the document does not say', () => {
    expect(marshalWith(moxy(types(type('Order', `${LINES}<xml-attribute java-attribute="note"/>`))))).toBe(
      '<order xmlns="urn:o" note="x"><line><n>1</n></line></order>',
    );
  });

  test('complete metadata ignores their decorators, and NONE their fields', () => {
    const complete = 'xml-mapping-metadata-complete="true"';
    expect(marshalWith(moxy(types(type('Order', LINES, ROOT)), complete))).toBe(
      '<r><line><n>1</n></line><note>x</note></r>',
    );
    expect(marshalWith(moxy(types(type('Order', LINES, ROOT, 'xml-accessor-type="NONE"')), complete))).toBe(
      '<r><line><n>1</n></line></r>',
    );
  });

  test("Java's adapters and transformers are found among the context's", () => {
    const properties = `<xml-element java-attribute="note"><xml-java-type-adapter value="com.acme.Upper"/></xml-element>
      <xml-transformation java-attribute="lines"><xml-read-transformer transformer-class="Read"/><xml-write-transformer xml-path="@count" transformer-class="Count"/></xml-transformation>`;
    const adapters = {
      Upper: t.adapt(t.string, { marshal: (text) => text.toUpperCase(), unmarshal: (text) => text.toLowerCase() }),
    };
    const functions = {
      Count: (lines) => String(lines.length),
      Read: (texts) => Array.from({ length: texts['@count'] }, () => new Line()),
    };
    const context = contextOf({
      classes: { Order, Line },
      adapters,
      functions,
      bindings: [moxy(types(type('Order', properties)))],
    });
    const xml = '<order xmlns="urn:o" count="2"><note>Y</note></order>';
    const order = make(Order, { lines: [new Line(), new Line()], note: 'y' });
    expect([context.marshal(order), context.unmarshal(xml)]).toEqual([xml, order]);
  });
});

test('what has no meaning here is a warning with its line', () => {
  const { warnings } = moxy(
    types(
      `\n${type('A', '\n<xml-element java-attribute="a" xml-attachment-ref="true"/>', '<xml-named-object-graphs><xml-named-object-graph name="g"/></xml-named-object-graphs>', 'xml-customizer="C"')}`,
    ),
  );
  expect(warnings.map(({ line, message }) => `${line} ${message.split(' has')[0]}`)).toEqual([
    '2 the attribute xml-customizer of <java-type>',
    '2 <xml-named-object-graphs> in <java-type>',
    '3 the attribute xml-attachment-ref of <xml-element>',
  ]);
});

test.each(['', '<xml-read-transformer/>'])(
  'a transformation with no function, %j, is left out with a warning',
  (inner) => {
    const bindings = moxy(
      types(type('A', `<xml-transformation java-attribute="a">${inner}</xml-transformation>`, ROOT)),
    );
    expect(bindings.warnings).toMatchObject([{ message: expect.stringContaining('names no transformer class') }]);
    const context = contextOf({ bindings: [parseBindings(stringifyBindings(bindings, 'xml'))] });
    expect(context.marshal(Object.assign(context.unmarshal('<r/>'), { a: 1 }))).toBe('<r/>');
  },
);

test('what MOXy does not know either is a fault with a suggestion', () => {
  const body = types(
    type(
      'A',
      '\n<xml-element java-attribute="a" xml-pth="b"/>\n<xml-atribute/>\n<xml-element java-attribute="c" nillable="yes"/>',
    ),
  );
  expect(issuesOf(() => moxy(body))).toMatchObject([
    { line: 2, message: expect.stringContaining('"xml-path"') },
    { line: 3, message: expect.stringContaining('"xml-attribute"') },
    { line: 4, message: expect.stringContaining('for nillable') },
  ]);
});

test('a type that nothing supplies is reported at its line when the context is made', () => {
  const bindings = [moxy(types(type('Address', '\n<xml-element java-attribute="next" type="Adress"/>')))];
  expect(issuesOf(() => createContext({ bindings }))).toMatchObject([
    { line: 2, message: expect.stringContaining('did you mean "p.Address"') },
  ]);
});
