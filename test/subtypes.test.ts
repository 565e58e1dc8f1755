import {
  createContext,
  define,
  Field,
  fromJson,
  Mapped,
  t,
  toJson,
  unmarshal,
  validate,
  XmlAttribute,
  XmlClassExtractor,
  XmlDiscriminatorNode,
  XmlDiscriminatorValue,
  XmlElementRef,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
} from 'treebind';
import { contextOf, expectDocuments, FORMATS, issueOf, make, plain, XSI } from './support/calls';

describe('a tag', () => {
  @Mapped({ tag: 'kind', subtypes: () => ({ saw: Saw }) })
  class Tool {
    @Field(t.optional(t.string)) brand;
  }
  class Saw extends Tool {
    @Field(t.int) teeth = 9;
  }
  @Mapped({ typeName: 'drill' })
  class Drill extends Tool {
    kind = 'drill';
  }
  define(Drill, { properties: { kind: t.string } });

  test('is written first, and read in any position', () => {
    expectDocuments(new Saw(), {
      type: Tool,
      json: '{"kind":"saw","teeth":9}',
      xml: `<tool ${XSI} xsi:type="saw"><teeth>9</teeth></tool>`,
    });
    expect(toJson(new Saw())).toBe('{"kind":"saw","teeth":9}');
    expect(fromJson('{"x":{"kind":"drill"},"teeth":9,"kind":"saw"}', Tool)).toStrictEqual(new Saw());
  });

  test.each(FORMATS)('works inside any container in $format', ({ read, write }) => {
    const type = t.tuple([t.map(t.string, Tool), t.set(Tool), t.nullable(Tool), t.union([t.int, Tool])]);
    const value = [new Map([['a', new Saw()]]), new Set([new Drill()]), new Drill(), new Saw()];
    expect(read(write(value, { type }), type, { unknown: 'reject' })).toStrictEqual(value);
    expect(plain.fromPlain(plain.toPlain(value, { type }), type)).toStrictEqual(value);
  });

  test('can be in any case where names can', () =>
    expect(createContext({ caseInsensitive: true }).fromJson('{"KIND":"saw"}', Tool)).toBeInstanceOf(Saw));

  test('that is also a property is written once', () => expect(toJson(new Drill())).toBe('{"kind":"drill"}'));

  test.each([
    ['{"kind":"zzz"}', 'expected "saw" or "drill" in the key "kind", found "zzz"'],
    ['{"kind":"constructor"}', 'found "constructor"'],
    ['{"teeth":9}', 'which is missing'],
    ['{"kind":"saw","kind":"drill"}', 'expected "saw", found "drill"'],
  ])('%s is refused', (json, message) => expect(issueOf(() => fromJson(json, Tool)).message).toContain(message));

  test('picks only among the subtypes of the declared class', () => {
    expect(issueOf(() => fromJson('{"kind":"drill"}', Saw)).code).toBe('subtype');
    expect(fromJson('{}', Saw)).toStrictEqual(new Saw());
  });

  test('is needed for a subclass that adds something', () => {
    class Jigsaw extends Saw {
      @Field(t.int) speed = 1;
    }
    class MySaw extends Saw {}
    expect(
      validate([new Jigsaw(), new Tool(), new MySaw()], { type: t.array(Tool) }).issues.map(
        ({ path, code }) => `${path} ${code}`,
      ),
    ).toEqual(['$[0] subtype', '$[1] subtype']);
    expect([toJson(new MySaw(), { type: Tool }), toJson(new MySaw())]).toEqual(
      Array(2).fill('{"kind":"saw","teeth":9}'),
    );
  });

  test('of a subclass that registers after the first use is known', () => {
    @Mapped({ tag: 'is' })
    class Shape {}
    expect(issueOf(() => fromJson('{"is":"dot"}', Shape)).code).toBe('subtype');
    const Dot = define(class extends Shape {}, { typeName: 'dot' });
    expect(fromJson('{"is":"dot"}', Shape)).toBeInstanceOf(Dot);
  });

  test('can come from a bindings file, for classes that declare nothing', () => {
    class Pet {
      name = 'p';
    }
    class Cat extends Pet {
      lives = 9;
    }
    const context = createContext({
      classes: { Pet, Cat },
      bindings: [{ version: 1, types: { Pet: { tag: 'is', subtypes: ['Cat'] } } }],
    });
    expectDocuments(new Cat(), { context, type: Pet, json: '{"is":"cat","name":"p","lives":9}' });
    expect(context.toJson(make(Cat, { extra: 1 }))).toBe('{"is":"cat","name":"p","lives":9,"extra":1}');
  });
});

test('a fallback class takes what is not known, and can give it back', () => {
  @Mapped({ tag: 'kind', subtypes: () => [Click], fallback: () => Other })
  class Event {}
  class Click extends Event {}
  class Other extends Event {
    @Field(t.record(t.unknown), { rest: true }) data = {};
  }
  expectDocuments([new Click(), make(Other, { data: { kind: 'hover', x: 1 } })], {
    type: t.array(Event),
    json: '[{"kind":"click"},{"kind":"hover","x":1}]',
  });
  expect(unmarshal(`<e ${XSI} xsi:type="hover"/>`, Event)).toBeInstanceOf(Other);
});

test('a wrapper object names the subtype', () => {
  @Mapped({ json: { wrapper: true }, abstract: true, subtypes: () => [Saw] })
  class Tool {}
  class Saw extends Tool {
    teeth = 9;
  }
  expectDocuments([new Saw()], { type: t.array(Tool), json: '[{"saw":{"teeth":9}}]' });
  for (const json of ['{}', '{"tool":{}}', '{"saw":{},"more":1}', '[]'])
    expect(issueOf(() => fromJson(json, Tool)).path).toBe('$');
});

test.each(FORMATS)('a function picks the class in $format', ({ read, write }) => {
  @XmlClassExtractor((data) => ('radius' in data ? Circle : 'rogue' in data ? Date : undefined))
  class Shape {}
  class Circle extends Shape {
    radius = 1;
  }
  const type = t.array(Shape);
  expect(read(write([new Circle()], { type }), type)).toStrictEqual([new Circle()]);
  expect(read(write({ other: 1 }), Shape)).toStrictEqual(new Shape());
  expect(issueOf(() => read(write({ rogue: 1 }), Shape)).code).toBe('subtype');
});

describe('xsi:type', () => {
  @XmlRootElement({ name: 'tool', namespace: 'urn:w' })
  class Tool {}
  @XmlType({ name: 'Saw' })
  class Saw extends Tool {
    @XmlAttribute(t.int) teeth = 9;
  }
  const saw = `<tool xmlns="urn:w" ${XSI} xsi:type="Saw" teeth="9"/>`;

  test('is written only for a subtype, also where it is the root', () => {
    expectDocuments(new Saw(), { type: Tool, xml: saw, json: '{"type":"Saw","teeth":9}' });
    expectDocuments(new Tool(), { xml: '<tool xmlns="urn:w"/>', json: '{}' });
    expect(plain.marshal(new Saw())).toBe(saw);
    expect(contextOf({ classes: [Saw, Tool] }).unmarshal(saw)).toBeInstanceOf(Saw);
  });

  const typed = (type) =>
    `<a:tool xmlns:a="urn:w" xmlns:w="urn:w" xmlns:o="urn:o" xmlns:z="http://www.w3.org/2001/XMLSchema-instance" z:type="${type}"/>`;

  test('is resolved under any prefixes', () => expect(unmarshal(typed('w:Saw'), Tool)).toBeInstanceOf(Saw));

  test.each(['o:Saw', 'w:Hammer', 'q:Saw', 'Saw'])('%s is no subtype', (type) =>
    expect(issueOf(() => unmarshal(typed(type), Tool)).code).toBe('subtype'),
  );

  test('cannot name a sibling of the declared class', () => {
    @XmlType({ name: 'Drill' })
    class Drill extends Tool {}
    expect(issueOf(() => unmarshal(typed('w:Saw'), Drill)).code).toBe('subtype');
  });

  test('tells apart the classes of a union that look alike', () => {
    class Cat {}
    class Dog {}
    const type = t.object({ pet: t.array(t.union([Cat, Dog])) });
    expectDocuments(
      { pet: [new Cat(), new Dog()] },
      { type, root: 'v', xml: `<v ${XSI}><pet/><pet xsi:type="dog"/></v>` },
    );
  });
});

test.each([
  ['@kind', '<tool kind="saw"><teeth>9</teeth></tool>'],
  ['meta/kind/text()', '<tool><meta><kind>saw</kind></meta><teeth>9</teeth></tool>'],
])('a discriminator can stand at %s', (path, xml) => {
  @XmlDiscriminatorNode(path)
  @XmlRootElement({ name: 'tool' })
  class Tool {}
  @XmlDiscriminatorValue('saw')
  class Saw extends Tool {
    teeth = 9;
  }
  expectDocuments(new Saw(), { type: Tool, xml, json: '{"kind":"saw","teeth":9}' });
  expect(issueOf(() => unmarshal(xml.replace('saw', 'axe'), Tool)).message).toBe(
    `expected "saw" in ${path}, found "axe"`,
  );
});

test('substitution names an element by its class', () => {
  @XmlSeeAlso(() => [Bolt, Wingbolt, Nut])
  @Mapped({ abstract: true })
  class Part {}
  @XmlRootElement({ name: 'bolt' })
  class Bolt extends Part {}
  class Wingbolt extends Bolt {}
  @XmlRootElement({ name: 'nut', namespace: 'urn:n' })
  class Nut extends Part {}
  class Kit {
    @XmlElementRef(t.array(Part)) parts = [new Nut(), new Bolt(), new Wingbolt()];
  }
  expectDocuments(new Kit(), {
    xml: `<kit xmlns:ns1="urn:n" ${XSI}><ns1:nut/><bolt/><bolt xsi:type="wingbolt"/></kit>`,
    json: '{"parts":[{"type":"nut"},{"type":"bolt"},{"type":"wingbolt"}]}',
  });
  expect(unmarshal('<bolt/>', Part)).toStrictEqual(new Bolt());
  expect(issueOf(() => unmarshal('<part/>', Part)).code).toBe('subtype');
});
