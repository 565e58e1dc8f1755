import {
  createContext,
  define,
  Field,
  getValueByXPath as get,
  Mapped,
  NamedElement,
  setValueByXPath as set,
  t,
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlMixed,
  XmlRootElement,
  XmlValue,
} from 'treebind';
import { issueOf, make, plain } from '../../../test/support/calls';

const at = (path, type = t.optional(t.string)) => ({ type, xml: { path } });

class Line {
  @XmlAttribute(t.string) sku;
  @XmlAttribute(t.optional(t.int)) bay;
  @Field(t.restrict(t.int, { min: 1 })) quantity = 1;
}
class Money {
  @XmlAttribute(t.string) currency = 'EUR';
  @XmlValue(t.decimal) amount;
}
class Address {
  @Field(t.string) town;
}
@XmlRootElement({ name: 'order', namespace: 'urn:shop' })
class Order {
  @XmlAttribute(t.bigint) id = 7n;
  @XmlElement(t.restrict(t.array(Line), { maxLength: 3 }), { name: 'line', wrapper: 'lines' }) items = [
    make(Line, { sku: 'A', quantity: 2 }),
    make(Line, { sku: 'B', bay: 4 }),
  ];
  @Field(t.optional(Money)) price;
  @Field(t.optional(Address), { flatten: 'to-' }) address;
  @XmlElement(t.array(t.string), { name: 'tag' }) tags = ['x', 'y'];
  @Field(t.int, { only: 'output' }) total = 3;
  @Field(t.optional(t.string), { only: 'input' }) secret = 's';
  hidden = 'h';
}

describe('getting', () => {
  const order = new Order();

  test.each([
    ['@id', 7n],
    ['./total/text()', 3],
    ['lines/line[2]/@sku', 'B'],
    ["lines/line[@sku='A']/quantity", 2],
    ['lines/line[@bay="4"][1]/@sku', 'B'],
    ['lines/line/@sku', ['A', 'B']],
    ['lines/line/@bay', [4]],
    ['tag', ['x', 'y']],
    ['tag/text()', ['x', 'y']],
    ['tag[2]/text()', 'y'],
    ['total[1]', 3],
    ['{urn:shop}total', 3],
  ])('%s', (path, value) => expect(get(order, path)).toEqual(value));

  test('gives the very objects of the tree', () => {
    expect(get(order, 'lines/line')).toBe(order.items);
    expect(get(order, 'lines')).toBe(order.items);
    expect(get(order, 'lines/line[1]')).toBe(order.items[0]);
  });

  test.each([
    'price',
    'price/@currency',
    'to-town',
    'lines/line[3]/@sku',
    'lines/line[99999]',
    "lines/line[@sku='Z']/quantity",
    'total[2]',
  ])('%s is absent', (path) => expect(get(order, path)).toBeUndefined());

  test.each([
    ['lines/lien', 'has no "lien" inside <lines>; did you mean "line"?'],
    ['id', 'did you mean "@id"?'],
    ['tags', 'did you mean "tag"?'],
    ['price/@curency', 'did you mean "@currency"?'],
    ['lines/line[9]/quantty', 'did you mean "quantity"?'],
    ["lines/line[@skew='A']", 'has no "@skew"'],
    ['{urn:other}total', 'did you mean "{urn:shop}total"?'],
    ['total/x', 'cannot go on to "x"'],
    ['secret', 'has no "secret"'],
    ['hidden', 'has no "hidden"'],
    ['p:total', 'the prefix of "p:total"'],
    ...['', '/order', 'lines//line', 'tag[0]', '@id/x', 'tag[last()]', 'lines/'].map((path) => [
      path,
      'expected a step',
    ]),
  ])('%j is refused', (path, message) => expect(issueOf(() => get(order, path)).message).toContain(message));

  test('takes prefixes from the call and the context', () => {
    expect(get(order, 's:lines/s:line[1]/@sku', { namespaces: { 'urn:shop': 's' } })).toBe('A');
    expect(createContext({ namespaces: { 'urn:shop': 's' } }).getValueByXPath(order, 's:total')).toBe(3);
  });

  test('needs a prefix only for a name that is in several foreign namespaces', () => {
    const named = (namespace) => ({ type: t.int, xml: { name: 'n', namespace } });
    const value = { a: 1, b: 2 };
    expect(get(value, 'n', { type: t.object({ a: named('urn:a'), b: named('') }) })).toBe(2);
    expect(
      issueOf(() => get(value, 'n', { type: t.object({ a: named('urn:a'), b: named('urn:b') }) })).message,
    ).toContain('give it a prefix');
  });

  test('needs an object with a mapping', () => {
    expect(issueOf(() => get({ a: 1 }, 'a')).message).toContain('type option');
    expect(issueOf(() => get(null, 'a')).code).toBe('usage');
  });
});

describe('setting', () => {
  test('changes attributes, text and items, and creates what is missing', () => {
    const order = new Order();
    set(order, '@id', 8n);
    set(order, "lines/line[@sku='B']/quantity", 5);
    set(order, 'lines/line[3]/@sku', 'C');
    set(order, 'price/text()', '1.50');
    set(order, 'to-town', 'Ely');
    set(order, 'tag[1]', 'w');
    set(order, 'tag[3]', 'z');
    set(order, 'secret', 'new');
    expect(plain.marshal(order)).toBe(
      '<order xmlns="urn:shop" id="8"><lines><line sku="A"><quantity>2</quantity></line><line sku="B" bay="4"><quantity>5</quantity></line>' +
        '<line sku="C"><quantity>1</quantity></line></lines><price currency="EUR">1.50</price><to-town>Ely</to-town>' +
        '<tag>w</tag><tag>y</tag><tag>z</tag><total>3</total></order>',
    );
    expect([order.items[2].constructor, order.address.constructor, order.secret]).toEqual([Line, Address, 'new']);
  });

  test.each([
    ['@id', '8', '$.id', 'found "8"'],
    ['@id', undefined, '$.id', 'found undefined'],
    ['lines/line[3]/quantity', 0, '$.items[2].quantity', 'at least 1'],
    ['price/text()', 'x', '$.price.amount', 'found "x"'],
    ['tag', ['a', 1], '$.tags[1]', 'found 1'],
    ['tag[4]', 'a', '$.tags[2]', 'the next position is 3'],
    ['lines/line/@sku', 'a', '$.items', 'names many values'],
    ["lines/line[@sku='Z']/quantity", 1, '$.items[2].quantity', 'nothing matches'],
    ['total', 1, '$.total', 'output-only'],
    ['hidden', 'x', '$', 'has no'],
    ['__proto__/polluted', 'x', '$', 'has no'],
    ['constructor/prototype/polluted', 'x', '$', 'has no'],
  ])('%s to %p changes nothing', (path, value, where, message) => {
    const order = new Order();
    expect(issueOf(() => set(order, path, value))).toMatchObject({
      path: where,
      message: expect.stringContaining(message),
    });
    expect(order).toStrictEqual(new Order());
  });

  test('keeps to the facets of a list', () => {
    const order = new Order();
    set(order, 'lines/line[3]/@sku', 'C');
    expect(issueOf(() => set(order, 'lines/line[4]/@sku', 'D')).code).toBe('facet');
    expect(order.items).toHaveLength(3);
  });

  test('keeps a set a set', () => {
    const [value, type] = [{ n: new Set([1]) }, t.object({ n: t.set(t.int) })];
    set(value, 'n[2]', 2, { type });
    expect(issueOf(() => set(value, 'n[3]', 1, { type })).code).toBe('duplicate');
    expect(value.n).toEqual(new Set([1, 2]));
  });

  test('creates nothing for undefined', () => {
    const value = {};
    set(value, 'a/b', undefined, { type: t.object({ a: t.optional(t.object({ b: t.optional(t.int) })) }) });
    expect(value).toStrictEqual({});
  });

  test('does not create an object whose creator needs arguments', () => {
    class Point {
      constructor(x) {
        this.x = x;
      }
    }
    define(Point, { creator: { args: ['x'] }, properties: { x: t.int } });
    expect(issueOf(() => set({}, 'p/x', 1, { type: t.object({ p: Point }) })).message).toContain('needs arguments');
  });

  test('leaves prototypes alone', () => {
    const value = {};
    set(value, '__proto__/polluted', 1, { type: t.object({ ['__proto__']: t.object({ polluted: t.int }) }) });
    expect([{}.polluted, JSON.stringify(value)]).toEqual([undefined, '{"__proto__":{"polluted":1}}']);
    class Holder {}
    Object.assign(Holder.prototype, { address: new Address(), n: [1] });
    define(Holder, { properties: { address: Address, n: t.array(t.int) } });
    const holder = new Holder();
    set(holder, 'n[2]', 2);
    expect([holder.n, Holder.prototype.n]).toEqual([[1, 2], [1]]);
    expect(issueOf(() => set(holder, 'address/town', 'Ely')).message).toContain('prototype');
  });
});

describe('paths follow', () => {
  test('shared groups, mapped predicates and mapped positions', () => {
    const type = t.object({
      name: at('who/name'),
      lang: at('who/name/@lang'),
      age: at('who/@age'),
      x: at("node[@name='x']"),
      ys: at("node[@name='y']", t.array(t.int)),
      first: at('part[1]'),
      second: at('part[2]/text()'),
      ids: at('task/@id', t.array(t.int)),
    });
    const value = {};
    const values = {
      'who/name': 'Al',
      'who/name/@lang': 'en',
      "node[@name='x']/text()": 'X',
      "node[@name='y'][1]": 5,
      'part[2]': 'b',
      'task[1]/@id': 9,
    };
    for (const [path, item] of Object.entries(values)) {
      set(value, path, item, { type });
      expect(get(value, path, { type })).toBe(item);
    }
    expect(value).toEqual({ name: 'Al', lang: 'en', x: 'X', ys: [5], second: 'b', ids: [9] });
    expect(get(value, 'task/@id', { type })).toBe(value.ids);
    expect(get(value, "who/name[@lang='de']", { type })).toBeUndefined();
    expect(issueOf(() => get(value, 'who', { type })).message).toContain('go on to @age or name');
    expect(issueOf(() => get(value, 'node', { type })).message).toContain(`did you mean "node[@name='x']"?`);
  });

  test('the runtime class', () => {
    @Mapped({ abstract: true, subtypes: () => [Saw, Drill], xml: { discriminator: '@kind' } })
    class Tool {
      @Field(t.optional(t.lazy(() => Tool))) spare;
    }
    class Saw extends Tool {
      @Field(t.int) teeth = 9;
    }
    class Drill extends Tool {}
    const [value, type] = [{ tool: [new Drill(), new Saw()] }, t.object({ tool: t.array(Tool) })];
    set(value, "tool[@kind='saw']/teeth", 12, { type });
    expect(get(value, 'tool/teeth', { type })).toEqual([12]);
    expect(get(value, 'tool[1]/teeth', { type })).toBeUndefined();
    expect(get(value, `tool[1]/${'spare/'.repeat(60)}teeth`, { type })).toBeUndefined();
    expect(issueOf(() => set(value, 'tool[1]/teeth', 1, { type })).message).toContain('Drill does not have it');
    expect(issueOf(() => set(value, 'tool[3]/teeth', 1, { type })).message).toContain('set that object first');
    expect(get({ u: new Saw() }, 'u/teeth', { type: t.object({ u: t.union([t.int, Saw]) }) })).toBe(9);
  });

  test('a class that declares nothing, under the names of a context', () => {
    class Part {
      partNumber = 1;
    }
    class Kit {
      spareParts = [];
    }
    const { getValueByXPath, setValueByXPath } = createContext({ naming: 'kebab-case' });
    const kit = new Kit();
    expect(getValueByXPath(kit, 'spare-parts/part-number')).toEqual([]);
    setValueByXPath(kit, 'spare-parts[1]', new Part());
    setValueByXPath(kit, 'spare-parts[1]/part-number', 2);
    expect(getValueByXPath(kit, 'spare-parts/part-number')).toEqual([2]);
    expect(issueOf(() => getValueByXPath(kit, 'spare-parts/number')).code).toBe('unknown');
  });

  test('the options of a repeated choice', () => {
    class Log {
      @XmlElements({ line: Line, up: t.int, down: t.int }) entries = [
        new NamedElement('up', 1),
        new NamedElement('down', 2),
      ];
    }
    const log = new Log();
    set(log, 'up[2]', 3);
    set(log, 'down[1]', 4);
    set(log, 'line[1]/@sku', 'A');
    expect(plain.marshal(log)).toBe(
      '<log><up>1</up><down>4</down><up>3</up><line sku="A"><quantity>1</quantity></line></log>',
    );
    expect([get(log, 'up'), get(log, "line[@sku='A']/quantity")]).toEqual([[1, 3], 1]);
    expect(issueOf(() => set(log, 'up[1]', 'x')).path).toBe('$.entries[0]');
  });

  test('the options of a single choice, and mixed text', () => {
    const [value, type] = [{ pay: 'DE1' }, t.object({ pay: t.optional(t.choice({ iban: t.string, card: t.int })) })];
    expect([get(value, 'iban', { type }), get(value, 'card', { type })]).toEqual(['DE1', undefined]);
    set(value, 'card', 5, { type });
    set(value, 'iban', undefined, { type });
    expect(value.pay).toBe(5);
    set(value, 'card', undefined, { type });
    expect(value.pay).toBeUndefined();
    class Note {
      @XmlMixed({ n: t.int }) content = ['a', 1, 'b'];
    }
    expect(get(new Note(), 'text()')).toEqual(['a', 'b']);
  });

  test('accessors, also one that gives a copy', () => {
    class Site {
      #address = make(Address, { town: 'Ely' });
      getAddress() {
        return make(Address, this.#address);
      }
      setAddress(address) {
        if (address.town === '') throw new Error('no town');
        this.#address = address;
      }
    }
    define(Site, { properties: { address: { type: Address, get: 'getAddress', set: 'setAddress' } } });
    const site = new Site();
    set(site, 'address/town', 'Rye');
    expect(issueOf(() => set(site, 'address/town', '')).code).toBe('callback');
    expect(get(site, 'address/town')).toBe('Rye');
  });

  test('an adapter for getting, while setting takes the whole value', () => {
    const pair = t.adapt(t.object({ x: t.int }), { marshal: ([x]) => ({ x }), unmarshal: ({ x }) => [x] });
    const [value, type] = [{ p: [1] }, t.object({ p: pair })];
    set(value, 'p', [2], { type });
    expect([get(value, 'p', { type }), get(value, 'p/x', { type })]).toEqual([[2], 2]);
    expect(issueOf(() => set(value, 'p/x', 3, { type })).message).toContain('set the whole value');
  });

  test('a reference to its object', () => {
    class Bin {
      @Field(t.string, { id: true }) code = 'b';
    }
    const [value, type] = [{ bin: new Bin() }, t.object({ bin: Bin, from: at('@from', t.optional(t.ref(Bin))) })];
    set(value, '@from', value.bin, { type });
    expect(get(value, '@from', { type })).toBe(value.bin);
  });
});
