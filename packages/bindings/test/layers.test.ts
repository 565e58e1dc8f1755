import { createContext, Field, NamedElement, t, toJson, XmlAttribute, XmlRootElement } from 'treebind';
import { exportBindings, parseBindings } from 'treebind/bindings';
import { contextOf, expectDocuments, issueOf, issuesOf, make, plain } from '../../../test/support/calls';

const native = (types, more) => ({ version: 1, types, ...more });

@XmlRootElement({ name: 'lamp' })
class Lamp {
  @XmlAttribute(t.int, { name: 'w' }) watts = 40;
  @Field(t.string) shade = 'linen';
  cord = 'red';
}

describe('layers', () => {
  const xmlWith = (...layers) =>
    contextOf({ classes: { Lamp }, bindings: layers.map((Lamp) => native({ Lamp })) }).marshal(new Lamp());

  test.each([
    [
      'a setting overrides, and leaves the rest',
      [{ properties: { watts: { xml: { name: 'power' } } } }],
      '<lamp power="40"><shade>linen</shade></lamp>',
    ],
    ['the later document wins', [{ xml: { root: 'a' } }, { xml: { root: 'b' } }], '<b w="40"><shade>linen</shade></b>'],
    [
      'null clears a setting',
      [{ properties: { watts: { xml: { name: null } } } }],
      '<lamp watts="40"><shade>linen</shade></lamp>',
    ],
    [
      'null clears a group',
      [{ xml: { root: 'a' }, properties: { watts: { xml: null } } }, { xml: null }],
      '<lamp><watts>40</watts><shade>linen</shade></lamp>',
    ],
    ['null clears a property', [{ properties: { shade: null } }], '<lamp w="40"/>'],
    [
      'replace drops earlier XML settings',
      [{ properties: { watts: { xml: { replace: true, name: 'p' } } } }],
      '<lamp><p>40</p><shade>linen</shade></lamp>',
    ],
    [
      'complete ignores the decorators',
      [{ complete: true }],
      '<lamp><watts>40</watts><shade>linen</shade><cord>red</cord></lamp>',
    ],
    [
      'with declared access, only the file counts',
      [{ complete: true, access: 'declared', properties: { cord: {} } }],
      '<lamp><cord>red</cord></lamp>',
    ],
  ])('%s', (_, layers, xml) => {
    expect(xmlWith(...layers)).toBe(xml);
    expect(plain.marshal(new Lamp())).toBe('<lamp w="40"><shade>linen</shade></lamp>');
  });

  test('the XML form clears by name', () => {
    const xml =
      '<type name="Lamp"><property name="watts"><xml clear="name as"/></property><property name="shade" clear="*"/></type>';
    expect(parseBindings(`<bindings xmlns="urn:treebind:bindings" version="1">${xml}</bindings>`)).toEqual(
      native({ Lamp: { properties: { watts: { xml: { name: null, as: null } }, shade: null } } }),
    );
  });

  test('a package gives way to its classes, and a wider one to a narrower', () => {
    const types = {
      'a.b.One': { properties: { myKey: 'int' } },
      'a.Two': { properties: { myKey: 'int' } },
      'a.Three': { naming: 'identity', properties: { myKey: 'int' } },
    };
    const context = createContext({
      bindings: [native(types, { packages: { a: { naming: 'kebab-case' }, 'a.*': { naming: 'snake_case' } } })],
    });
    expect(Object.keys(types).map((name) => context.toJson(make(context.type(name), { myKey: 1 })))).toEqual([
      '{"my_key":1}',
      '{"my-key":1}',
      '{"myKey":1}',
    ]);
  });

  test('a modifier keeps what the class says of the rest of a type', () => {
    class Shelf {
      @Field(t.restrict(t.array(t.string), { minLength: 1 })) sizes = ['1'];
    }
    const context = createContext({
      classes: { Shelf },
      bindings: [
        native({ Shelf: { properties: { sizes: { itemType: 'decimal' }, floor: { type: 'int?', initial: 0 } } } }),
      ],
    });
    expect([context.toJson(new Shelf()), issueOf(() => context.fromJson('{"sizes":[]}', Shelf)).code]).toEqual([
      '{"sizes":[1],"floor":0}',
      'facet',
    ]);
  });
});

describe('dynamic types', () => {
  const bindings = [
    native({
      'zoo.Bird': { extends: 'zoo.Animal', typeName: 'bird', properties: { span: 'int' } },
      'zoo.Animal': { xml: { root: 'animal' }, properties: { name: 'string' } },
      Spot: { extends: 'Lamp' },
    }),
  ];
  const context = contextOf({ classes: { Lamp }, bindings });

  test('are real classes with plain properties and their supertypes', () => {
    const bird = context.fromJson('{"type":"bird","name":"Wren","span":22}', context.type('zoo.Animal'));
    expect([bird.constructor.name, bird instanceof context.type('zoo.Animal'), { ...bird }]).toEqual([
      'Bird',
      true,
      { name: 'Wren', span: 22 },
    ]);
    expect(new (context.type('Spot'))()).toBeInstanceOf(Lamp);
  });

  test('belong to their context', () =>
    expect(contextOf({ classes: { Lamp }, bindings }).type('zoo.Bird')).not.toBe(context.type('zoo.Bird')));

  test('are not made for a near miss, or for a circle of parents', () => {
    const faulty = native({ Lmap: {}, Ab: { extends: 'Cd' }, Cd: { extends: 'Ab' } });
    expect(
      issuesOf(() => createContext({ classes: { Lamp }, bindings: [faulty] })).map(({ message }) => message),
    ).toEqual([expect.stringContaining('did you mean "Lamp"'), 'the type extends itself']);
  });

  test('a root element without a class is a NamedElement', () => {
    const totals = contextOf({ bindings: [native({}, { elements: { '{urn:t}total': 'decimal' } })] });
    const total = totals.unmarshal('<total xmlns="urn:t">7.50</total>');
    expect([total, totals.marshal(total), totals.marshal(total, { mediaType: 'application/json' })]).toEqual([
      new NamedElement('total', '7.50', 'urn:t'),
      '<total xmlns="urn:t">7.50</total>',
      '{"total":7.50}',
    ]);
  });
});

describe('a name in a file', () => {
  test.each([
    [{ properties: { wats: { name: 'w' } } }, 'did you mean "watts"'],
    [{ properties: { shdae: { transient: true } } }, 'did you mean "shade"'],
    [{ adapter: 'mony' }, 'did you mean "money"'],
    [{ naming: '@shuot' }, 'did you mean "shout"'],
    [{ naming: '@constructor' }, "not among the context's functions"],
    [{ properties: { watts: { type: 'process' } } }, "not among the context's classes"],
    [{ properties: { watts: { get: 'constructor' } } }, 'has no method'],
    [{ creator: { factory: 'constructor' } }, 'has no static method'],
  ])('reaches only what the caller gave: %j', (type, message) => {
    const options = {
      classes: { Lamp },
      adapters: { money: t.decimal },
      functions: { shout: String },
      bindings: [native({ Lamp: type })],
    };
    expect(issueOf(() => createContext(options)).message).toContain(message);
  });
});

describe('refresh', () => {
  const rooted = (root) => native({ Lamp: { xml: { root }, properties: { shade: null } }, Made: {} });

  test('asks the sources again, and keeps the classes that it has made', () => {
    let current = rooted('a');
    const context = contextOf({ classes: { Lamp }, bindings: [() => current] });
    const Made = context.type('Made');
    current = rooted('b');
    expect(context.marshal(new Lamp())).toBe('<a w="40"/>');
    context.refresh();
    expect([context.marshal(new Lamp()), context.type('Made') === Made]).toEqual(['<b w="40"/>', true]);
  });

  test.each([
    ['a source that throws', () => JSON.parse('{')],
    ['a fault of the mapping', () => native({ Lamp: { properties: { watts: 'Nothing' } } })],
    ['a fault that only XML has', () => rooted('not a name')],
    ['what is no bindings', () => undefined],
  ])('that meets %s leaves the old mappings in force', (_, next) => {
    let source = () => rooted('a');
    const context = contextOf({ classes: { Lamp }, bindings: [() => source()] });
    context.marshal(new Lamp());
    source = next;
    expect(issuesOf(() => context.refresh())).not.toEqual([]);
    expect(context.marshal(new Lamp())).toBe('<a w="40"/>');
  });

  test('can wait for its sources, and a slow answer does not undo a later one', async () => {
    const answers = [];
    const context = contextOf({
      classes: { Lamp },
      bindings: [() => new Promise((resolve, reject) => answers.push({ resolve, reject }))],
    });
    expect(issueOf(() => context.marshal(new Lamp())).message).toContain('ready');
    answers[0].resolve([rooted('a')]);
    await context.ready;
    const [slow, quick, failing] = [context.refresh(), context.refresh(), context.refresh()];
    answers[2].resolve(rooted('quick'));
    await quick;
    answers[1].resolve(rooted('slow'));
    answers[3].reject(new Error('down'));
    await Promise.all([slow, expect(failing).rejects.toThrow('down')]);
    expect(context.marshal(new Lamp())).toBe('<quick w="40"/>');
  });
});

test('tenants have their own virtual properties', () => {
  class Customer {
    #extras = new Map();
    name = 'n';
    get(key) {
      return this.#extras.get(key);
    }
    set(key, value) {
      this.#extras.set(key, value);
    }
  }
  const tenant = (properties) =>
    contextOf({ classes: { Customer }, bindings: [native({ Customer: { virtualAccess: {}, properties } })] });
  const [one, two] = [tenant({ floor: 'int' }), tenant({ vat: 'string?' })];
  const customer = one.fromJson('{"floor":3,"vat":"x"}', Customer);
  expect([one.toJson(customer), two.toJson(customer), toJson(customer)]).toEqual([
    '{"name":"n","floor":3}',
    '{"name":"n"}',
    '{"name":"n"}',
  ]);
});

describe('export', () => {
  test("folds in inferred fields and the context's conventions", () => {
    class Pot {
      potSize = 1;
      lidTypes = [new Date(0)];
    }
    const text = exportBindings(createContext({ classes: { Pot }, naming: 'snake_case', xml: { namespace: 'urn:p' } }));
    expect(JSON.parse(text).types.Pot.properties).toEqual({
      potSize: { type: 'number' },
      lidTypes: { type: 'date[]' },
    });
    const xml = '<pot xmlns="urn:p"><pot_size>1</pot_size><lid_types>1970-01-01T00:00:00.000Z</lid_types></pot>';
    expectDocuments(new Pot(), { context: contextOf({ classes: { Pot }, bindings: [parseBindings(text)] }), xml });
  });

  test('names a type that holds itself', () => {
    const tree = t.array(t.lazy(() => tree));
    class Forest {
      @Field(tree) trees = [[[]]];
    }
    const bindings = [parseBindings(exportBindings(createContext({ classes: { Forest } })))];
    expectDocuments(new Forest(), { context: contextOf({ classes: { Forest }, bindings }), json: '{"trees":[[[]]]}' });
  });

  test('says what it needs a name for', () => {
    class Desk {
      @Field(Lamp) lamp;
      @Field(t.adapt(t.int, { marshal: Number, unmarshal: Number }), { get: (desk) => desk.size }) size;
    }
    expect(
      issuesOf(() => exportBindings(createContext({ classes: { Desk } }))).map(
        ({ message }) => message.match(/context's (\w+)/)[1],
      ),
    ).toEqual(['classes', 'functions', 'adapters']);
  });
});
