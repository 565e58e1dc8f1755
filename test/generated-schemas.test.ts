import fc from 'fast-check';
import { createContext, Field, Mapped, marshal, NamedElement, t, toJson } from 'treebind';
import { parseSchema, toJsonSchema, toXsd } from 'treebind/schema';
import { issueOf, make, plain, XSI } from './support/calls';
import { jsonJudge, judgeFiles } from './support/generated-schemas';
import { bound, element, root, sequence } from './support/schemas';

@Mapped({ abstract: true, tag: 'kind', subtypes: () => ({ saw: Saw, drill: Drill }) })
class Tool {
  @Field(t.string, { xml: { as: 'attribute' } }) brand;
}
class Saw extends Tool {
  @Field(t.restrict(t.int, { min: 1 })) teeth;
}
class Drill extends Tool {
  @Field(t.boolean) cordless;
}
class Person {
  @Field(t.string, { id: true, xml: { as: 'attribute' } }) id;
  @Field(t.optional(t.ref(t.lazy(() => Person)))) boss;
}
@Mapped({ xml: { root: 'shop', namespace: 'urn:acme:shop:v2' } })
class Shop {
  @Field(t.enum(['open', 'shut']), { xml: { as: 'attribute' } }) state;
  @Field(t.restrict(t.string, { pattern: '[A-Z]{2}\\d+' })) code;
  @Field(t.restrict(t.array(Tool), { maxLength: 2 }), { xml: { wrapper: 'tools', name: 'tool' } }) tools;
  @Field(t.array(Person), { xml: { name: 'person' } }) staff;
  @Field(t.nullable(t.isoDate), { xml: { namespace: 'urn:acme:dates' } }) since;
  @Field(t.optional(t.lazy(() => Shop))) branch;
}

const boss = make(Person, { id: '1 a' });
const shop = make(Shop, {
  state: 'open',
  code: 'AB1',
  tools: [make(Saw, { brand: 'x', teeth: 9 }), make(Drill, { brand: 'y', cordless: true })],
  staff: [boss, make(Person, { id: '2', boss })],
  since: '2031-02-01',
});

function edited(text, [from, to]) {
  expect(text).toMatch(from);
  return text.replace(from, to);
}

/** Checks that the schema takes the first documents and refuses each of the others. */
function expectVerdicts(files, good, bad) {
  const [verdicts] = judgeFiles([{ files, documents: [...good, ...bad] }]);
  expect(verdicts.slice(0, good.length)).toEqual(good.map(() => null));
  expect(bad.filter((_, at) => verdicts[good.length + at] === null)).toEqual([]);
}

describe('toXsd', () => {
  const files = toXsd(Shop);

  test('gives a file for each namespace, the main one first, and the same each time', () => {
    expect(Object.keys(files)).toEqual(['shop.xsd', 'dates.xsd']);
    expect(files['shop.xsd']).toContain('<xs:import namespace="urn:acme:dates" schemaLocation="dates.xsd"/>');
    expect(toXsd(undefined, { context: createContext({ classes: { Shop } }) })).toEqual(files);
  });

  test('has subtypes extend their parent', () => {
    expect(files['shop.xsd']).toContain('<xs:complexType name="Tool" abstract="true">');
    expect(files['shop.xsd']).toMatch(/name="saw">\s*<xs:complexContent>\s*<xs:extension base="shop:Tool">/);
  });

  test('refuses wrong documents', () => {
    const good = marshal(shop);
    const edits = [
      ['state="open"', 'state="ajar"'],
      [' state="open"', ''],
      ['AB1', 'AB1x'],
      ['AB1', 'AB\u0661'],
      ['<code>AB1</code>', ''],
      ['<code>', '<other/><code>'],
      ['>9<', '>0<'],
      ['"saw"', '"drill"'],
      [/<tool xsi:type="saw".*?<\/tool>/, '<tool brand="x"/>'],
      [/<tool .*?<\/tool>/, '$&$&'],
      ['<boss>1 a', '<boss>3'],
      ['id="2"', 'id="1 a"'],
      ['2031-02-01', '2031-02-30'],
      ['urn:acme:dates', 'urn:acme:other'],
    ];
    expectVerdicts(
      files,
      [good, marshal(make(Shop, { ...shop, since: null }))],
      edits.map((edit) => edited(good, edit)),
    );
  });

  test('gives a schema that treebind can bind from', () => {
    const context = createContext({ bindings: [parseSchema(toXsd(Tool)['schema.xsd'])] });
    expect(context.unmarshal(marshal(shop.tools[0]))).toMatchObject({ brand: 'x', teeth: 9n });
  });

  @Mapped({ abstract: true, xml: { discriminator: '@is' }, subtypes: () => ({ cat: Cat, dog: Dog }) })
  class Pet {}
  class Cat extends Pet {
    @Field(t.int) lives;
  }
  class Dog extends Pet {
    @Field(t.boolean) barks;
  }
  const Tree = t.array(t.lazy(() => Tree));
  const point = t.object({ x: t.int, y: t.int });
  const nil = `${XSI} xsi:nil="true"`;

  test.each([
    [
      'a map',
      { a: t.map(t.int, t.boolean) },
      { a: new Map([[1, true]]) },
      ['<a><entry><key>x</key><value>true</value></entry></a>', '<a><entry><key>1</key></entry></a>'],
    ],
    [
      'a tuple',
      { a: t.tuple([t.int, t.boolean]) },
      { a: [2, true] },
      ['<a><item>2</item></a>', '<a><item>2</item><item>x</item></a>'],
    ],
    ['a union', { a: t.union([t.int, t.enum(['none'])]) }, { a: 'none' }, ['<a>some</a>']],
    ['a union of objects', { a: t.union([Person, point]) }, { a: { x: 1, y: 2 } }, ['<a><x>no</x></a>', '<a><z/></a>']],
    ['words', { a: { type: t.array(t.int), xml: { list: true } } }, { a: [1, 2] }, ['<a>1 x</a>', '<a>1</a><a>2</a>']],
    ['a choice', { a: t.choice({ n: t.int, b: t.boolean }) }, { a: 2 }, ['', '<n>1</n><b>true</b>', 'x<n>1</n>']],
    [
      'mixed content',
      { a: t.array(t.choice({ n: t.int }, { text: true })) },
      { a: ['x', 1, 'y'] },
      ['x<m/>', '<n>x</n>'],
    ],
    [
      'a wildcard',
      { n: t.int, rest: { type: t.record(t.string), rest: true } },
      { n: 1, rest: { k: 'v', '@a': 'b' } },
      ['<k/>'],
    ],
    [
      'named elements',
      { a: { type: t.object({ n: t.string }), xml: { nameFrom: 'n' } } },
      { a: { n: 'k' } },
      ['', '<k/><l/>'],
    ],
    ['nil', { a: t.nullable(t.int), b: t.optional(t.int) }, { a: null }, ['', `<a>1</a><b ${nil}/>`]],
    ['a nil subtype', { a: t.nullable(Tool) }, { a: null }, ['<a><teeth>1</teeth></a>']],
    ['a default', { a: { type: t.int, xml: { default: '7' } } }, { a: 1 }, ['<a>x</a>'], ['<a/>']],
    ['text', { a: { type: t.int, xml: { as: 'text' } } }, { a: 1 }, ['', 'x', '<a/>']],
    [
      'a path',
      { a: { type: t.int, xml: { path: "b/c[@k='v']/@d" } } },
      { a: 1 },
      ['<b/>', '<b><c k="v"/></b>', '<b><c k="w" d="1"/></b>'],
    ],
    [
      'an optional flattened object',
      { p: { type: t.optional(point), flatten: 'p' } },
      {},
      ['<x>1</x>'],
      ['<px>1</px><py>1</py>'],
    ],
    [
      'a discriminator',
      { a: Pet },
      { a: make(Dog, { barks: true }) },
      ['<a is="fox"/>', '<a/>', '<a is="cat"><lives>x</lives></a>'],
    ],
    [
      'substitution',
      { a: { type: t.array(Tool), xml: { substitution: true } } },
      { a: shop.tools },
      ['<saw brand="x"/>', '<axe/>'],
    ],
    ['an adapter', { a: t.adapt(t.int, { marshal: Number, unmarshal: String }) }, { a: '1' }, ['<a>x</a>']],
    ['an untyped value', { n: t.int, a: t.unknown }, { n: 1, a: { r: [1], 'b c': true } }, ['<a/>', '<n>x</n>']],
    ['a list that holds itself', { a: Tree }, { a: [[[]], []] }, ['<a><other/></a>']],
    ['xml:lang', { a: { type: t.string, xml: { path: 'b/@xml:lang' } } }, { a: 'en' }, ['<b/>', '<b lang="en"/>']],
  ])('describes %s', (_, properties, value, bad, good = []) => {
    const type = t.object(properties, { xml: { root: 'r' } });
    const inRoot = (content) => `<r>${content}</r>`;
    expectVerdicts(toXsd(type), [plain.marshal(value, { type }), ...good.map(inRoot)], bad.map(inRoot));
    for (const spelling of ['json', 'document']) {
      const text =
        spelling === 'json' ? toJson(value, { type }) : marshal(value, { type, mediaType: 'application/json' });
      expect(jsonJudge(toJsonSchema(type, { spelling }))(JSON.parse(text))).toBeNull();
    }
  });

  test('declares the root of each subtype, and of each option of a choice', () => {
    expectVerdicts(toXsd(Tool), [marshal(shop.tools[0]), marshal(shop.tools[0], { type: Tool })], ['<saw brand="x"/>']);
    const type = t.choice({ up: t.int, down: t.int });
    expectVerdicts(toXsd(type), [marshal(new NamedElement('down', 1), { type })], ['<up>x</up>', '<left>1</left>']);
  });

  test('describes the classes that were made from a schema', () => {
    const context = bound(root(sequence(element('a', 'xs:int', 'maxOccurs="3"'), element('b', 'xs:date'))));
    const good = '<r><a>1</a><a>2</a><b>2031-02-01</b></r>';
    expectVerdicts(toXsd(undefined, { context }), [good], [good.replace('1', 'x'), '<r><a>1</a></r>']);
    const faultOf = jsonJudge(toJsonSchema(undefined, { context, spelling: 'document' }));
    expect(faultOf(JSON.parse(context.marshal(context.unmarshal(good), { mediaType: 'application/json' })))).toBeNull();
    expect(faultOf({ r: { a: ['x'], b: '2031-02-01' } })).not.toBeNull();
  });

  const typeOf = (pattern) =>
    t.object({ a: { type: t.restrict(t.string, { pattern }), xml: { as: 'text' } } }, { xml: { root: 'r' } });

  test('gives patterns that take exactly the texts that JavaScript takes', () => {
    const patterns = [
      'a|b+',
      '^a.$',
      '[^a-c]\\d?',
      '\\w\\s\\S',
      '[\\w.-]+\\$',
      '(?:a|1){2,3}?',
      /a/,
      /^a|b$/,
      /^\S+-\W$/,
      /(^a)|[$^]/,
    ];
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(...'aab1_ .-$^\n\u0661\u00e9\u00a0'), maxLength: 3 }), {
      seed: 1,
      numRuns: 500,
    });
    const verdicts = judgeFiles(
      patterns.map((pattern) => ({ files: toXsd(typeOf(pattern)), documents: texts.map((text) => `<r>${text}</r>`) })),
    );
    for (const [at, pattern] of patterns.entries()) {
      const taken = texts.filter((a) => plain.validate({ a }, { type: typeOf(pattern) }).issues.length === 0);
      expect([pattern, texts.filter((_, index) => verdicts[at][index] === null)]).toEqual([pattern, taken]);
    }
  });

  test.each([/a/i, /^a$/m, '(?=a).', '(a)\\1', 'a\\b', '\\p{L}', /^..$/, /^[^a]{2}$/])(
    'leaves out the pattern %s',
    (pattern) => expect(toXsd(typeOf(pattern))['schema.xsd']).not.toContain('pattern'),
  );
});

describe('toJsonSchema', () => {
  test('refuses wrong documents', () => {
    const faultOf = jsonJudge(toJsonSchema(Shop));
    const good = toJson(shop);
    expect(faultOf(JSON.parse(good))).toBeNull();
    for (const edit of [
      ['"open"', '"ajar"'],
      ['"state":"open",', ''],
      ['AB1', 'AB1x'],
      ['"code"', '"other":1,"code"'],
      [':9', ':0'],
      [':9', ':1.5'],
      ['"saw"', '"drill"'],
      ['"kind":"saw",', ''],
      [/\{"kind":"saw".*?\},/, '$&$&'],
      ['"boss":"1 a"', '"boss":{"id":"1 a"}'],
      ['"boss":"1 a"', '"boss":null'],
      ['2031-02-01', 'soon'],
    ])
      expect([edit, faultOf(JSON.parse(edited(good, edit)))]).toEqual([edit, expect.any(String)]);
  });

  test('refuses wrong documents of the document view', () => {
    const options = { attributePrefix: '@', namespaces: { 'urn:acme:dates': 'd' } };
    const faultOf = jsonJudge(toJsonSchema(Shop, { spelling: 'document', ...options }));
    const good = marshal(shop, { mediaType: 'application/json', ...options });
    expect(faultOf(JSON.parse(good))).toBeNull();
    for (const edit of [
      ['"shop"', '"store"'],
      ['"@state"', '"state"'],
      ['d.since', 'since'],
      ['"saw"', '"drill"'],
      ['"tool"', '"item"'],
      [':9', ':0'],
    ])
      expect([edit, faultOf(JSON.parse(edited(good, edit)))]).toEqual([edit, expect.any(String)]);
  });

  class Account {
    @Field(t.string, { aliases: ['login'] }) name;
    @Field(t.optional(t.string), { only: 'input' }) password;
    @Field(t.int, { only: 'output' }) visits = 0;
    @Field(t.enum(['red', 'blue'], { aliases: { navy: 'blue' } })) colour = 'red';
    @Field(t.optional(Tool)) tool;
  }

  test.each([
    [{ name: 'a', visits: 1, colour: 'red' }, true, true],
    [{ name: 'a', visits: 1, colour: 'red', password: 'p' }, true, false],
    [{ login: 'a', colour: 'navy', tool: null }, true, false],
    [{ name: 'a', tool: { brand: 'x', teeth: 1 } }, false, false],
    [{ colour: 'red' }, false, false],
    [{ name: 'a', colour: 'green' }, false, false],
    [{ name: 'a', other: 1 }, false, false],
  ])('agrees with reading and writing on %j', (data, isRead, isWritten) => {
    const context = createContext({ unknown: 'reject' });
    const takes = (direction) => jsonJudge(toJsonSchema(Account, { context, direction }))(data) === null;
    expect([takes('input'), takes('output')]).toEqual([isRead, isWritten]);
    if (isRead) context.fromPlain(data, Account);
    else expect(() => context.fromPlain(data, Account)).toThrow();
  });

  test('puts the definitions where OpenAPI has them', () => {
    const schema = toJsonSchema([Shop, Account], { definitions: '#/components/schemas/' });
    expect(Object.keys(schema)).toEqual(['anyOf', 'components']);
    expect(Object.keys(schema.components.schemas)).toEqual(['Shop', 'Tool', 'Saw', 'Drill', 'Person', 'Account']);
    expect(schema.components.schemas.Shop.properties.branch).toEqual({ $ref: '#/components/schemas/Shop' });
    expect(schema.components.schemas.Shop.properties.since.anyOf[0].format).toBe('date');
  });

  test('follows the names and defaults of a context', () => {
    const type = t.object({ pageSize: { type: t.int, default: 20 } });
    expect(toJsonSchema(type, { context: createContext({ naming: 'snake_case' }) })).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: { page_size: { type: 'integer', default: 20 } },
      additionalProperties: false,
    });
  });
});

test.each([
  [() => toXsd(undefined), 'nothing to describe'],
  [() => toJsonSchema([]), 'nothing to describe'],
  [() => toXsd(t.int), 'cannot tell its root'],
  [() => toXsd(t.int, { root: 'a b' }), 'cannot be the name'],
  [() => toXsd(Shop, { context: {} }), 'expected a context'],
  [() => toJsonSchema(t.int, { spelling: 'document' }), 'cannot tell its root'],
  [() => toJsonSchema(Shop, { definitions: 'schemas' }), 'a pointer'],
  [() => toJsonSchema(7), 'a class or a t type'],
])('a wrong call is refused (%#)', (call, message) => expect(issueOf(call).message).toContain(message));
