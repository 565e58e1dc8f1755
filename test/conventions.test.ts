import { createContext, define, Field, fromJson, Mapped, Transient, t, toJson, validate } from 'treebind';
import { contextOf, expectDocuments, FORMATS, issueOf, make, plain, XSI } from './support/calls';

describe('names', () => {
  test.each([
    ['identity', 'homeURLCount2'],
    ['camelCase', 'homeUrlCount2'],
    ['PascalCase', 'HomeUrlCount2'],
    ['snake_case', 'home_url_count2'],
    ['UPPER_SNAKE_CASE', 'HOME_URL_COUNT2'],
    ['kebab-case', 'home-url-count2'],
    ['dot.case', 'home.url.count2'],
    ['Title Case', 'Home Url Count2'],
    [(name) => `x-${name}`, 'x-homeURLCount2'],
  ])('%s', (naming, key) => {
    expectDocuments(
      { homeURLCount2: 1 },
      { context: contextOf({ naming }), type: t.object({ homeURLCount2: t.int }), json: `{"${key}":1}` },
    );
  });

  test('a function is told what each name is for, and may serve one format', () => {
    class Pot {}
    define.unchecked(Pot, { properties: { size: { type: t.int, xml: { as: 'attribute' } }, lid: t.int } });
    const context = contextOf({ xml: { naming: (name, kind) => `${kind}-${name}` } });
    expectDocuments(make(Pot, { size: 1, lid: 2 }), {
      context,
      json: '{"size":1,"lid":2}',
      xml: '<root-pot attribute-size="1"><element-lid>2</element-lid></root-pot>',
    });
  });

  describe.each(FORMATS)('in $format', ({ read, write }) => {
    const documentOf = (fields) =>
      write(fields, { type: t.object(Object.fromEntries(Object.keys(fields).map((key) => [key, t.int]))) });

    test('aliases are read, and the name is written', () => {
      const type = t.object({ count: { type: t.int, aliases: ['n', 'qty'] } });
      expect(write(read(documentOf({ qty: 2 }), type), { type })).toBe(documentOf({ count: 2 }));
    });

    test('reading and writing can have different names', () => {
      const type = t.object({ count: { type: t.int, readName: 'in', writeName: 'out' } });
      expect(write(read(documentOf({ in: 2, out: 3 }), type, { unknown: 'reject' }), { type })).toBe(
        documentOf({ out: 2 }),
      );
    });

    test('case can be ignored', () => {
      expect(
        read(documentOf({ COUNT: 2 }), t.object({ count: t.int }), {}, contextOf({ caseInsensitive: true })),
      ).toEqual({ count: 2 });
    });

    test.each([
      ['renaming', t.object({ aB: t.int, a_b: t.int }, { naming: 'snake_case' })],
      ['an alias', t.object({ a: t.int, b: { type: t.int, aliases: ['a'] } })],
      ['ignoring case', t.object({ a: t.int, A: t.int }, { caseInsensitive: true })],
      ['flattening', t.object({ a: t.int, b: { type: t.object({ a: t.int }), flatten: true } })],
    ])('a clash through %s is a fault of the mapping', (_, type) =>
      expect(issueOf(() => write({}, { type })).code).toBe('mapping'),
    );

    test('of a repeat the first can win', () => {
      expect(
        read(documentOf({ n: 1, m: 2 }), t.object({ n: { type: t.int, aliases: ['m'] } }), { duplicates: 'first' }),
      ).toEqual({ n: 1 });
    });
  });

  test('a mapping option on a call points to the context', () =>
    expect(issueOf(() => toJson({}, { naming: 'snake_case' })).message).toContain('createContext'));
});

describe('order', () => {
  class Base {
    z = 0;
    m = 0;
  }
  class Derived extends Base {
    b = 0;
    @Field({ name: 'c' }) a = 0;
  }
  define(Derived, { access: 'fields' });

  test.each([
    ['declared', 'zmbc'],
    ['alphabetical', 'mzbc'],
    ['reversed', 'zmcb'],
    ['subclassFirst', 'bczm'],
    [['a', 'm'], 'zcmb'],
  ])('%p', (order, names) => {
    const context = contextOf({ classes: { Derived }, bindings: [{ version: 1, types: { Derived: { order } } }] });
    expect(Object.keys(context.toPlain(new Derived())).join('')).toBe(names);
    expect(
      context
        .marshal(new Derived())
        .match(/(?<=<)\w(?=>)/g)
        .join(''),
    ).toBe(names);
  });

  test('a list with an unknown name is a fault', () =>
    expect(issueOf(() => toJson({}, { type: t.object({}, { order: ['x'] }) })).code).toBe('mapping'));
});

describe.each(FORMATS)('what is bound in $format', ({ read, write }) => {
  const written = (value, context) => Object.keys(read(write(value, {}, context), t.unknown) || {});

  test('a transient field is hidden, and the others stay bound', () => {
    class User {
      name = 'a';
      @Transient() cache = new WeakMap();
    }
    expect(written(new User())).toEqual(['name']);
    expect(read(write({ name: 'b', cache: 'x' }), User).cache).toBeInstanceOf(WeakMap);
    expect(validate(new User()).valid).toBe(true);
  });

  test('a transient class hides every property that holds it', () => {
    @Mapped({ transient: true })
    class Secret {
      key = 'k';
    }
    class Vault {
      @Field(t.string) name = 'a';
      @Field(Secret) one = new Secret();
      @Field(t.array(Secret)) many = [new Secret()];
      @Field(t.unknown) any = new Secret();
    }
    expect(written(new Vault())).toEqual(['name', 'any']);
    expect(write(new Vault())).not.toContain('key');
  });

  test('expose-only mode binds nothing that is not declared', () => {
    class Loose {
      n = 1;
    }
    expect(written(new Loose(), contextOf({ access: 'declared' }))).toEqual([]);
  });

  test('a property can go one way only', () => {
    class Login {
      @Field(t.string, { only: 'input' }) password = 'old';
      @Field(t.string, { only: 'output' }) role = 'guest';
    }
    expect(written(new Login())).toEqual(['role']);
    expect({ ...read(write({ password: 'new', role: 'admin' }), Login, { unknown: 'reject' }) }).toEqual({
      password: 'new',
      role: 'guest',
    });
  });

  test('strategies see tags, classes and the direction', () => {
    class Engine {}
    class Car {
      @Field(t.string, { tags: { internal: true } }) vin = 'v';
      @Field(t.array(Engine)) engines = [new Engine()];
      @Field(t.string) colour = 'red';
      _odd = 'o';
    }
    const context = contextOf({
      exclude: ({ tags, valueClass, direction }) => valueClass === Engine || (tags.internal && direction === 'output'),
    });
    expect(written(new Car(), context)).toEqual(['colour']);
    expect(read(write({ vin: 'w' }), Car, {}, context).vin).toBe('w');
    const access = ({ key, tags }) => key[0] === '_' || tags.internal;
    expect(written(new Car(), contextOf({ access }))).toEqual(['vin']);
    expect(written(new (define(class extends Car {}, { access }))())).toEqual(['vin', '_odd']);
  });

  test.each([
    [undefined, ['old', 'fresh', 'extra']],
    [1, ['old']],
    [2, ['fresh']],
    [3, ['fresh', 'extra']],
  ])('version %p', (version, names) => {
    @Mapped({ since: 3 })
    class Extra {}
    class Api {
      @Field({ until: 2 }) old = 'a';
      @Field({ since: 2 }) fresh = 'b';
      @Field(Extra) extra = new Extra();
    }
    expect(written(new Api(), contextOf({ version }))).toEqual(names);
  });

  test('accessors and methods reach private state', () => {
    class Meter {
      #value = 0;
      #unit = '';
      get value() {
        return this.#value;
      }
      set value(value) {
        this.#value = value;
      }
      get double() {
        return this.#value * 2;
      }
      getUnit() {
        return this.#unit;
      }
      setUnit(unit) {
        this.#unit = unit;
      }
    }
    define.unchecked(Meter, {
      access: 'properties',
      properties: { value: t.int, unit: { type: t.string, get: 'getUnit', set: 'setUnit' } },
    });
    const meter = read(write({ value: 2, double: 9, unit: 'kg' }), Meter);
    expect([meter.value, meter.double, meter.getUnit(), written(meter)]).toEqual([
      2,
      4,
      'kg',
      ['value', 'double', 'unit'],
    ]);
  });

  test('virtual properties go through two methods', () => {
    class Tenant {
      #extras = new Map();
      get(name) {
        return this.#extras.get(name);
      }
      set(name, value) {
        this.#extras.set(name, value);
      }
    }
    const context = contextOf({
      classes: { Tenant },
      bindings: [{ version: 1, types: { Tenant: { virtualAccess: {}, properties: { floor: 'int' } } } }],
    });
    const tenant = read(write({ floor: 3 }), Tenant, {}, context);
    expect([tenant.get('floor'), tenant.floor, written(tenant, context)]).toEqual([3, undefined, ['floor']]);
  });
});

test('a setting for one format leaves the other alone', () => {
  const type = t.object({
    a: { type: t.int, json: { transient: true } },
    b: { type: t.date, json: { dates: 'epochSeconds' }, xml: { schemaType: 'date' } },
  });
  const value = { a: 1, b: new Date(86_400_000) };
  expect([toJson(value, { type }), plain.marshal(value, { type, root: 'v' })]).toEqual([
    '{"b":86400}',
    '<v><a>1</a><b>1970-01-02</b></v>',
  ]);
  expect(validate({ ...value, a: 'x' }, { type }).valid).toBe(false);
});

describe('nulls', () => {
  const type = (nulls) =>
    t.object(
      {
        a: t.nullable(t.int),
        b: { type: t.nullable(t.int), nulls: 'write' },
        c: { type: t.nullable(t.int), nulls: 'omit' },
      },
      { nulls },
    );
  const value = { a: null, b: null, c: null };

  test.each([
    [undefined, undefined, '{"a":null,"b":null}'],
    ['omit', undefined, '{"b":null}'],
    ['omit', 'write', '{"a":null,"b":null}'],
    ['write', 'omit', '{"b":null}'],
  ])('with %p on the context and %p on the class, the narrowest wins', (outer, inner, json) => {
    expectDocuments(value, { context: contextOf({ nulls: outer }), type: type(inner), json });
  });

  test('follow the same policy in XML', () =>
    expectDocuments(value, { type: type('omit'), root: 'v', xml: `<v ${XSI}><b xsi:nil="true"/></v>` }));

  test('in an optional property are left out unless asked for', () => {
    const optional = t.object({ a: t.optional(t.int) });
    expect([
      toJson({ a: null }, { type: optional }),
      createContext({ nulls: 'write' }).toJson({ a: null }, { type: optional }),
    ]).toEqual(['{}', '{"a":null}']);
  });

  test('stay in arrays when they are omitted from plain data', () =>
    expect(createContext({ nulls: 'omit' }).toJson({ a: null, b: [null] })).toBe('{"b":[null]}'));

  test('never excuse a required value', () => {
    expect(
      issueOf(() => createContext({ nulls: 'omit' }).toJson({ a: null }, { type: t.object({ a: t.int }) })).code,
    ).toBe('missing');
  });
});

describe('flattening', () => {
  class Address {
    @Field(t.string) city;
    @Field(t.array(t.string)) lines = [];
  }
  class Shipment {
    @Field(t.int) id = 1;
    @Field(Address, { flatten: true }) to;
    @Field(t.optional(Address), { flatten: 'from_' }) from;
  }
  const to = make(Address, { city: 'Leeds', lines: ['a'] });

  test('puts the properties of an object among those of its holder', () => {
    expectDocuments(make(Shipment, { to }), {
      json: '{"id":1,"city":"Leeds","lines":["a"]}',
      xml: '<shipment><id>1</id><city>Leeds</city><lines>a</lines></shipment>',
    });
    expectDocuments(make(Shipment, { to, from: to }), {
      json: '{"id":1,"city":"Leeds","lines":["a"],"from_city":"Leeds","from_lines":["a"]}',
    });
  });

  test('keeps the paths of the tree', () => {
    expect(issueOf(() => fromJson('{"city":7}', Shipment)).path).toBe('$.to.city');
    expect(issueOf(() => fromJson('{}', Shipment)).path).toBe('$.to.city');
    expect(issueOf(() => toJson(new Shipment())).path).toBe('$.to');
  });

  test('cannot go on for ever', () => {
    const type = t.object({ self: { type: t.optional(t.lazy(() => type)), flatten: true } });
    expect(issueOf(() => toJson({}, { type })).message).toContain('into itself');
  });
});

describe('a catch-all property', () => {
  class Event {
    @Field(t.int) id = 1;
    @Field(t.record(t.unknown), { rest: true }) others;
  }

  test('keeps what is unknown and writes it back', () => {
    expectDocuments(make(Event, { others: { big: 9007199254740993n, deep: { a: [1] } } }), {
      json: '{"id":1,"big":9007199254740993,"deep":{"a":[1]}}',
    });
    expectDocuments(make(Event, { others: { '@at': 'x', tag: ['a', 'b'], '{urn:e}note': { by: 'c' } } }), {
      xml: '<event xmlns:ns1="urn:e" at="x"><id>1</id><tag>a</tag><tag>b</tag><ns1:note><ns1:by>c</ns1:by></ns1:note></event>',
    });
    expectDocuments(make(Event, { others: {} }), { json: '{"id":1}', xml: '<event><id>1</id></event>' });
  });

  test.each(FORMATS)('in $format can be typed, and never stands in for a property', ({ read, write }) => {
    const type = t.object({ counts: { type: t.map(t.string, t.int), rest: true } });
    expect(read(write({ 'a b': 1 }), type).counts).toEqual(new Map([['a b', 1]]));
    expect(issueOf(() => read(write({ a: 'x' }), type)).path).toBe('$.counts.a');
    expect(issueOf(() => write(make(Event, { others: { id: 2 } })))).toMatchObject({
      code: 'duplicate',
      path: '$.others.id',
    });
  });
});
