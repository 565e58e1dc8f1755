import { createContext, define, Field, t, toJson } from 'treebind';
import { applyMergePatch, applyPatch, copy, diff, equals, mergeDiff } from 'treebind/graph';
import { issueOf, make } from '../../../test/support/calls';
import { bound, element, restricted, root, sequence } from '../../../test/support/schemas';
import { Address, Customer, Drill, Line, line, Saw, Span, sample, Tool } from './shop';

const replace = (path, value) => ({ op: 'replace', path, value });
const add = (path, value) => ({ op: 'add', path, value });
const remove = (path) => ({ op: 'remove', path });
const move = (from, path) => ({ op: 'move', from, path });

/** The patch of an edit, which must also lead to the edited value. */
function patchOf(before, edit, options) {
  const after = copy(before, options);
  edit(after);
  const patch = diff(before, after, options);
  expect(equals(applyPatch(before, patch, options), after, options)).toBe(true);
  return patch;
}

describe('diff', () => {
  const numbers = () => Array.from({ length: 3000 }, (_, index) => index);

  test.each([
    ['nothing', () => {}, []],
    ['an insertion', (list) => list.unshift(-1), [add('/0', -1)]],
    ['a removal', (list) => list.splice(7, 1), [remove('/7')]],
    ['a replacement', (list) => (list[7] = -1), [replace('/7', -1)]],
    ['a move forward', (list) => list.push(list.shift()), [move('/0', '/2999')]],
    ['a move back', (list) => list.unshift(list.pop()), [move('/2999', '/0')]],
  ])('of %s in a list is as small as that', (_, edit, patch) => expect(patchOf(numbers(), edit)).toEqual(patch));

  test('stays right beyond the number of edits that it aligns', () => {
    expect(patchOf(numbers(), (list) => list.reverse()).length).toBeLessThanOrEqual(3000);
    expect(patchOf(numbers(), (list) => list.unshift(...list.map((n) => -1 - n)))).toHaveLength(3000);
  });

  test('follows items by their ids', () => {
    const patch = patchOf(
      sample().order.lines.map(({ id }) => line(id)),
      (lines) => {
        lines.unshift(lines.pop());
        lines[0].price = '8.00';
      },
    );
    expect(patch).toEqual([move('/2', '/0'), replace('/0/price', '8.00')]);
  });

  test('edits the item that is most alike', () => {
    const rows = ['a', 'b'].map((name) => ({ name, size: name, n: 1 }));
    expect(patchOf(rows, (list) => list.shift() && list[0].n++)).toEqual([remove('/0'), replace('/0/n', 2)]);
  });

  test('replaces an object of another class or id', () => {
    expect(diff([new Saw()], [new Drill()], { type: t.array(Tool) })).toEqual([
      replace('/0', { kind: 'drill', label: '', watts: 500 }),
    ]);
    expect(diff([line(1)], [line(2)])).toEqual([replace('/0', { id: 2, quantity: 1, price: '7.50' })]);
  });

  test('speaks the JSON view, and escapes its keys', () => {
    const type = t.object({ placedAt: t.date, byKey: t.map(t.string, t.bigint) });
    const options = { type, context: createContext({ naming: 'snake_case' }) };
    const edit = (value) => value.placedAt.setTime(0) + value.byKey.set('a/~b', 9007199254740993n).size;
    expect(patchOf({ placedAt: new Date(1), byKey: new Map() }, edit, options)).toEqual([
      replace('/placed_at', '1970-01-01T00:00:00.000Z'),
      add('/by_key/a~1~0b', '9007199254740993'),
    ]);
  });

  test('has computed values, which applyPatch takes where they follow', () =>
    expect(patchOf(sample().order, (order) => order.lines[0].quantity++)).toEqual([
      replace('/lines/0/quantity', 2),
      replace('/count', 4),
    ]));

  test('shows nothing that is hidden', () => {
    const { customer } = sample();
    expect(
      diff(customer, Object.assign(copy(customer), { password: 'p', hash: 'x', name: 'B' }), {
        view: ['id', 'password'],
      }),
    ).toEqual([]);
  });

  test('keeps an untyped big integer', () =>
    expect(patchOf({ n: 1 }, (bag) => (bag.n = 2n ** 70n))).toEqual([replace('/n', 2n ** 70n)]));

  test('refuses a cycle, as toJson does', () => {
    const a = {};
    a.next = { next: a };
    expect(issueOf(() => diff(a, {})).code).toBe('cycle');
  });
});

describe('applyPatch', () => {
  test.each([
    [[add('/l/-', 3), add('/l/0', 0)], { l: [0, 1, 2, 3], o: { k: 1 } }],
    [[add('/o/k', null), add('/o/', 2)], { l: [1, 2], o: { k: null, '': 2 } }],
    [[move('/o/k', '/l/2'), move('/l', '/l')], { l: [1, 2, 1], o: {} }],
    [[{ op: 'copy', from: '/o', path: '/p' }, remove('/o/k')], { l: [1, 2], o: {}, p: { k: 1 } }],
    [[{ op: 'test', path: '', value: { o: { k: 1 }, l: [1, 2] } }, replace('', 7)], 7],
  ])('does %j', (patch, result) => expect(applyPatch({ l: [1, 2], o: { k: 1 } }, patch)).toEqual(result));

  test.each(
    [
      [{}, 'patch'],
      [[null]],
      [[{ op: 'merge', path: '' }]],
      [[{ op: 'add', path: '/a' }]],
      [[add('l', 1)]],
      [[add('/~2', 1)]],
      [[add('/l/3', 1)]],
      [[add('/l/01', 1)]],
      [[add('/l/0/x', 1)]],
      [[add('/none/x', 1)]],
      [[replace('/l/-', 1)]],
      [[replace('/l/length', 0)]],
      [[remove('/none')]],
      [[remove('')]],
      [[move('/l', '/l/0')]],
      [[add('/a', 1), { op: 'copy', from: '/none', path: '/b' }], 'patch[1]'],
    ].map(([patch, path = 'patch[0]']) => [patch, path]),
  )('refuses %j', (patch, path) =>
    expect(issueOf(() => applyPatch({ l: [1, 2] }, patch))).toMatchObject({ code: 'patch', path }),
  );

  test('tests numbers by value, and a failed test is a conflict', () => {
    const check = (value) => applyPatch(line(1), [{ op: 'test', path: '/price', value }]);
    expect([check(7.5).price, check('7.50').price]).toEqual(['7.50', '7.50']);
    expect(issueOf(() => check(7.6)).code).toBe('conflict');
  });

  test('says so where a test finds nothing', () =>
    expect(issueOf(() => applyPatch({}, [{ op: 'test', path: '/a', value: 1 }]))).toMatchObject({
      code: 'conflict',
      message: 'the test fails, since there is nothing at "/a"',
    }));

  test('takes text, whose numbers keep their digits', () => {
    const text = '[{"op":"replace","path":"/price","value":0.12345678901234567890}]';
    expect(applyPatch(line(1), text).price).toBe('0.12345678901234567890');
    expect(
      applyMergePatch(new Customer(), Buffer.from('{"id":"c","points":{"a":9007199254740993}}')).points.get('a'),
    ).toBe(9007199254740993n);
    expect(issueOf(() => applyPatch(line(1), '[{')).code).toBe('syntax');
  });

  test('gives a copy, and changes neither the value, what that refers to, nor the patch', () => {
    const { order, customer } = sample();
    const patch = [add('/lines/-', { id: 4, price: 1 }), replace('/lines/3/price', 2), remove('/lines/0')];
    const [json, text] = [toJson([order, customer]), JSON.stringify(patch)];
    const result = applyPatch(order, patch);
    expect([toJson([order, customer]), JSON.stringify(patch), customer.orders.length]).toEqual([json, text, 1]);
    expect(result.lines.map((own) => [own instanceof Line, own.order === result, order.lines.includes(own)])).toEqual(
      Array(3).fill([true, true, false]),
    );
    expect([result.customer === customer, result.placed === order.placed]).toEqual([true, false]);
  });

  test.each([
    [replace('/lines/1/quantity', 0), 'facet', '$.lines[1].quantity'],
    [replace('/placed', 7), 'type', '$.placed'],
    [remove('/placed'), 'missing', '$.placed'],
    [replace('/lines/1/id', 1), 'duplicate', '$.lines[1].id'],
    [replace('/customer', 'nobody'), 'reference', '$.customer'],
  ])('validates %j', (operation, code, path) =>
    expect(issueOf(() => applyPatch(sample().order, [operation]))).toMatchObject({ code, path }),
  );

  test('does not give a removed property its initial value', () => {
    class Note {
      @Field(t.optional(t.string)) text = 'none';
    }
    expect(applyPatch(new Note(), [remove('/text')]).text).toBeUndefined();
    expect(applyPatch(make(Note, { text: undefined }), []).text).toBeUndefined();
  });

  test('finds the objects that it is offered, and misses one that the patch removes', () => {
    const other = make(Customer, { id: 'c2' });
    expect(applyPatch(sample().order, [replace('/customer', 'c2')], { references: [other] }).customer).toBe(other);
    expect(other.orders).toEqual([]);
    const all = [make(Customer, { id: 'c1', referrer: other }), other];
    const [first, second] = applyPatch(all, [replace('/1/name', 'B')]);
    expect([first.referrer === second, second.name, other.name]).toEqual([true, 'B', 'Acme']);
    expect(issueOf(() => applyPatch(all, [remove('/1')])).code).toBe('reference');
  });

  test('patches one place of an object that stands in two', () => {
    const address = new Address();
    const type = t.object({ to: Address, from: Address });
    const { to, from } = applyPatch({ to: address, from: address }, [replace('/to/city', 'York')], { type });
    expect([to.city, from.city]).toEqual(['York', 'Leeds']);
  });

  test('changes a subtype', () => {
    const patch = [replace('/0/kind', 'drill'), remove('/0/teeth')];
    expect(applyPatch([make(Saw, { label: 'a' })], patch, { type: t.array(Tool) })).toStrictEqual([
      make(Drill, { label: 'a' }),
    ]);
  });

  test('calls a creator again, which works out its fields anew', () => {
    const span = applyPatch(Object.assign(new Span(2, 5), { mark: 'm' }), [replace('/hi', 9)]);
    expect([span.lo, span.hi, span.length, span.mark]).toEqual([2, 9, 7, 'm']);
    expect(issueOf(() => applyPatch(span, [remove('/lo')])).code).toBe('missing');
    expect(applyPatch(span, [], { view: ['hi'] }).lo).toBe(2);
    expect(applyPatch(span, [replace('/hi', 3)], { view: ['hi'] })).toMatchObject({ lo: 2, hi: 3 });
  });

  test('reads flattened, renamed and catch-all properties', () => {
    const type = t.object({
      to: { type: Address, flatten: 'to_' },
      from: { type: t.optional(Address), flatten: 'from_' },
      n: { type: t.int, readName: 'in', writeName: 'out' },
      others: { type: t.record(t.int), rest: true },
    });
    const value = { to: make(Address, { mark: 1 }), from: new Address(), n: 1, others: { x: 1 } };
    const patch = [replace('/to_city', 'York'), remove('/from_city'), replace('/out', 2), move('/x', '/y')];
    expect(applyPatch(value, patch, { type })).toEqual({ to: { city: 'York', mark: 1 }, n: 2, others: { y: 1 } });
  });

  test("holds a schema's objects to their schema", () => {
    const context = bound(
      root(sequence(element('n', 'small', 'maxOccurs="2"'))) + restricted('small', 'xs:int', { maxInclusive: 9 }),
    );
    const tree = context.unmarshal('<r><n>1</n></r>');
    expect(patchOf(tree, ({ n }) => n.push(2), { context })).toEqual([add('/n/1', 2)]);
    expect(issueOf(() => applyPatch(tree, [replace('/n/0', 10)], { context })).code).toBe('facet');
  });

  test('stops a patch that doubles the document again and again', () => {
    const patch = Array.from({ length: 60 }, (_, index) => ({ op: 'copy', from: '', path: `/k${index}` }));
    expect(issueOf(() => applyPatch({}, patch)).code).toBe('limit');
  });
});

describe('what a patch does not name is kept:', () => {
  test('unmapped fields and one-way properties', () => {
    const { customer } = sample();
    const kept = { name: 'B', role: 'buyer', password: 'secret', hash: 'h' };
    expect(applyPatch(customer, [replace('/name', 'B')])).toMatchObject(kept);
    expect(applyMergePatch(customer, { name: 'B' })).toMatchObject(kept);
    const whole = { id: 'c1', name: 'B', rating: 1, address: { city: 'York' }, tags: [], points: {} };
    expect(applyPatch(customer, [replace('', whole)])).toMatchObject(kept);
  });

  test('those of items that are moved, or sent again under their ids', () => {
    const costs = ({ lines }) => lines.map(({ cost }) => cost);
    const { order } = sample();
    expect(costs(applyPatch(order, [move('/lines/0', '/lines/2')]))).toEqual([2, 3, 1]);
    const lines = [3, 9, 1].map((id) => ({ id, quantity: 1, price: 1 }));
    expect(costs(applyMergePatch(order, { lines }))).toEqual([3, 0, 1]);
  });

  test('what JSON shows only in part', () => {
    const type = t.object({ at: { type: t.array(t.date), dates: 'epochSeconds' }, bag: t.unknown });
    const day = t.adapt(t.isoDate, {
      marshal: (date) => date.toISOString().slice(0, 10),
      unmarshal: (text) => new Date(text),
    });
    const value = { at: [new Date(1500)], bag: { when: new Date(1), saw: new Saw(), n: 1 } };
    expect(applyPatch(value, [add('/at/0', 7), replace('/bag/n', 2)], { type })).toStrictEqual({
      at: [new Date(7000), new Date(1500)],
      bag: { ...value.bag, n: 2 },
    });
    expect(applyPatch({ day: new Date(5) }, [], { type: t.object({ day }) })).toEqual({ day: new Date(5) });
  });

  test('the class and the properties of a subclass that is not declared', () => {
    class Flat extends Address {
      @Field(t.int) floor = 1;
    }
    const customer = make(Customer, { id: 'c', address: make(Flat, { floor: 4 }) });
    expect(applyPatch(customer, [replace('/address/city', 'York')]).address).toStrictEqual(
      make(Flat, { city: 'York', floor: 4 }),
    );
  });

  test('a required property that is only read, which a patch may set', () => {
    class Login {}
    define.unchecked(Login, {
      properties: { name: t.string, pin: { type: t.restrict(t.string, { length: 4 }), only: 'input' } },
    });
    const login = make(Login, { name: 'a', pin: '1234' });
    expect([applyPatch(login, [replace('/name', 'b')]).pin, applyPatch(login, [add('/pin', '4321')]).pin]).toEqual([
      '1234',
      '4321',
    ]);
    expect(issueOf(() => applyPatch(login, [add('/pin', '1')])).code).toBe('facet');
  });
});

describe('a patch cannot reach', () => {
  const refusal = (patch, options) => issueOf(() => applyPatch(sample().customer, patch, options));

  test('a prototype', () => {
    expect(refusal([add('/__proto__/isAdmin', true)]).code).toBe('patch');
    expect(refusal([add('/constructor/prototype/isAdmin', true)]).code).toBe('patch');
    expect(refusal([add('/__proto__', { isAdmin: true })]).code).toBe('unknown');
    expect(refusal([{ op: 'copy', from: '/constructor', path: '/name' }]).code).toBe('patch');
    for (const bag of [
      applyPatch({}, [add('/__proto__', { isAdmin: true })]),
      applyMergePatch({}, '{"__proto__":{"isAdmin":true}}'),
    ])
      expect([Object.keys(bag), bag.isAdmin, {}.isAdmin]).toEqual([['__proto__'], undefined, undefined]);
  });

  test.each([[replace('/role', 'admin')], [remove('/role')], [{ op: 'copy', from: '/name', path: '/role' }]])(
    'a read-only property by %j',
    (operation) =>
      expect(refusal([operation])).toMatchObject({ code: 'patch', message: 'the property role is read-only' }),
  );

  test('a read-only property of a new object, or a computed one', () => {
    const type = t.array(Customer);
    expect(issueOf(() => applyPatch([], [add('/0', { id: 'c', role: 'admin' })], { type }))).toMatchObject({
      code: 'patch',
      path: '$[0]',
    });
    expect(issueOf(() => applyMergePatch(sample().order, { count: 9 })).code).toBe('patch');
  });

  test('an unmapped or an inverse property', () => {
    expect(refusal([add('/hash', 'x')])).toMatchObject({ code: 'unknown', path: '$.hash' });
    expect(refusal([add('/orders', [])]).code).toBe('unknown');
    expect(issueOf(() => applyMergePatch(sample().customer, { hash: 'x' })).code).toBe('unknown');
  });

  test('the value of a property that is only read', () =>
    expect(refusal([{ op: 'copy', from: '/password', path: '/name' }]).code).toBe('patch'));

  test('anything outside of a view', () => {
    const view = ['name', 'address.zip'];
    expect(refusal([add('/rating', 5)], { view }).code).toBe('unknown');
    expect(refusal([add('/address/city', 'York')], { view }).code).toBe('unknown');
    const customer = make(Customer, { id: 'c', rating: 1, address: make(Address, { city: 'York' }) });
    expect(applyPatch(customer, [replace('/address', { zip: 'Y1' })], { view })).toMatchObject({
      rating: 1,
      address: { city: 'York', zip: 'Y1' },
    });
  });
});

describe('a merge patch', () => {
  test.each([
    [{ a: { b: 1, c: 2 } }, { a: { b: null, d: { e: null, f: 3 } } }, { a: { c: 2, d: { f: 3 } } }],
    [{ a: [1, { b: 2 }] }, { a: [{ c: null }] }, { a: [{ c: null }] }],
    [{ a: 1 }, { none: null }, { a: 1 }],
    [[1], { a: 1 }, { a: 1 }],
    [{ a: 1 }, null, null],
  ])('changes %j by %j', (value, patch, result) => expect(applyMergePatch(value, patch)).toEqual(result));

  test('has only what differs', () => {
    const before = make(Customer, { id: 'c', address: make(Address, { zip: 'L1' }) });
    const after = make(Customer, { id: 'c', tags: new Set(['a']) });
    expect(mergeDiff(before, after)).toEqual({ address: { zip: null }, tags: ['a'] });
    expect(applyMergePatch(before, mergeDiff(before, after))).toStrictEqual(after);
  });

  test('gives null to a nullable property, and cannot clear a required one', () => {
    const type = t.object({ a: t.nullable(t.int), b: t.int });
    expect(applyMergePatch({ a: 1, b: 1 }, { a: null }, { type })).toEqual({ a: null, b: 1 });
    expect(issueOf(() => applyMergePatch({ a: 1, b: 1 }, { b: null }, { type })).code).toBe('missing');
  });

  test('is refused where it would have to hold a null', () =>
    expect(issueOf(() => mergeDiff({ a: { b: 1 } }, { a: { b: null } }))).toMatchObject({
      code: 'unwritable',
      path: '$.a.b',
    }));
});
