import {
  Field,
  Mapped,
  NamedElement,
  t,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlList,
  XmlPath,
  XmlRootElement,
  XmlValue,
} from 'treebind';
import { contextOf, issueOf, make, plain } from '../../../test/support/calls';

const JSON_VIEW = { mediaType: 'application/json' };

function expectJson(value, json, options = {}, type = value.constructor) {
  expect(plain.marshal(value, { ...JSON_VIEW, ...options })).toBe(json);
  expect(plain.unmarshal(json, type, { ...JSON_VIEW, ...options, unknown: 'reject' })).toEqual(value);
}

class Weight {
  @XmlAttribute(t.string) unit = 'g';
  @XmlValue(t.decimal) amount = '7.50';
}

@XmlRootElement({ name: 'jar', namespace: 'urn:j' })
class Jar {
  @XmlAttribute(t.bigint) id = 9007199254740993n;
  @Field(Weight) weight = new Weight();
  @XmlElement(t.array(t.int), { name: 'n', wrapper: 'batches' }) batches = [];
}

test.each([
  [{}, '{"jar":{"id":9007199254740993,"weight":{"unit":"g","value":7.50},"batches":{"n":[]}}}'],
  [
    { includeRoot: false, attributePrefix: '@', valueWrapper: '$' },
    '{"@id":9007199254740993,"weight":{"@unit":"g","$":7.50},"batches":{"n":[]}}',
  ],
  [
    { includeRoot: false, emptyCollections: false },
    '{"id":9007199254740993,"weight":{"unit":"g","value":7.50},"batches":{}}',
  ],
  [
    { includeRoot: false, wrapperAsArrayName: true },
    '{"id":9007199254740993,"weight":{"unit":"g","value":7.50},"batches":[]}',
  ],
  [
    { namespaces: { 'urn:j': 'j' }, namespaceSeparator: ':' },
    '{"j:jar":{"id":9007199254740993,"j:weight":{"unit":"g","value":7.50},"j:batches":{"j:n":[]}}}',
  ],
])('%j', (options, json) => expectJson(new Jar(), json, options));

test('a list of roots is an array', () => {
  const [weights, one] = [[new Weight(), new Weight()], '{"unit":"g","value":7.50}'];
  expectJson(weights, `[{"weight":${one}},{"weight":${one}}]`, {}, t.array(Weight));
  expectJson(weights, `[${one},${one}]`, { includeRoot: false }, t.array(Weight));
  expect(contextOf({ classes: [Jar, Weight], ...JSON_VIEW }).unmarshal('[{"jar":{}},{"weight":{}}]')).toEqual([
    new Jar(),
    new Weight(),
  ]);
});

test('paths are objects, and a position or a test stays in the key', () => {
  class Race {
    @XmlPath('boat[1]/text()') gold = 'a';
    @XmlPath('boat[2]/text()') silver = 'b';
    @XmlPath("course/leg[@kind='up']/@miles") miles = 2;
    @XmlList(t.array(t.int)) marks = [1, 2];
    @Field(t.map(t.string, t.enum([1]))) flags = new Map([['k', 1]]);
  }
  expectJson(
    new Race(),
    `{"race":{"boat[1]":"a","boat[2]":"b","course":{"leg[@kind='up']":{"miles":2}},"marks":"1 2","flags":{"entry":[{"key":"k","value":"1"}]}}}`,
  );
});

test('xsi:type is the key type, and a choice is grouped by name', () => {
  class Tool {}
  @Mapped({ typeName: 'saw' })
  class Saw extends Tool {}
  class Box {
    @XmlElements({ up: t.int, down: t.int, tool: Tool }) steps = [
      new NamedElement('up', 1),
      new NamedElement('up', 2),
      new Saw(),
      new Tool(),
    ];
  }
  expectJson(new Box(), '{"box":{"up":[1,2],"tool":[{"@type":"saw"},{}]}}', { attributePrefix: '@' });
});

test('wildcards are keys like any other', () => {
  class Bag {
    @XmlAnyAttribute() attributes = {};
    @XmlAnyElement() elements = [];
  }
  const bag = plain.unmarshal('<bag a="1"><x b="2"><y>3</y><y>4</y></x><z>5</z></bag>', Bag);
  expectJson(bag, '{"bag":{"@a":"1","x":[{"@b":"2","y":["3","4"]}],"z":["5"]}}', { attributePrefix: '@' });
});

test('one item may stand for its list', () =>
  expect(plain.unmarshal('{"jar":{"batches":{"n":1}}}', Jar, JSON_VIEW).batches).toEqual([1]));

test('issues have the paths of the tree', () => {
  expect(issueOf(() => plain.unmarshal('{"jar":{"batches":{"n":[1,\n"x"]}}}', Jar, JSON_VIEW))).toMatchObject({
    path: '$.batches[1]',
    line: 2,
  });
  expect(issueOf(() => plain.marshal(make(Jar, { batches: [1.5] }), JSON_VIEW)).path).toBe('$.batches[0]');
  expect(issueOf(() => plain.unmarshal('{"id":1}', Jar, JSON_VIEW)).code).toBe('root');
});

test('no key is ever written twice', () => {
  const type = t.object({ a: { type: t.int, xml: { as: 'attribute', name: 'n' } }, n: t.int });
  const options = { ...JSON_VIEW, type, root: 'v' };
  expect(issueOf(() => plain.marshal({ a: 1, n: 2 }, options)).message).toContain('attributePrefix');
  expect(plain.marshal({ a: 1, n: 2 }, { ...options, attributePrefix: '@' })).toBe('{"v":{"@n":1,"n":2}}');
});
