import { Temporal } from '@js-temporal/polyfill';
import { define, Field, NamedElement, t } from 'treebind';
import { copy, equals } from 'treebind/graph';
import { jsonCodec } from 'treebind/json';
import { issueOf, make } from '../../../test/support/calls';
import { bound, element, root, sequence } from '../../../test/support/schemas';
import { Address, Customer, Drill, line, Order, Saw, Span, sample, Tool } from './shop';

class Ring {
  @Field(t.string) name = '';
  @Field(t.optional(t.lazy(() => Ring))) next;
}

function ring(...names) {
  const nodes = names.map((name) => make(Ring, { name }));
  for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % nodes.length];
  return nodes[0];
}

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  cents() {
    return this.#cents;
  }
}
const adapted = t.adapt(t.int, { marshal: (money) => money.cents(), unmarshal: (cents) => new Money(cents) });
const coded = jsonCodec({
  read: (reader) => new Money(Number(reader.nextString())),
  write: (writer, money) => void writer.value(String(money.cents())),
});

describe('equals', () => {
  test.each([
    ['dates', () => new Date(5), new Date(6)],
    ['bytes', () => Uint8Array.of(1, 2), Uint8Array.of(1, 3)],
    ['URLs', () => new URL('https://a.example/'), new URL('https://b.example/')],
    ['NaN', () => Number.NaN, 0],
    ['big integers', () => 2n ** 70n, 2n ** 70n + 1n],
    ['lists, in their order', () => [1, 2], [2, 1]],
    ['a list and a set', () => [1], new Set([1])],
    ['null and undefined in a list', () => [null], [undefined]],
    ['subtypes', () => new Saw(), new Drill()],
    ['a class and a plain object', () => new Address(), { ...new Address() }],
    ['private state', () => new Span(1, 2), new Span(1, 3)],
    ['element names', () => new NamedElement('a', 1), new NamedElement('b', 1)],
    ['the scale of a decimal', () => line(1, { price: '7.50' }), line(1, { price: '7.5' })],
    ['a property that is only read', () => make(Customer, { password: 'a' }), make(Customer, { password: 'b' })],
    ['Temporal values', () => Temporal.PlainDate.from('2031-02-01'), Temporal.PlainDate.from('2031-02-02')],
  ])('compares %s', (_, value, other) => {
    expect([equals(value(), value()), equals(value(), other), equals(other, value())]).toEqual([true, false, false]);
  });

  test('takes sets and maps in any order, and matches each item once', () => {
    const set = (...times) => new Set(times.map((time) => new Date(time)));
    const map = (...pairs) => new Map(pairs.map(([n, value]) => [{ n }, value]));
    expect([equals(set(1, 2), set(2, 1)), equals(set(1, 1, 2), set(1, 2, 2))]).toEqual([true, false]);
    expect(equals(map([1, 'a'], [2, 'b']), map([2, 'b'], [1, 'a']))).toBe(true);
    expect(equals(map([1, 'a'], [2, 'b']), map([2, 'a'], [1, 'b']))).toBe(false);
  });

  test('ignores what is not mapped, and what is outside of a view', () => {
    expect(equals(line(1, { cost: 1 }), line(1, { cost: 2 }))).toBe(true);
    expect(equals({ a: 1, b: 1 }, { a: 1, b: 2 }, { type: t.object({ a: t.int }) })).toBe(true);
    expect(equals(line(1), line(2), { view: ['price'] })).toBe(true);
  });

  test('sees the fields that only one instance of an undeclared class has', () => {
    class Bag {
      n = 1;
    }
    expect([equals(new Bag(), make(Bag, { m: 2 })), equals(make(Bag, { m: 2 }), new Bag())]).toEqual([false, false]);
  });

  test('compares references by their ids', () => {
    const orderOf = (fields) => make(Order, { customer: make(Customer, fields) });
    expect(equals(orderOf({ id: 'a', name: 'x' }), orderOf({ id: 'a', name: 'y' }))).toBe(true);
    expect(equals(orderOf({ id: 'a' }), orderOf({ id: 'b' }))).toBe(false);
  });

  test('ends in cycles', () =>
    expect([equals(ring('a', 'b'), ring('a', 'b')), equals(ring('a', 'b'), ring('a', 'c'))]).toEqual([true, false]));
});

describe('copy', () => {
  test('shares nothing that can be edited', () => {
    const value = { at: new Date(1), bytes: Buffer.from('ab'), map: new Map([[1, [2]]]), set: new Set([new Saw()]) };
    const twin = copy(value);
    expect(twin).toStrictEqual(value);
    twin.at.setTime(2);
    twin.bytes[0] = 0;
    twin.map.get(1).push(3);
    [...twin.set][0].teeth = 1;
    expect([+value.at, String(value.bytes), value.map.get(1), [...value.set][0].teeth]).toEqual([1, 'ab', [2], 9]);
  });

  test('keeps shared objects shared, and cycles', () => {
    const address = new Address();
    const [a, b] = copy([make(Customer, { address }), make(Customer, { address })]);
    expect([a.address === b.address, a.address === address]).toEqual([true, false]);
    const first = ring('a', 'b');
    const twin = copy(first);
    expect([twin.next.next === twin, twin === first, twin.next.name]).toEqual([true, false, 'b']);
    const list = [];
    list.push(list);
    const other = copy(list);
    expect([other[0] === other, other === list]).toEqual([true, false]);
  });

  test('leads references to the copies of what is inside, and leaves the others', () => {
    const { order, customer } = sample();
    const [ownOrder, ownCustomer] = copy([order, customer]);
    expect(ownOrder.customer).toBe(ownCustomer);
    expect(ownCustomer.orders[0]).toBe(ownOrder);
    expect(ownOrder.lines[0].order).toBe(ownOrder);
    expect(copy(order).customer).toBe(customer);
    expect(customer.orders).toHaveLength(1);
  });

  test('follows a chain of references of any length', () => {
    const all = Array.from({ length: 10_000 }, (_, id) => make(Customer, { id: `c${id}` }));
    for (const [index, customer] of all.entries()) customer.referrer = all[index + 1];
    const twins = copy(all);
    expect(twins.every((twin, index) => twin.referrer === twins[index + 1])).toBe(true);
  });

  test('keeps one-way properties and unmapped fields', () =>
    expect(copy(sample().customer)).toMatchObject({ role: 'buyer', password: 'secret', hash: 'h' }));

  test('does not give a cleared property its initial value', () =>
    expect(copy(make(Address, { city: undefined })).city).toBeUndefined());

  test('calls creators, also in a cycle that one of its sides can close later', () => {
    expect(copy(new Span(2, 5))).toMatchObject({ lo: 2, hi: 5, length: 3 });
    class Part {}
    class Whole {
      constructor(parts) {
        this.parts = Object.freeze([...parts]);
        Object.freeze(this);
      }
    }
    define.unchecked(Whole, { creator: { args: ['parts'] }, properties: { parts: t.array(Part) } });
    define.unchecked(Part, { properties: { whole: Whole } });
    const whole = new Whole([new Part()]);
    whole.parts[0].whole = whole;
    const twin = copy(whole);
    expect([twin.parts[0].whole === twin, twin.parts[0] === whole.parts[0]]).toEqual([true, false]);
  });

  test('says so where a class needs a creator', () => {
    class Name {
      constructor(text) {
        this.text = text.trim();
      }
    }
    expect(issueOf(() => copy(new Name('a')))).toMatchObject({
      code: 'callback',
      message: expect.stringContaining('give the class a creator'),
    });
  });

  test('reaches state behind methods without touching that of the original', () => {
    class Basket {
      #items = [];
      extras = new Map();
      get items() {
        return this.#items;
      }
      get(key) {
        return this.extras.get(key);
      }
      set(key, value) {
        this.extras.set(key, value);
      }
    }
    define.unchecked(Basket, { properties: { items: t.array(Address), to: { type: Address, virtual: true } } });
    const [basket, to] = [new Basket(), new Address()];
    basket.items.push(new Address());
    basket.set('to', to);
    const twin = copy(basket);
    expect([twin.items, twin.get('to')]).toStrictEqual([basket.items, to]);
    expect([twin.items[0] === basket.items[0], twin.get('to') === to, basket.get('to') === to]).toEqual([
      false,
      false,
      true,
    ]);
  });

  test.each([
    ['an adapter', adapted],
    ['a codec', coded],
  ])('goes through %s, as equals does', (_, money) => {
    const type = t.map(money, t.array(money));
    const wallet = (cents) => new Map([[new Money(1), [new Money(cents)]]]);
    const twin = copy(wallet(2), { type });
    expect([...twin].map(([key, [item]]) => [key.cents(), item.cents()])).toEqual([[1, 2]]);
    expect([equals(twin, wallet(2), { type }), equals(twin, wallet(3), { type })]).toEqual([true, false]);
  });

  test('takes a value that is not valid', () =>
    expect(copy(make(Order, { lines: new Set([7]), placed: 'soon' }))).toMatchObject({
      lines: new Set([7]),
      placed: 'soon',
    }));

  test('keeps the class of a subtype that no document could name', () => {
    class Awl extends Tool {
      @Field(t.int) size = 1;
    }
    expect(copy([make(Awl, { size: 2 })], { type: t.array(Tool) })).toStrictEqual([make(Awl, { size: 2 })]);
  });

  test('can be cut to a view', () => {
    const customer = make(Customer, {
      id: 'c',
      name: 'N',
      hash: 'h',
      address: make(Address, { city: 'York', zip: 'Y1' }),
    });
    expect(copy(customer, { view: ['id', 'address.zip'] })).toEqual(
      make(Customer, { id: 'c', address: make(Address, { zip: 'Y1' }) }),
    );
    expect(copy(sample().order, { view: { depth: 1 } }).lines).toEqual([]);
  });

  test('can reset ids and versions, but not those of what it only refers to', () => {
    const { order } = sample();
    order.version = 7;
    const twin = copy(order, { resetIds: true, resetVersions: true });
    expect([twin.id, twin.lines[0].id, twin.version, twin.customer.id]).toEqual([undefined, undefined, 1, 'c1']);
    expect([copy(order, { resetIds: true }).version, copy(order, { resetVersions: true }).id]).toEqual([7, 'o1']);
  });

  test("leaves a schema's defaults unset", () => {
    const context = bound(
      root(
        `${sequence(element('n', 'xs:int', 'maxOccurs="9"'))}<xs:attribute name="u" type="xs:string" default="kg"/>`,
      ),
    );
    const tree = context.unmarshal('<r><n>1</n><n>2</n></r>');
    const twin = copy(tree, { context });
    expect([context.marshal(twin), twin.u, equals(tree, twin, { context })]).toEqual([
      '<r><n>1</n><n>2</n></r>',
      'kg',
      true,
    ]);
    twin.n.pop();
    expect(equals(tree, twin, { context })).toBe(false);
  });

  test('refuses an option that it does not know', () =>
    expect(issueOf(() => copy(1, { resetId: true })).code).toBe('usage'));
});
