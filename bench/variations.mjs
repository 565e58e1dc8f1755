// Races on input that is less tidy than the workload.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import {
  define,
  fromJson,
  fromJsonStream,
  marshal,
  marshalStream,
  t,
  toJson,
  toJsonStream,
  unmarshal,
  unmarshalStream,
} from 'treebind';
import { joined } from './measure.mjs';
import { Batch, NAMESPACE, Order } from './model.mjs';
import { text } from './orders.mjs';

const [json, xml] = [text('json', 4000), text('xml', 4000)];
const beyondLatin1 = (document) => document.replaceAll('Mill Road', '水車通り').replaceAll('Lisbon', 'Λισαβόνα');
const decoded = (input) => (typeof input === 'string' ? input : input.toString());

function withEntries(change) {
  const revive = (_, value) =>
    value.constructor === Object ? Object.fromEntries(change(Object.entries(value))) : value;
  return JSON.stringify(JSON.parse(json, revive));
}

function shuffled(entries) {
  shuffled.seed = ((shuffled.seed ?? 1) * 48271) % 2147483647;
  const cut = shuffled.seed % entries.length;
  return [...entries.slice(cut), ...entries.slice(0, cut).reverse()];
}

function useOtherTypes() {
  const samples = [
    [t.date, new Date(0)],
    [t.decimal, '1.50'],
    [t.bigint, 1n],
    [t.boolean, true],
  ];
  for (let index = 0; index < 200; index++) {
    const [type, sample] = samples[index % samples.length];
    const properties = { [`a${index}`]: t.int, b: t.optional(t.string), [`c${index}`]: t.array(type) };
    const Class = define.unchecked(class {}, { xml: { root: 'r' }, properties });
    const value = Object.assign(new Class(), { [`a${index}`]: 1, b: 'x', [`c${index}`]: [sample] });
    for (let turn = 0; turn < 50; turn++) unmarshal(marshal(fromJson(toJson(value), Class)), Class);
  }
}

const afterOtherTypes = (document) => () => {
  useOtherTypes();
  return document;
};

const readingJson =
  (make, expected = json) =>
  () => {
    const input = make();
    assert.equal(toJson(fromJson(input, Batch)), expected);
    return [() => fromJson(input, Batch), () => JSON.parse(decoded(input))];
  };

const readingXml =
  (make, expected = json) =>
  async () => {
    const { read } = await import('./peers/fast-xml-parser.mjs');
    const input = make();
    assert.equal(toJson(unmarshal(input, Batch)), expected);
    return [() => unmarshal(input, Batch), () => read(decoded(input))];
  };

function writingBeyondLatin1() {
  const batch = fromJson(beyondLatin1(json), Batch);
  assert.equal(toJson(batch), beyondLatin1(json));
  return [() => joined(toJson(batch)), () => joined(JSON.stringify(batch))];
}

async function drain(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const readingStream = (document, stream, select, whole) => async () => {
  const bytes = Buffer.from(document);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536);
  }
  const ours = () => drain(stream(chunks(), Order, { select }));
  assert.equal(JSON.stringify({ orders: await ours() }), json);
  return [ours, () => whole(bytes, Batch)];
};

const writingStream = (stream, whole, check) => async () => {
  const batch = fromJson(json, Batch);
  check((await drain(stream(batch.orders))).join(''));
  return [() => drain(stream(batch.orders)), () => whole(batch)];
};

/** The catalogue of nativejson-benchmark: deeply indented, and mostly integers and empty lists. */
function catalogue(file) {
  const [note, names, ids] = [t.nullable(t.string), t.record(t.string), t.array(t.int)];
  const list = (properties) => t.array(t.object(properties));
  const event = { description: note, id: t.int, logo: note, name: t.string, subTopicIds: ids, subjectCode: note };
  const Catalogue = t.object({
    areaNames: names,
    audienceSubCategoryNames: names,
    blockNames: names,
    events: t.record(t.object({ ...event, subtitle: note, topicIds: ids })),
    performances: list({
      eventId: t.int,
      id: t.int,
      logo: note,
      name: note,
      prices: list({ amount: t.int, audienceSubCategoryId: t.int, seatCategoryId: t.int }),
      seatCategories: list({ areas: list({ areaId: t.int, blockIds: ids }), seatCategoryId: t.int }),
      seatMapImage: note,
      start: t.int,
      venueCode: t.string,
    }),
    seatCategoryNames: names,
    subTopicNames: names,
    subjectNames: names,
    topicNames: names,
    topicSubTopics: t.record(ids),
    venueNames: names,
  });
  const input = readFileSync(file, 'utf8');
  assert.deepEqual(fromJson(input, Catalogue), JSON.parse(input));
  return [() => fromJson(input, Catalogue), () => JSON.parse(input)];
}

const marshalled = (options) => () => marshal(fromJson(json, Batch), options);
const strangers = (entries) =>
  entries.flatMap(([key, value]) => [
    [`${key}Note`, typeof value === 'object' ? { tags: [1, 2] } : value],
    [key, value],
  ]);

export const RACES = [
  ...[
    ['indented', readingJson(() => JSON.stringify(JSON.parse(json), undefined, 2))],
    ['beyond Latin-1', readingJson(() => beyondLatin1(json), beyondLatin1(json))],
    ['keys in reverse', readingJson(() => withEntries((entries) => entries.reverse()))],
    ['keys shuffled in each object', readingJson(() => withEntries(shuffled))],
    ['half of the keys unknown', readingJson(() => withEntries(strangers))],
    ['from bytes', readingJson(() => Buffer.from(json))],
    ['after 200 other types', readingJson(afterOtherTypes(json))],
    ['citm_catalog.json', catalogue, 'citm'],
  ].map(([name, ...rest]) => [`\`fromJson\`, ${name}`, '`JSON.parse`', ...rest]),
  ['`toJson`, beyond Latin-1', '`JSON.stringify`', writingBeyondLatin1],
  ...[
    ['indented', readingXml(marshalled({ indent: 2 }))],
    ['beyond Latin-1', readingXml(() => beyondLatin1(xml), beyondLatin1(json))],
    ['with prefixes', readingXml(marshalled({ namespaces: { [NAMESPACE]: 'o' } }))],
    ['from bytes', readingXml(() => Buffer.from(xml))],
    ['after 200 other types', readingXml(afterOtherTypes(xml))],
  ].map(([name, race]) => [`\`unmarshal\`, ${name}`, 'fast-xml-parser', race]),
  ['`fromJsonStream`', '`fromJson`', readingStream(json, fromJsonStream, 'orders', fromJson)],
  ['`unmarshalStream`', '`unmarshal`', readingStream(xml, unmarshalStream, 'batch/order', unmarshal)],
  ['`toJsonStream`', '`toJson`', writingStream(toJsonStream, toJson, (all) => assert.equal(`{"orders":${all}}`, json))],
  [
    '`marshalStream`',
    '`marshal`',
    writingStream(
      (items) => marshalStream(items, { root: 'batch', namespace: NAMESPACE }),
      marshal,
      (all) => assert.equal(all, xml),
    ),
  ],
];
