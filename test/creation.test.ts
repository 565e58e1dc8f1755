import { createContext, define, Field, fromJson, Mapped, t, toJson } from 'treebind';
import { jsonCodec } from 'treebind/json';
import { xmlCodec } from 'treebind/xml';
import { contextOf, expectDocuments, FORMATS, issueOf, issuesOf, make, plain } from './support/calls';

describe.each(FORMATS)('creation in $format', ({ read, write }) => {
  test('a constructor is called once with the named properties, and keeps its defaults', () => {
    const calls = [];
    class Span {
      constructor(lo, hi = 10) {
        calls.push([lo, hi]);
        Object.freeze(Object.assign(this, { lo, hi }));
      }
    }
    define.unchecked(Span, { creator: { args: ['lo', 'hi'] }, properties: { lo: t.int, hi: t.int } });
    expect(read(write({ lo: 2 }), Span)).toBeInstanceOf(Span);
    expect(issueOf(() => read(write({ hi: 3 }), Span))).toMatchObject({ code: 'missing', path: '$.lo' });
    expect(issueOf(() => read(write({ lo: 'x' }), Span)).code).toBe('type');
    expect(calls).toEqual([[2, 10]]);
  });

  test('a static factory feeds a class that has only getters', () => {
    @Mapped({ creator: { args: ['cents'], factory: 'of' } })
    class Money {
      #cents;
      @Field(t.optional(t.string)) note;
      static of(cents) {
        if (cents < 0) throw new RangeError('negative');
        const money = new Money();
        money.#cents = cents;
        return money;
      }
      @Field(t.int) get cents() {
        return this.#cents;
      }
    }
    const money = read(write(Object.assign(Money.of(5), { note: 'n' })), Money);
    expect([money.cents, money.note]).toEqual([5, 'n']);
    expect(issueOf(() => read(write({ cents: -1 }), Money)).cause).toBeInstanceOf(RangeError);
  });

  test('a bare class is made without its constructor', () => {
    class Handle {
      constructor() {
        throw new Error('must not run');
      }
    }
    define.unchecked(Handle, { creator: { bare: true }, properties: { id: t.int } });
    expect(read(write({ id: 1 }), Handle)).toStrictEqual(Object.assign(Object.create(Handle.prototype), { id: 1 }));
  });

  test("a context's creator can inject, and can substitute a subclass", () => {
    class Repo {
      @Field(t.int) id;
    }
    class LiveRepo extends Repo {}
    const context = contextOf({ creators: [[Repo, ({ user }) => make(LiveRepo, { db: user })]] });
    const repo = read(write({ id: 1 }), Repo, { user: 'db' }, context);
    expect(repo).toStrictEqual(make(LiveRepo, { id: 1, db: 'db' }));
    expect(write(repo, { type: Repo }, context)).toBe(write(make(Repo, { id: 1 })));
    expect(
      issueOf(() => read(write({ id: 1 }), Repo, {}, contextOf({ creators: [[Repo, () => null]] }))).message,
    ).toContain('gave null');
  });
});

describe('adapters', () => {
  class Code {
    constructor(text = '') {
      this.text = text;
    }
  }
  const asText = { marshal: (code) => code.text, unmarshal: (text) => new Code(text) };

  test('give one wire form everywhere', () => {
    class Rack {
      constructor(given) {
        this.given = given;
      }
    }
    define.unchecked(Rack, {
      creator: { args: ['given'] },
      properties: { given: Code, list: t.array(Code), map: t.map(Code, Code) },
    });
    const context = contextOf({ adapters: [t.adapt(t.string, { for: Code, ...asText })] });
    const code = new Code('c');
    expectDocuments(code, { context, root: 'v', json: '"c"', xml: '<v>c</v>' });
    expectDocuments(Object.assign(new Rack(code), { list: [code], map: new Map([[code, code]]) }), {
      context,
      json: '{"given":"c","list":["c"],"map":{"c":"c"}}',
      xml: '<rack><given>c</given><list>c</list><map><entry><key>c</key><value>c</value></entry></map></rack>',
    });
    expect(context.toJson({ untyped: code })).toBe('{"untyped":"c"}');
  });

  test('of a class serve its subclasses, and give way to those of a context', () => {
    @Mapped({ adapter: t.adapt(t.string, asText) })
    class Tagged extends Code {}
    class Narrow extends Tagged {}
    expect(toJson(new Narrow('n'))).toBe('"n"');
    const length = (subclasses) =>
      createContext({
        adapters: [
          t.adapt(t.int, { for: Code, subclasses, marshal: ({ text }) => text.length, unmarshal: () => new Code() }),
        ],
      });
    expect([length(true).toJson(new Narrow('n')), length(false).toJson(new Narrow('n'))]).toEqual(['1', '"n"']);
  });

  test('from a factory can delegate to the default', () => {
    class Box {
      inner = new Code('c');
    }
    class WideBox extends Box {}
    const envelope = ({ class: owner, delegate }) =>
      owner === Code
        ? undefined
        : t.adapt(t.object({ data: delegate }), { marshal: (data) => ({ data }), unmarshal: ({ data }) => data });
    const context = contextOf({ adapters: [t.adapt(t.string, { for: Code, ...asText }), envelope] });
    expectDocuments(new Box(), { context, json: '{"data":{"inner":"c"}}' });
    expect(context.toJson(new WideBox(), { type: Box })).toBe('{"data":{"inner":"c"}}');
  });

  test('see the user value, and may call toJson themselves', () => {
    const type = t.array(
      t.adapt(t.string, {
        marshal: (value, { user }) => user + toJson(value),
        unmarshal: (text, { user }) => fromJson(text.slice(user.length)),
      }),
    );
    const json = toJson([{ a: 1 }, [2]], { type, user: '>' });
    expect(json).toBe('[">{\\"a\\":1}",">[2]"]');
    expect(fromJson(json, type, { user: '>' })).toEqual([{ a: 1 }, [2]]);
  });

  test('of a scalar keep its facets', () => {
    const context = createContext({
      adapters: [t.adapt(t.string, { for: t.string, marshal: (text) => text, unmarshal: (text) => text.trim() })],
    });
    expect(context.fromJson('" a "', t.restrict(t.string, { maxLength: 1 }))).toBe('a');
  });

  test('let a built-in class be bound', () => {
    const context = createContext({
      adapters: [
        t.adapt(t.string, { for: RegExp, marshal: ({ source }) => source, unmarshal: (text) => new RegExp(text) }),
      ],
    });
    expect(context.toJson([/a/])).toBe('["a"]');
    expect(issueOf(() => toJson([/a/])).path).toBe('$[0]');
  });
});

describe("a class's own toJSON", () => {
  class User {
    name = 'a';
    secret = 's';
    toJSON() {
      return { name: this.name };
    }
  }

  test('is honoured where nothing maps the class', () => {
    expect([toJson([new User(), { toJSON: () => 1 }]), plain.marshal(new User())]).toEqual([
      '[{"name":"a"},1]',
      '<user><name>a</name></user>',
    ]);
    expect(fromJson('{"name":"b"}', User)).toStrictEqual(make(User, { name: 'b' }));
  });

  test('is paired with a static fromJSON', () => {
    class Point {
      x = 0;
      toJSON() {
        return [this.x, 0];
      }
      static fromJSON([x]) {
        return make(Point, { x });
      }
    }
    expectDocuments(make(Point, { x: 2 }), { json: '[2,0]' });
  });

  test('gives way to a mapping', () => {
    class Declared extends User {
      @Field(t.int) n = 1;
    }
    expect(toJson(new Declared())).toBe('{"n":1}');
  });
});

describe('low-level codecs', () => {
  const inXml = xmlCodec({
    read(reader) {
      const x = Number(reader.attribute('x'));
      reader.next();
      return { x, at: reader.read(t.date) };
    },
    write: (writer, { x, at }) =>
      void writer.attribute('x', String(x)).startElement('at').write(at, t.date).endElement(),
  });
  const point = jsonCodec(
    {
      read(reader) {
        reader.beginArray();
        const value = { x: reader.nextInt(), at: reader.read(t.date) };
        reader.endArray();
        return value;
      },
      write: (writer, { x, at }) => void writer.beginArray().value(x).write(at, t.date).endArray(),
    },
    inXml,
  );
  const type = t.array(point);
  const value = [{ x: 1, at: new Date(0) }];

  test('work on the readers and writers, and can hand back to the mappings', () => {
    expectDocuments(value, {
      type,
      root: 'v',
      json: '[[1,"1970-01-01T00:00:00.000Z"]]',
      xml: '<v><item x="1"><at>1970-01-01T00:00:00.000Z</at></item></v>',
    });
    expect(plain.fromPlain(plain.toPlain(value, { type }), type)).toEqual(value);
  });

  test('leave the document readable after an issue', () => {
    expect(
      issuesOf(() => fromJson('[["x",0],7,[1,"1970-01-01",3],[1,"1970-01-01"]]', type)).map(({ path }) => path),
    ).toEqual(['$[0][0]', '$[1]', '$[2][2]']);
    expect(
      issuesOf(() =>
        plain.unmarshal('<v><i><at>x</at><more/></i><i/></v>', t.array(point), { limits: { issues: 5 } }),
      )[0],
    ).toMatchObject({ code: 'type', path: '$[0]' });
  });

  test('must take and give exactly one value', () => {
    const lazy = jsonCodec({
      read: (reader) => reader.beginArray(),
      write: (writer) => void writer.beginObject().name('a'),
    });
    expect(issueOf(() => fromJson('[[1]]', t.array(lazy)))).toMatchObject({ code: 'callback', path: '$[0]' });
    expect(toJson([1, 2], { type: t.array(lazy), onIssue: () => true })).toBe('[{"a":null},{"a":null}]');
    expect(issueOf(() => plain.marshal(1, { type: lazy, root: 'v' })).message).toContain('only for JSON');
  });
});

describe('generic classes', () => {
  class Bin {
    n = 0;
  }
  class Lid {
    n = 0;
  }
  class Page {
    @Field(t.array(t.param())) rows = [];
    @Field(t.optional(t.lazy(() => t.generic(Page, t.param())))) next;
  }

  test.each(FORMATS)('take their arguments at the call in $format, with no leak between calls', ({ read, write }) => {
    const text = write(make(Page, { rows: [new Bin()], next: make(Page, { rows: [new Bin()] }) }), {
      type: t.generic(Page, Bin),
    });
    for (const Row of [Bin, Lid, Bin]) {
      const page = read(text, t.generic(Page, Row));
      expect([page.rows[0], page.next.rows[0]]).toStrictEqual([new Row(), new Row()]);
    }
  });

  test('take them from a subclass, or from a bindings file', () => {
    @Mapped({ typeArguments: [Lid] })
    class LidPage extends Page {}
    expect(fromJson('{"rows":[{}]}', LidPage).rows[0]).toBeInstanceOf(Lid);
    class Shelf {}
    const context = createContext({
      classes: { Shelf, Page, Bin },
      bindings: [{ version: 1, types: { Shelf: { properties: { page: 'Page<Bin[]>' } } } }],
    });
    expect(context.fromJson('{"page":{"rows":[[{}]]}}', Shelf).page.rows[0][0]).toBeInstanceOf(Bin);
  });

  test('keep them for an instance of a subclass', () => {
    class LongPage extends Page {}
    expect(toJson(make(LongPage, { rows: ['1.50'] }), { type: t.generic(Page, t.decimal) })).toBe('{"rows":[1.50]}');
  });

  test('are untyped without them', () => expect(fromJson('{"rows":[{"n":1}]}', Page).rows).toStrictEqual([{ n: 1 }]));

  test('pass them to adapters and creators', () => {
    class Id {}
    const adapters = [
      t.adapt(t.int, {
        for: Id,
        marshal: ({ n }) => n,
        unmarshal: (n, { typeArguments: [of] }) => make(Id, { n, of }),
      }),
    ];
    const context = createContext({ adapters, creators: [[Page, ({ typeArguments: [of] }) => make(Page, { of })]] });
    expect([
      context.fromJson('7', t.generic(Id, Bin)).of,
      context.fromJson('7', t.generic(Id, Lid)).of,
      context.fromJson('{}', t.generic(Page, Lid)).of,
    ]).toEqual([Bin, Lid, Lid]);
  });
});

describe.each(FORMATS)('events in $format', ({ read, write }) => {
  let log = [];
  const note = (who, event, object, parent) =>
    log.push([who, event, object.constructor.name, object.n, parent?.constructor.name].filter(Boolean).join(' '));
  class Noisy {
    beforeMarshal() {
      note('own', 'beforeMarshal', this);
    }
    afterMarshal() {
      note('own', 'afterMarshal', this);
    }
    beforeUnmarshal(parent) {
      note('own', 'beforeUnmarshal', this, parent);
    }
    afterUnmarshal(parent) {
      note('own', 'afterUnmarshal', this, parent);
    }
  }
  class Child extends Noisy {
    @Field(t.int) n;
  }
  class Parent {
    @Field(t.union([t.object({ other: t.int }), Child])) child = make(Child, { n: 1 });
  }
  const listener = {
    beforeMarshal: (object) => note('listener', 'beforeMarshal', object),
    afterMarshal: (object) => note('listener', 'afterMarshal', object),
    beforeUnmarshal: (object, parent) => note('listener', 'beforeUnmarshal', object, parent),
    afterUnmarshal: (object, parent) => note('listener', 'afterUnmarshal', object, parent),
  };
  beforeEach(() => {
    log = [];
  });

  test('reach the object, then the listener, once each', () => {
    read(write(new Parent(), { listener }), Parent, { listener });
    expect(log).toEqual([
      'listener beforeMarshal Parent',
      'own beforeMarshal Child 1',
      'listener beforeMarshal Child 1',
      'own afterMarshal Child 1',
      'listener afterMarshal Child 1',
      'listener afterMarshal Parent',
      'listener beforeUnmarshal Parent',
      'own beforeUnmarshal Child Parent',
      'listener beforeUnmarshal Child Parent',
      'own afterUnmarshal Child 1 Parent',
      'listener afterUnmarshal Child 1 Parent',
      'listener afterUnmarshal Parent',
    ]);
  });

  test('tell an object its parent without a listener too', () => {
    read(write({ child: { n: 1 } }), Parent);
    expect(log).toEqual(['own beforeUnmarshal Child Parent', 'own afterUnmarshal Child 1 Parent']);
  });

  test('that throw are issues', () => {
    const afterUnmarshal = () => JSON.parse('{');
    expect(issueOf(() => read(write({ n: 1 }), Child, { listener: { afterUnmarshal } })).code).toBe('callback');
  });
});
