// One table of cases through every source of mappings, and through the export of each.
import {
  define,
  Field,
  Mapped,
  NamedElement,
  t,
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlID,
  XmlIDREF,
  XmlPath,
  XmlRootElement,
  XmlSeeAlso,
  XmlValue,
} from 'treebind';
import { exportBindings, parseBindings } from 'treebind/bindings';
import { contextOf, expectDocuments, issuesOf, make, XSI } from './support/calls';

const shout = (name) => name.toUpperCase();
const functions = { shout };

const CASES = [
  {
    name: 'names, places and facets',
    decorators() {
      @XmlRootElement({ name: 'crate', namespace: 'urn:p' })
      @Mapped({ json: { naming: shout }, order: ['weights'] })
      class A {
        @XmlAttribute(t.bigint, { name: 'no' }) id;
        @XmlElement(t.array(t.restrict(t.decimal, { min: '0.5' })), { name: 'kg', wrapper: 'load' }) weights;
        @Field(t.optional(t.date), { name: 'on', aliases: ['at'], dates: 'epochSeconds' }) packed;
      }
      return { A };
    },
    define: () => ({
      A: {
        json: { naming: shout },
        order: ['weights'],
        xml: { root: 'crate', namespace: 'urn:p' },
        properties: {
          id: { type: t.bigint, xml: { as: 'attribute', name: 'no' } },
          weights: { type: t.array(t.restrict(t.decimal, { min: '0.5' })), xml: { name: 'kg', wrapper: 'load' } },
          packed: { type: t.optional(t.date), name: 'on', aliases: ['at'], dates: 'epochSeconds' },
        },
      },
    }),
    json: `"definitions": { "Weight": { "type": "decimal", "facets": { "min": 0.5 } } },
      "types": { "A": { "json": { "naming": "@shout" }, "order": ["weights"], "xml": { "root": "crate", "namespace": "urn:p" }, "properties": {
        "id": { "type": "bigint", "xml": { "as": "attribute", "name": "no" } },
        "weights": { "type": "Weight[]", "xml": { "name": "kg", "wrapper": "load" } },
        "packed": { "type": "date?", "name": "on", "aliases": ["at"], "dates": "epochSeconds" } } } }`,
    xml: `<definition name="Weight" type="decimal"><facets min="0.5"/></definition>
      <type name="A" order="weights"><json naming="@shout"/><xml root="crate" namespace="urn:p"/>
        <property name="id" type="bigint"><xml as="attribute" name="no"/></property>
        <property name="weights" type="Weight[]"><xml name="kg" wrapper="load"/></property>
        <property name="packed" type="date?" wireName="on" dates="epochSeconds"><alias value="at"/></property></type>`,
    value: ({ A }) => make(A, { id: 7n, weights: ['7.50'], packed: new Date(2000) }),
    documents: {
      json: '{"WEIGHTS":[7.50],"ID":7,"on":2}',
      xml: '<crate xmlns="urn:p" no="7"><load><kg>7.50</kg></load><on>2</on></crate>',
    },
    spoiled: ['{"WEIGHTS":[0.1],"ID":7,"at":"x"}', ['$.weights[0]', '$.packed']],
  },
  {
    name: 'choices, enums and plain objects',
    decorators() {
      class B {
        @XmlValue(t.enum(['on', 'off'], { wire: { on: 1, off: 0 } })) state;
      }
      class A {
        @XmlElements({ switch: B, up: t.int, down: t.int }) steps;
        @XmlPath('.', t.object({ x: { type: t.int, xml: { path: 'at/@x' } } })) place;
      }
      return { A, B };
    },
    define: ({ B }) => ({
      B: { properties: { state: { type: t.enum(['on', 'off'], { wire: { on: 1, off: 0 } }), xml: { as: 'text' } } } },
      A: {
        properties: {
          steps: t.array(t.choice({ switch: B, up: t.int, down: t.int })),
          place: { type: t.object({ x: { type: t.int, xml: { path: 'at/@x' } } }), xml: { path: '.' } },
        },
      },
    }),
    json: `"definitions": {
        "State": { "values": ["on", "off"], "wire": { "on": 1, "off": 0 } },
        "Step": { "options": { "switch": "B", "up": "int", "down": "int" } },
        "Place": { "object": { "properties": { "x": { "type": "int", "xml": { "path": "at/@x" } } } } } },
      "types": { "B": { "properties": { "state": { "type": "State", "xml": { "as": "text" } } } },
        "A": { "properties": { "steps": "Step[]", "place": { "type": "Place", "xml": { "path": "." } } } } }`,
    xml: `<definition name="State"><member value="on"/><member value="off"/><wire name="on" value="1"/><wire name="off" value="0"/></definition>
      <definition name="Step"><option name="switch" type="B"/><option name="up" type="int"/><option name="down" type="int"/></definition>
      <definition name="Place"><object><property name="x" type="int"><xml path="at/@x"/></property></object></definition>
      <type name="B"><property name="state" type="State"><xml as="text"/></property></type>
      <type name="A"><property name="steps" type="Step[]"/><property name="place" type="Place"><xml path="."/></property></type>`,
    value: ({ A, B }) => make(A, { steps: [new NamedElement('down', 2), make(B, { state: 'on' })], place: { x: 3 } }),
    documents: {
      json: '{"steps":[{"down":2},{"switch":{"state":1}}],"place":{"x":3}}',
      xml: '<a><down>2</down><switch>1</switch><at x="3"/></a>',
    },
    spoiled: ['{"steps":[{"switch":{"state":"1"}}],"place":{}}', ['$.steps[0].state', '$.place.x']],
  },
  {
    name: 'subtypes and references',
    decorators() {
      @XmlSeeAlso(() => [C])
      @Mapped({ tag: 'kind' })
      class B {
        @XmlID(t.string, { as: 'attribute' }) id;
      }
      class C extends B {}
      class A {
        @XmlIDREF(B, { as: 'attribute' }) best;
        @Field(t.map(t.int, B)) all;
      }
      return { A, B, C };
    },
    define: ({ B, C }) => ({
      B: { tag: 'kind', subtypes: [C], properties: { id: { type: t.string, id: true, xml: { as: 'attribute' } } } },
      A: { properties: { best: { type: t.ref(B), xml: { as: 'attribute' } }, all: t.map(t.int, B) } },
    }),
    json: `"types": { "B": { "tag": "kind", "subtypes": ["C"], "properties": { "id": { "type": "string", "id": true, "xml": { "as": "attribute" } } } },
      "A": { "properties": { "best": { "type": "ref<B>", "xml": { "as": "attribute" } }, "all": "map<int, B>" } } }`,
    xml: `<type name="B" tag="kind"><subtype value="C"/><property name="id" type="string" id="true"><xml as="attribute"/></property></type>
      <type name="A"><property name="best" type="ref&lt;B>"><xml as="attribute"/></property><property name="all" type="map&lt;int, B>"/></type>`,
    value: ({ A, C }) => [make(C, { id: 'c' })].map((best) => make(A, { best, all: new Map([[1, best]]) }))[0],
    documents: {
      json: '{"best":"c","all":{"1":{"kind":"c","id":"c"}}}',
      xml: `<a ${XSI} best="c"><all><entry><key>1</key><value xsi:type="c" id="c"/></entry></all></a>`,
    },
    spoiled: ['{"best":"d","all":{}}', ['$.best']],
  },
];

function bareClasses() {
  class A {}
  class B {}
  class C extends B {}
  return { A, B, C };
}

const SOURCES = {
  decorators: (row) => ({ classes: row.decorators() }),
  define(row) {
    const classes = bareClasses();
    for (const [name, declaration] of Object.entries(row.define(classes))) define.unchecked(classes[name], declaration);
    return { classes };
  },
  'a JSON file': (row) => ({ classes: bareClasses(), bindings: [parseBindings(`{ "version": 1, ${row.json} }`)] }),
  'an XML file': (row) => ({
    classes: bareClasses(),
    bindings: [parseBindings(`<bindings xmlns="urn:treebind:bindings" version="1">${row.xml}</bindings>`)],
  }),
};

describe.each(CASES)('$name', (row) => {
  function check(context, classes) {
    expectDocuments(row.value(classes), { context, ...row.documents });
    expect(issuesOf(() => context.fromJson(row.spoiled[0], classes.A)).map(({ path }) => path)).toEqual(row.spoiled[1]);
  }

  test.each(Object.keys(SOURCES))('from %s', (source) => {
    const options = { ...SOURCES[source](row), functions };
    const context = contextOf(options);
    check(context, options.classes);
    for (const format of ['json', 'xml']) {
      const bindings = [parseBindings(exportBindings(context, { format }))];
      check(contextOf({ ...options, bindings }), options.classes);
      const dynamic = contextOf({ bindings, functions });
      check(dynamic, Object.fromEntries(Object.keys(options.classes).map((name) => [name, dynamic.type(name)])));
    }
  });
});
