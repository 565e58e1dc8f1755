import {
  Field,
  fromJson,
  t,
  toJson,
  validate,
  XmlAttribute,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlPath,
} from 'treebind';
import { expectDocuments, FORMATS, issueOf, make, plain } from './support/calls';

class Person {
  @XmlID(t.string, { as: 'attribute' }) id;
  @XmlAttribute(t.optional(t.ref(t.lazy(() => Person)))) boss;
  @XmlIDREF(t.optional(t.array(t.lazy(() => Person))), { list: true }) friends;
}
class Firm {
  @XmlElement(t.array(Person), { name: 'person' }) people = [];
}

function firm() {
  const [a, b] = ['a', 'b'].map((id) => make(Person, { id }));
  Object.assign(a, { boss: b, friends: [a, b] });
  b.boss = a;
  return make(Firm, { people: [a, b] });
}

test('references go forward, backward and in circles', () => {
  expectDocuments(firm(), {
    json: '{"people":[{"id":"a","boss":"b","friends":["a","b"]},{"id":"b","boss":"a"}]}',
    xml: '<firm><person id="a" boss="b"><friends>a b</friends></person><person id="b" boss="a"/></firm>',
  });
  expect(validate(firm()).valid).toBe(true);
});

describe.each(FORMATS)('in $format', ({ read, write }) => {
  test('they are read as the very objects', () => {
    const [a, b] = read(write(firm()), Firm).people;
    expect([a.boss === b, b.boss === a, a.friends[0] === a]).toEqual([true, true, true]);
  });

  test('a duplicate id is an issue', () => {
    const twins = make(Firm, { people: [make(Person, { id: 'a' }), make(Person, { id: 'a' })] });
    const issue = { code: 'duplicate', path: '$.people[1].id' };
    expect([
      issueOf(() => write(twins)),
      validate(twins).issues[0],
      issueOf(() => read(write(twins, { onIssue: () => true }), Firm)),
    ]).toMatchObject([issue, issue, issue]);
  });

  test('an object outside the tree and a dangling id are issues', () => {
    const lonely = make(Firm, { people: [make(Person, { id: 'a', boss: make(Person, { id: 'z' }) })] });
    const issue = { code: 'reference', path: '$.people[0].boss' };
    const text = write(lonely, { validate: false });
    expect([issueOf(() => write(lonely)), validate(lonely).issues[0], issueOf(() => read(text, Firm))]).toMatchObject([
      issue,
      issue,
      { ...issue, line: 1 },
    ]);
    expect(read(text, Firm, { onIssue: () => true }).people[0].boss).toBeUndefined();
  });

  describe('to an object outside the document', () => {
    const [chief, namesake] = ['z', 'b'].map((id) => make(Person, { id }));
    const references = [chief, namesake, { id: 'y' }];
    const led = (boss) => make(Firm, { people: [make(Person, { id: 'a', boss, friends: [boss] })] });

    test('they go both ways where the option lists it', () => {
      const [{ boss, friends }] = read(write(led(chief), { references }), Firm, {
        references: references.values(),
      }).people;
      expect([boss === chief, friends[0] === chief]).toEqual([true, true]);
    });

    test('one in the document goes first', () => {
      const [a, b] = read(write(firm()), Firm, { references }).people;
      expect(a.boss).toBe(b);
    });

    test.each([
      ['of another type', 'y', references],
      ['whose id two have', 'z', [chief, make(Person, { id: 'z' })]],
    ])('none is found %s', (_, id, offered) => {
      const text = write(led(make(Person, { id })), { validate: false });
      expect(() => read(text, Firm, { references: offered })).toThrow(`has the id "${id}"`);
    });

    test('reading into an object finds what that refers to', () => {
      const into = led(chief);
      expect(read(write(into, { references }), Firm, { into }).people[0].boss).toBe(chief);
    });
  });

  test('they resolve inside collections, unions and plain objects', () => {
    const Node = t.object({ id: { type: t.int, id: true }, next: t.optional(t.ref(t.lazy(() => Node))) });
    const type = t.object({
      index: t.map(t.string, t.set(t.ref(Node))),
      either: t.union([t.boolean, t.ref(Node)]),
      nodes: t.array(t.union([t.string, Node])),
    });
    const node = { id: 7 };
    node.next = node;
    const copy = read(write({ index: new Map([['k', new Set([node])]]), either: node, nodes: [node] }, { type }), type);
    expect(
      [[...copy.index.get('k')][0], copy.either, copy.nodes[0].next].map((found) => found === copy.nodes[0]),
    ).toEqual([true, true, true]);
  });

  test('inverse references are filled in', () => {
    class Tag {
      @XmlID(t.string) name = 't';
      @XmlInverseReference('tags') items = [];
    }
    class Item {
      @Field(t.array(t.ref(Tag))) tags = [];
      @XmlInverseReference('items') shop;
    }
    class Shop {
      @Field(t.array(Item)) items = [];
      @Field(Tag) tag = new Tag();
    }
    const shop = new Shop();
    shop.items = [1, 2].map(() => make(Item, { shop, tags: [shop.tag] }));
    const copy = read(write(shop), Shop);
    expect([copy.items[1].shop === copy, copy.tag.items.length, copy.tag.items[1] === copy.items[1]]).toEqual([
      true,
      2,
      true,
    ]);
  });
});

test('a composite key has join nodes', () => {
  class Seat {
    @XmlID(t.string, { as: 'attribute' }) row = 'A';
    @XmlID(t.int, { as: 'attribute' }) no = 1;
  }
  class Hall {
    @XmlPath('.', t.ref(Seat, { row: { xml: { path: '@best-row' } }, no: { xml: { path: 'best/no/text()' } } })) best;
    @Field(t.array(Seat)) seats = [new Seat(), make(Seat, { no: 2 })];
  }
  const hall = new Hall();
  hall.best = hall.seats[1];
  const xml = '<hall best-row="A"><best><no>2</no></best><seats row="A" no="1"/><seats row="A" no="2"/></hall>';
  expectDocuments(hall, { xml, json: '{"best":{"row":"A","no":2},"seats":[{"row":"A","no":1},{"row":"A","no":2}]}' });
  const copy = plain.unmarshal(xml, Hall);
  expect(copy.best).toBe(copy.seats[1]);
});

test('a key can be an embedded class', () => {
  class Key {
    country = 'PT';
    no = 1;
  }
  class Plant {
    @Field(Key, { id: true }) key = new Key();
    @Field(t.optional(t.ref(t.lazy(() => Plant)))) twin;
  }
  const plant = new Plant();
  plant.twin = plant;
  expectDocuments(plant, {
    xml: '<plant><key><country>PT</country><no>1</no></key><twin><country>PT</country><no>1</no></twin></plant>',
  });
  const copy = fromJson(toJson(plant), Plant);
  expect(copy.twin).toBe(copy);
});

test('a reference to a class without an id is a fault', () =>
  expect(issueOf(() => toJson({}, { type: t.ref(Firm) })).code).toBe('mapping'));

test('an adapter gets a reference to what came before, and is never given a stand-in', () => {
  const name = t.adapt(t.object({ of: t.ref(Person) }), { marshal: () => ({}), unmarshal: ({ of }) => of.id });
  const type = t.object({ name, person: Person });
  expect(fromJson('{"person":{"id":"a"},"name":{"of":"a"}}', type).name).toBe('a');
  expect(issueOf(() => fromJson('{"name":{"of":"a"},"person":{"id":"a"}}', type))).toMatchObject({
    code: 'reference',
    path: '$.name',
  });
});
