import { createContext, define, Field, fromJson, Mapped, marshal, t, toJson, validate, XmlAttribute } from 'treebind';
import { contextOf, expectDocuments, FORMATS, issueOf, issuesOf, make, plain } from './support/calls';

describe('a class that declares nothing', () => {
  class Lid {
    tight = false;
  }
  class Jar {
    label = '';
    filled = new Date(0);
    lid = new Lid();
    tags = [];
    note;
  }

  test('binds its fields, typed by their initial values', () => {
    expectDocuments(make(Jar, { label: '007', tags: ['a'] }), {
      json: '{"label":"007","filled":"1970-01-01T00:00:00.000Z","lid":{"tight":false},"tags":["a"]}',
      xml: '<jar><label>007</label><filled>1970-01-01T00:00:00.000Z</filled><lid><tight>false</tight></lid><tags>a</tags></jar>',
    });
    expect(issueOf(() => fromJson('{"label":7}', Jar)).path).toBe('$.label');
  });

  test('writes fields that an instance has gained, but input cannot add any', () => {
    expect(toJson(make(Lid, { colour: 'red' }))).toBe('{"tight":false,"colour":"red"}');
    expect(fromJson('{"isAdmin":true}', Lid)).toStrictEqual(new Lid());
  });
});

describe('a class that declares a property', () => {
  class Account {
    @Field(t.string) name;
    passwordHash = 'secret';
  }

  test('binds no other', () => {
    expect(toJson(make(Account, { name: 'a' }))).toBe('{"name":"a"}');
    expect(fromJson('{"name":"a","passwordHash":"x"}', Account).passwordHash).toBe('secret');
  });

  test('binds all fields with access: fields', () => {
    @Mapped({ access: 'fields' })
    class Open extends Account {}
    expect(JSON.parse(toJson(make(Open, { name: 'a' })))).toEqual({ name: 'a', passwordHash: 'secret' });
  });

  test('inherits, the base first, and leaks nothing into its parent', () => {
    class Admin extends Account {
      @XmlAttribute(t.int) level = 1;
    }
    expectDocuments(make(Admin, { name: 'a' }), {
      json: '{"name":"a","level":1}',
      xml: '<admin level="1"><name>a</name></admin>',
    });
    expect(toJson(make(Account, { name: 'a', level: 2 }))).toBe('{"name":"a"}');
  });

  test('takes a declaration that comes after its first use', () => {
    class Late {
      n = 1;
    }
    expect(toJson(new Late())).toBe('{"n":1}');
    define(Late, { properties: { n: { type: t.int, name: 'count' } } });
    expect(toJson(new Late())).toBe('{"count":1}');
  });
});

describe('absent, null and empty', () => {
  class Form {
    @Field(t.int) needed;
    @Field(t.int) preset = 5;
    @Field(t.optional(t.string)) hint = 'initial';
    @Field(t.nullable(t.int)) score = 0;
  }

  test('differ in JSON', () => {
    expect({ ...fromJson('{"needed":1,"hint":null,"score":null}', Form) }).toEqual({
      needed: 1,
      preset: 5,
      hint: undefined,
      score: null,
    });
    expect(issueOf(() => fromJson('{}', Form))).toMatchObject({
      code: 'missing',
      path: '$.needed',
      line: 1,
      column: 1,
    });
    expect(issueOf(() => fromJson('{"needed":1,"preset":null}', Form)).path).toBe('$.preset');
    expect(toJson(make(Form, { needed: 1, hint: undefined, score: null }))).toBe(
      '{"needed":1,"preset":5,"score":null}',
    );
  });

  test('differ in XML', () => {
    expect({ ...plain.unmarshal('<f><hint/><needed>1</needed></f>', Form) }).toEqual({
      needed: 1,
      preset: 5,
      hint: '',
      score: 0,
    });
    expect(issueOf(() => plain.unmarshal('<f/>', Form)).message).toBe(
      'expected an integer, but the element <needed> is missing',
    );
  });
});

describe.each(FORMATS)('in $format', ({ format, read, write }) => {
  class Link {
    @Field(t.optional(t.lazy(() => Link))) next;
    @Field(t.optional(t.lazy(() => Link))) other;
  }
  const chain = (length) => Array.from({ length: length - 1 }).reduce((next) => make(Link, { next }), new Link());

  test('a cycle is an issue with its path', () => {
    const first = chain(2);
    first.next.next = first;
    const issue = { code: 'cycle', path: '$.next.next', message: 'expected a tree, found a cycle back to $' };
    expect(issueOf(() => write(first))).toEqual(issue);
    expect(validate(first).issues).toEqual([issue]);
  });

  test('an object that is held twice is written twice', () => {
    const shared = new Link();
    const copy = read(write(make(Link, { next: shared, other: shared })), Link);
    expect([copy.next, copy.other]).toStrictEqual([shared, shared]);
  });

  test('1,000 levels work, and one more takes a higher limit', () => {
    expect(write(read(write(chain(1000)), Link))).toBe(write(chain(1000)));
    const limits = { depth: 1001 };
    expect(issueOf(() => write(chain(1001))).code).toBe('limit');
    expect(issueOf(() => read(write(chain(1001), { limits }), Link)).message).toContain('limits.depth');
    expect(read(write(chain(1001), { limits }), Link, { limits })).toBeInstanceOf(Link);
  });

  test('nesting beyond the call stack is an issue', () => {
    expect(issueOf(() => write(chain(200_000), { limits: { depth: Number.POSITIVE_INFINITY } })).code).toBe('limit');
  });

  const Rows = t.object({ rows: t.array(t.object({ n: t.int })) });
  const spoiled =
    format === 'JSON'
      ? '{"rows":[{"n":1},\n {"n":"x"},{"n":3,"nn":0},{}]}'
      : '<v><rows><n>1</n></rows>\n<rows><n>x</n></rows><rows><n>3</n><nn/></rows><rows/></v>';

  test('every issue has its path, line and column', () => {
    expect(issuesOf(() => read(spoiled, Rows))).toMatchObject([
      { code: 'type', path: '$.rows[1].n', line: 2, column: 7 },
      { code: 'missing', path: '$.rows[3].n', line: 2 },
    ]);
  });

  test('unknown content is refused on request', () => {
    expect(issuesOf(() => read(spoiled, Rows, { unknown: 'reject' }))[1]).toMatchObject({
      code: 'unknown',
      message: expect.stringContaining('nn'),
    });
  });

  test('onIssue lets reading go on', () => {
    const paths = [];
    expect(read(spoiled, Rows, { onIssue: ({ path }) => paths.push(path) > 0 }).rows).toEqual([
      { n: 1 },
      {},
      { n: 3 },
      {},
    ]);
    expect(paths).toHaveLength(2);
  });

  test('issues are capped', () => {
    expect(issuesOf(() => read(spoiled, Rows, { limits: { issues: 1 } })).map(({ code }) => code)).toEqual([
      'type',
      'limit',
    ]);
  });

  test('what user code throws becomes an issue with its cause', () => {
    const cause = new TypeError('no');
    const fail = () => {
      throw cause;
    };
    const type = t.object({ p: t.adapt(t.int, { marshal: fail, unmarshal: fail }) });
    expect(issueOf(() => write({ p: 1 }, { type }))).toMatchObject({ code: 'callback', path: '$.p', cause });
    expect(issueOf(() => read(write({ p: 1 }, { type: t.object({ p: t.int }) }), type))).toMatchObject({
      path: '$.p',
      cause,
    });
  });

  test('a getter of plain data that throws is an issue', () => {
    const value = Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('{') });
    expect(issueOf(() => write({ value }))).toMatchObject({ code: 'callback', path: '$.value' });
  });

  test('a subclass of a collection needs an adapter', () =>
    expect(issueOf(() => read(write({}), class extends Map {})).code).toBe('mapping'));

  test.each([undefined, null, 7, {}])('%p is no input', (input) =>
    expect(issueOf(() => read(input, t.int)).code).toBe('usage'),
  );

  test('a mistyped option is refused', () =>
    expect(issueOf(() => write(1, { ident: 2 })).message).toContain('did you mean "indent"'));
});

describe('validate', () => {
  test('reports every issue', () => {
    const type = t.array(t.object({ a: t.int, b: t.string }));
    const { valid, issues } = validate(Array(150).fill({ a: 1.5 }), { type });
    expect([valid, issues.length, issues[299].path]).toEqual([false, 300, '$[149].b']);
  });
});

describe('a context', () => {
  class Bin {
    @Field(t.date) lastEmptiedAt = new Date(1000);
    @Field(t.int, { name: 'keptAsIs' }) rackURLCount = 1;
  }

  test('names what nothing states, in both formats', () => {
    expectDocuments(new Bin(), {
      context: contextOf({ naming: 'kebab-case' }),
      json: '{"last-emptied-at":"1970-01-01T00:00:01.000Z","keptAsIs":1}',
      xml: '<bin><last-emptied-at>1970-01-01T00:00:01.000Z</last-emptied-at><keptAsIs>1</keptAsIs></bin>',
    });
  });

  test('adapts every use of a type, and affects nothing else', () => {
    const seconds = t.adapt(t.int, {
      for: Date,
      marshal: (date) => +date / 1000,
      unmarshal: (n) => new Date(n * 1000),
    });
    expectDocuments(new Bin(), {
      context: contextOf({ adapters: [seconds] }),
      json: '{"lastEmptiedAt":1,"keptAsIs":1}',
    });
    expect(toJson(new Bin())).toContain('1970');
  });

  test('picks a class by the root element', () => {
    class Shelf {}
    const context = createContext({ classes: [Bin, Shelf] });
    expect(context.unmarshal('<shelf/>')).toBeInstanceOf(context.type('Shelf'));
    expect(issueOf(() => context.unmarshal('<box/>')).message).toBe(
      'expected the root element <bin> or <shelf>, found <box>',
    );
  });

  test('reports all faults of a mapping together', () => {
    class Faulty {}
    define.unchecked(Faulty, {
      properties: { a: undefined, b: t.restrict(t.boolean, { min: 1 }), c: { type: t.int, xlm: {} } },
    });
    expect(
      issuesOf(() => createContext({ classes: { Faulty } }))
        .map(({ path }) => path)
        .sort(),
    ).toEqual(['Faulty.a', 'Faulty.b', 'Faulty.c']);
  });

  test('reports the faults of one format when that is first used', () => {
    const type = t.object({ a: { type: t.object({}), xml: { as: 'attribute' } }, 'b c': t.int });
    expect(toJson({ a: {}, 'b c': 1 }, { type })).toBe('{"a":{},"b c":1}');
    expect(issuesOf(() => marshal({}, { type, root: 'v' })).map(({ code }) => code)).toEqual(['mapping', 'mapping']);
  });
});
