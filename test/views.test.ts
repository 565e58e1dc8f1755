import { define, fromJson, marshal, t, toJson, toJsonStream, unmarshal, validate } from 'treebind';
import { exportBindings, parseBindings } from 'treebind/bindings';
import { contextOf, FORMATS, issueOf, issuesOf, make, plain } from './support/calls';
import { bound, element, restricted, root, sequence } from './support/schemas';

class Place {}
class Person {}
class Admin extends Person {}
class Item {}
class Cart {}
define.unchecked(Place, { properties: { city: t.string, street: t.optional(t.string) } });
define.unchecked(Person, {
  views: { brief: ['name'] },
  properties: { name: t.string, home: t.optional(Place), friend: t.optional(Person) },
});
define.unchecked(Admin, { properties: { key: t.string } });
define.unchecked(Item, {
  properties: {
    id: { type: t.int, id: true },
    count: t.restrict(t.int, { min: 1 }),
    note: t.optional(t.string),
    cart: { inverse: 'items' },
  },
});
define.unchecked(Cart, {
  views: { list: ['total', 'owner:brief'], flat: { depth: 1 } },
  properties: {
    total: t.decimal,
    memo: t.optional(t.nullable(t.string)),
    owner: Person,
    items: t.array(Item),
    best: t.optional(t.ref(Item)),
    tags: t.array(t.string),
  },
});

const item = (id, count, more) => make(Item, { id, count, ...more });
const cart = () =>
  make(Cart, {
    total: '7.50',
    owner: make(Person, { name: 'a', home: make(Place, { city: 'b', street: 'c' }) }),
    items: [item(1, 1, { note: 'n' }), item(2, 2)],
    tags: ['x'],
  });

describe.each(FORMATS)('a view in $format', ({ write, read }) => {
  const seen = (value) => toJson(value, { validate: false }).replaceAll('"', '');

  test.each([
    [['total', 'owner.home.city'], '{total:7.50,owner:{home:{city:b}}}'],
    ['list', '{total:7.50,owner:{name:a}}'],
    ['flat', '{total:7.50,tags:[x]}'],
    [{ paths: ['owner'], depth: 2 }, '{owner:{name:a}}'],
    [['items.count', 'owner.*.street'], '{owner:{name:a,home:{street:c}},items:[{count:1},{count:2}]}'],
  ])('%j restricts writing and reading', (view, expected) => {
    expect(seen(read(write(cart()), Cart, { view }))).toBe(expected);
    expect(seen(read(write(cart(), { view }), Cart, { view, unknown: 'reject' }))).toBe(expected);
  });

  test('hides what a subclass adds', () => {
    const value = make(Cart, { owner: make(Admin, { name: 'a', key: 'secret' }) });
    expect(write(value, { view: ['owner.name'] })).not.toContain('secret');
  });

  test('holds for every subtype, however it is told', () => {
    class Tool {}
    class Saw extends Tool {}
    define.unchecked(Tool, { subtypes: { saw: Saw }, properties: { mass: t.int } });
    define.unchecked(Saw, { xml: { root: 'v' }, properties: { teeth: t.int, price: t.int } });
    const document = write(make(Saw, { mass: 1, teeth: 2, price: 3 }), { type: Tool });
    expect(read(document, Tool, { view: ['teeth'] })).toStrictEqual(make(Saw, { teeth: 2 }));
  });
});

describe('views', () => {
  test('restrict validation', () => {
    const value = Object.assign(cart(), { total: undefined });
    expect(['list', ['items']].map((view) => validate(value, { view }).issues.map(({ path }) => path))).toEqual([
      ['$.total'],
      [],
    ]);
  });

  test('let no input in by a catch-all property', () => {
    const Open = t.object({ name: t.string, admin: t.boolean, more: { type: t.record(t.unknown), rest: true } });
    expect(fromJson('{"name":"a","admin":true,"x":1}', Open, { view: ['name', 'more'] })).toEqual({
      name: 'a',
      more: { x: 1 },
    });
  });

  test('end a recursion at their depth', () => {
    const person = make(Person, { name: 'a' });
    person.friend = person;
    expect(toJson(person, { view: { depth: 2 } })).toBe('{"name":"a","friend":{"name":"a"}}');
  });

  test('apply to the items of a list or a stream, and to the JSON spelling of XML', async () => {
    expect(toJson([cart().owner], { view: 'brief' })).toBe('[{"name":"a"}]');
    expect((await toJsonStream([cart().owner], { view: 'brief' }).next()).value).toBe('[{"name":"a"}');
    expect(marshal(cart().owner, { view: 'brief', mediaType: 'application/json' })).toBe('{"person":{"name":"a"}}');
  });

  test.each([
    [['ownr'], /no property of Cart; did you mean "owner"/],
    [['total.cents'], /"cents", which is no property/],
    ['lisst', /no view "lisst"; did you mean "list"/],
    [{ depth: 0 }, /depth from 1 to 100/],
  ])('refuse %j', (view, message) => expect(issueOf(() => toJson(cart(), { view })).message).toMatch(message));

  test.each(['json', 'xml'])('can come from a bindings file in %s', (format) => {
    const classes = { Person, Place };
    const context = contextOf({
      classes,
      bindings: [parseBindings(exportBindings(contextOf({ classes }), { format }))],
    });
    expect(context.toJson(cart().owner, { view: 'brief' })).toBe('{"name":"a"}');
  });
});

describe('reading into an object', () => {
  const XSI = 'xmlns:z="http://www.w3.org/2001/XMLSchema-instance"';
  const both = (json, xml, check) => {
    check((into, options) => fromJson(json, Cart, { into, ...options }));
    check((into, options) => unmarshal(`<cart ${XSI}>${xml}</cart>`, Cart, { into, ...options }));
  };

  test('keeps what is absent, and clears what is null', () => {
    both(
      '{"memo":null,"owner":{"home":{"street":null}}}',
      '<memo z:nil="true"/><owner><home><street z:nil="true"/></home></owner>',
      (read) => {
        const into = cart();
        const { home } = into.owner;
        expect(read(into)).toBe(into);
        expect(toJson(into)).toBe(toJson(Object.assign(cart(), { memo: null })).replace(',"street":"c"', ''));
        expect(into.owner.home).toBe(home);
      },
    );
  });

  test('matches items by id, and resolves references among old and new ones', () => {
    both(
      '{"best":3,"items":[{"id":3,"count":3},{"id":1,"count":9}]}',
      '<best>3</best><items><id>3</id><count>3</count></items><items><id>1</id><count>9</count></items>',
      (read) => {
        const into = cart();
        const [first] = into.items;
        read(into);
        expect(toJson(into.items)).toBe('[{"id":3,"count":3},{"id":1,"count":9,"note":"n"}]');
        expect([into.items[1] === first, into.best === into.items[0], into.items[0].cart === into]).toEqual([
          true,
          true,
          true,
        ]);
      },
    );
    both('{"best":2}', '<best>2</best>', (read) => {
      const into = cart();
      expect(read(into).best).toBe(into.items[1]);
    });
  });

  test.each([
    [
      '{"total":1,"items":[{"id":1,"count":0}]}',
      '<total>1</total><items><id>1</id><count>0</count></items>',
      'facet $.items[0].count',
    ],
    [
      '{"total":1,"memo":"m","items":[{"id":1,"count":5},{"id":7}]}',
      '<total>1</total><memo>m</memo><items><id>1</id><count>5</count></items><items><id>7</id></items>',
      'missing $.items[1].count',
    ],
    ['{"total":1,"owner":null}', '<total>1</total><owner z:nil="true"/>', 'type $.owner'],
    ['{"total":1,"best":8}', '<total>1</total><best>8</best>', 'reference $.best'],
    ['{"total":1,', '<total>1</total><', 'syntax $'],
  ])('leaves it as it was when %s fails', (json, xml, where) => {
    both(json, xml, (read) => {
      const into = cart();
      expect(issuesOf(() => read(into)).map(({ code, path }) => `${code} ${path}`)).toEqual([where]);
      expect(into).toStrictEqual(cart());
    });
  });

  test('sets nothing outside of a view', () => {
    both('{"total":0,"memo":"m"}', '<total>0</total><memo>m</memo>', (read) =>
      expect(read(cart(), { view: ['memo'] })).toEqual(Object.assign(cart(), { memo: 'm' })),
    );
  });

  test('needs no tag for the subtype that is there, and replaces it for another', () => {
    class Pet {}
    class Cat extends Pet {}
    class Dog extends Pet {}
    define.unchecked(Pet, { tag: 'is', subtypes: { cat: Cat, dog: Dog }, properties: { name: t.optional(t.string) } });
    define.unchecked(Cat, { properties: { lives: t.int } });
    const type = t.object({ pet: Pet });
    const read = (json) => fromJson(json, type, { into: { pet: make(Cat, { name: 'a', lives: 9 }) } }).pet;
    expect([read('{"pet":{"lives":8}}'), read('{"pet":{"is":"dog"}}')]).toStrictEqual([
      make(Cat, { name: 'a', lives: 8 }),
      new Dog(),
    ]);
  });

  test('works with the JSON spelling of XML', () => {
    const into = cart();
    expect(plain.unmarshal('{"cart":{"total":1}}', Cart, { into, mediaType: 'application/json' })).toEqual(
      Object.assign(cart(), { total: '1' }),
    );
  });

  test('is refused for another class', () => {
    expect(issueOf(() => fromJson('{}', Cart, { into: new Place() })).code).toBe('usage');
  });
});

test('the objects of a schema can be seen in part and read into, and are still held to its facets', () => {
  const context = bound(
    restricted('N', 'xs:int', { minInclusive: 1 }) + root(sequence(element('a'), element('b', 'N'))),
  );
  const into = context.unmarshal('<r><a>1</a><b>2</b></r>');
  expect([context.marshal(into, { view: ['b'] }), context.toJson(into, { view: ['b'] })]).toEqual([
    '<r><b>2</b></r>',
    '{"b":2}',
  ]);
  expect({ ...context.unmarshal('<r><b>3</b></r>', undefined, { into }) }).toEqual({ a: 1, b: 3 });
  const calls = [
    () => context.fromJson('{"b":0}', into.constructor, { into }),
    () => context.unmarshal('<r><b>0</b></r>', into.constructor, { view: ['b'] }),
  ];
  expect([...calls.map((call) => issueOf(call).code), into.b]).toEqual(['facet', 'facet', 3]);
});
