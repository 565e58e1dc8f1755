// How time grows with ten times as much of one thing. About 10 is linear, and 100 is quadratic.

import { createContext, define, fromJson, marshal, t, toJson, unmarshal, validate } from 'treebind';
import { lenientParser } from 'treebind/lenient';
import { parseSchema, validateDocument } from 'treebind/schema';
import { parseXml, stringifyXml } from 'treebind/xml';
import { table } from './report.mjs';

const many = (count, piece, between = '') => Array.from({ length: count }, (_, at) => piece(at)).join(between);
const mapped = (properties) => define.unchecked(class {}, { properties, xml: { root: 'r' } });
const schemaOf = (body) => parseSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`);
const complex = (content, after = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${after}</xs:element>`;
const patterned = (pattern) =>
  schemaOf(`<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">
    <xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType></xs:element>`);

const Empty = mapped({ id: t.optional(t.int) });
const Numbers = mapped({ n: t.array(t.int) });
const Link = mapped({ r: t.optional(t.lazy(() => Link)) });
const Either = mapped({ r: t.optional(t.union([t.lazy(() => Either), t.int])) });
const Person = mapped({ id: { type: t.string, id: true }, boss: t.ref(t.lazy(() => Person)) });
const Firm = mapped({ p: t.array(Person) });
const NUMBERS = t.record(t.int);

const keyed = schemaOf(
  complex(
    `<xs:sequence><xs:element name="p" maxOccurs="unbounded"><xs:complexType>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="boss" type="xs:IDREF"/></xs:complexType></xs:element></xs:sequence>`,
    `<xs:key name="k"><xs:selector xpath="p"/><xs:field xpath="@id"/></xs:key>
    <xs:keyref name="f" refer="k"><xs:selector xpath="p"/><xs:field xpath="@boss"/></xs:keyref>`,
  ),
);
const open = createContext({
  bindings: [
    schemaOf(
      complex(`<xs:sequence><xs:element ref="r" minOccurs="0"/>
        <xs:any namespace="##other" processContents="lax" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
        <xs:anyAttribute processContents="lax"/>`),
    ),
  ],
});
const counted = schemaOf(
  complex(`<xs:sequence minOccurs="5000" maxOccurs="5000">
    <xs:element name="a" maxOccurs="5000"/><xs:element name="b" minOccurs="0"/></xs:sequence>`),
);
const [ambiguous, nested] = [patterned('(a|aa|a*)*b'), patterned('(a{1,5000}b?){5000}')];

const attributes = (n) => `<r${many(n, (at) => ` a${at}="1"`)}/>`;
const prefixes = (n) => `<r${many(n, (at) => ` xmlns:p${at}="urn:${at}" p${at}:a="1"`)}/>`;
const spread = (n) => `<r${many(n, (at) => ` xmlns:p${at}="urn:${at}"`)}>${many(n, (at) => `<p${at}:e/>`)}</r>`;
const keys = (n) => `{${many(n, (at) => `"k${at}":1`, ',')}}`;
const people = (n) => `{"p":[${many(n, (at) => `{"id":"p${at}","boss":"p${(at + 1) % n}"}`, ',')}]}`;
const firm = (n) => fromJson(people(n), Firm);
const deepJson = (n) => `${'{"r":'.repeat(n)}{}${'}'.repeat(n)}`;
const deepXml = (n) => `${'<r>'.repeat(n)}${'</r>'.repeat(n)}`;
const tolerant = { onIssue: () => true };

/** A name, the smaller size, what makes the input, and what is timed. */
const ROWS = [
  ['attributes, skipped', 4000, attributes, (xml) => unmarshal(xml, Empty)],
  ['attributes, read by a schema', 4000, attributes, (xml) => open.unmarshal(xml)],
  ['attributes, written by a schema', 4000, (n) => open.unmarshal(attributes(n)), (value) => open.marshal(value)],
  ['namespaces, read', 2000, prefixes, (xml) => parseXml(xml)],
  ['namespaces, written', 2000, (n) => parseXml(prefixes(n)), (nodes) => stringifyXml(nodes)],
  ['namespaces, of attributes', 2000, (n) => open.unmarshal(prefixes(n)), (value) => open.marshal(value)],
  ['namespaces, around wildcards', 2000, spread, (xml) => open.marshal(open.unmarshal(xml))],
  ['keys, JSON read', 5000, keys, (json) => fromJson(json, NUMBERS, { duplicates: 'reject' })],
  ['keys, JSON written', 5000, (n) => JSON.parse(keys(n)), (value) => toJson(value)],
  ['keys, XML', 5000, (n) => JSON.parse(keys(n)), (value) => unmarshal(marshal(value, { root: 'r' }), t.unknown)],
  [
    'keys, of a schema',
    2000,
    (n) => `<r>${many(n, (at) => `<p id="p${at}" boss="p${n - 1}"/>`)}</r>`,
    (xml) => validateDocument(xml, keyed),
  ],
  ['references, JSON read', 3000, people, (json) => fromJson(json, Firm)],
  ['references, XML read', 3000, (n) => marshal(firm(n)), (xml) => unmarshal(xml, Firm)],
  ['references, written', 3000, firm, (value) => toJson(value)],
  ['issues, JSON', 3000, (n) => `{"n":[${many(n, () => '"x"', ',\n')}]}`, (json) => fromJson(json, Numbers, tolerant)],
  ['issues, XML', 3000, (n) => `<r>${'<n>x</n>'.repeat(n)}</r>`, (xml) => unmarshal(xml, Numbers, tolerant)],
  ['issues, unknown keys', 3000, keys, (json) => fromJson(json, Empty, { ...tolerant, unknown: 'reject' })],
  [
    'issues, validate',
    3000,
    (n) => Object.assign(new Numbers(), { n: Array(n).fill('x') }),
    (value) => validate(value),
  ],
  ['issues, of a schema', 2000, attributes, (xml) => validateDocument(xml, keyed)],
  [
    'repairs',
    2000,
    (n) => `<r>${'<p:a>&nbsp;&</p:a>'.repeat(n)}</r>`,
    (xml) => parseXml(xml, { parser: lenientParser }),
  ],
  ['nesting, JSON', 90, deepJson, (json) => toJson(fromJson(json, Link))],
  ['nesting, XML', 90, deepXml, (xml) => marshal(unmarshal(xml, Link))],
  ['nesting, untyped XML', 90, deepXml, (xml) => marshal(unmarshal(xml, t.unknown), { root: 'r' })],
  ['nesting, unions in JSON', 30, deepJson, (json) => toJson(fromJson(json, Either))],
  ['nesting, unions in XML', 30, deepXml, (xml) => marshal(unmarshal(xml, Either))],
  ['nesting, by a schema', 90, deepXml, (xml) => open.marshal(open.unmarshal(xml))],
  [
    'text, under an ambiguous pattern',
    20_000,
    (n) => `<r>${'a'.repeat(n)}</r>`,
    (xml) => validateDocument(xml, ambiguous),
  ],
  ['text, under nested counts', 400, (n) => `<r>${'a'.repeat(n)}</r>`, (xml) => validateDocument(xml, nested)],
  ['elements, under nested counts', 400, (n) => `<r>${'<a/>'.repeat(n)}</r>`, (xml) => validateDocument(xml, counted)],
];

/** The best of as many runs as fit in a fifth of a second, and of two at least. */
function time(work, input, repeats) {
  let best = Infinity;
  for (let runs = 0, end = performance.now() + 200; runs < 2 || performance.now() < end; runs++) {
    const start = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) work(input);
    best = Math.min(best, (performance.now() - start) / repeats);
  }
  return best;
}

function ratioOf([, size, make, work]) {
  // The small input is run ten times in a row, so that both pay alike for collecting garbage.
  // Taking turns keeps either from being timed only before the code is optimised.
  const inputs = [make(size), make(size * 10)];
  let [small, large] = [Infinity, Infinity];
  for (let round = 0; round < 3; round++) {
    small = Math.min(small, time(work, inputs[0], 10));
    large = Math.min(large, time(work, inputs[1], 1));
  }
  return large / small;
}

/** A row for each thing that grows, with the ratio of each way in which it is read or written. */
export function growth() {
  const things = new Map();
  for (const row of ROWS) {
    const [, thing, way = ''] = /^([^,]+)(?:, (.*))?$/.exec(row[0]);
    things.set(thing, [...(things.get(thing) ?? []), `${way} ${ratioOf(row).toFixed(0)}×`.trim()]);
  }
  return table([['Ten times the', 'Takes'], ...Array.from(things, ([thing, ways]) => [thing, ways.join(', ')])]);
}
