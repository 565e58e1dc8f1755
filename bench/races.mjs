// treebind against each peer, on the workload. A race checks both results, and gives treebind's work and the peer's.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { createContext, fromJson, marshal, toJson, unmarshal } from 'treebind';
import { loadSchema } from 'treebind/node';
import { joined } from './measure.mjs';
import { Batch, Order } from './model.mjs';
import { orders, text } from './orders.mjs';

const [json, xml] = [text('json', 4000), text('xml', 4000)];
const load = (peer) => import(`./peers/${peer}.mjs`);
const assertIsWorkload = (document) => assert.equal(toJson(unmarshal(document, Batch)), json);

const readingJson = (peer) => async () => {
  const { read } = await load(peer);
  for (const batch of [read(json), fromJson(json, Batch)]) assert.equal(JSON.stringify(batch), json);
  return [() => fromJson(json, Batch), () => read(json)];
};

const writingJson = (peer) => async () => {
  const { read, write } = await load(peer);
  const batch = fromJson(json, Batch);
  // A peer with classes of its own writes those.
  const theirs = read && read !== JSON.parse ? read(json) : batch;
  for (const written of [write(theirs), toJson(batch)]) assert.equal(written, json);
  return [() => joined(toJson(batch)), () => joined(write(theirs))];
};

const readingXml = (peer) => async () => {
  const { read, write } = await load(peer);
  for (const document of [xml, write(read(xml))]) assertIsWorkload(document);
  return [() => unmarshal(xml, Batch), () => read(xml)];
};

const writingXml = (peer) => async () => {
  const { read, write } = await load(peer);
  const [batch, theirs] = [fromJson(json, Batch), read(xml)];
  assert.equal(marshal(batch), xml);
  assertIsWorkload(write(theirs));
  return [() => joined(marshal(batch)), () => joined(write(theirs))];
};

function oneAtATime() {
  const messages = Array.from(orders(4000), (order) => JSON.stringify(order));
  const ours = () => messages.map((message) => fromJson(message, Order));
  assert.equal(JSON.stringify({ orders: ours() }), json);
  return [ours, () => messages.map((message) => JSON.parse(message))];
}

async function validating() {
  const { read } = await load('libxml2-wasm');
  const context = createContext({ bindings: [loadSchema(fileURLToPath(new URL('orders.xsd', import.meta.url)))] });
  assertIsWorkload(context.marshal(context.unmarshal(xml)));
  for (const check of [read, (document) => context.unmarshal(document)])
    assert.throws(() => check(xml.replace('<zip>0', '<zip>x')));
  return [() => context.unmarshal(xml), () => read(xml)];
}

export const RACES = [
  ['`fromJson`', '`JSON.parse`', readingJson('built-in')],
  ['`fromJson`, one order at a time', '`JSON.parse`', oneAtATime],
  ['`fromJson`', 'zod', readingJson('zod')],
  ['`fromJson`', 'class-transformer', readingJson('class-transformer')],
  ['`fromJson`', 'TypedJSON', readingJson('typedjson')],
  ['`toJson`', '`JSON.stringify`', writingJson('built-in')],
  ['`toJson`', 'fast-json-stringify', writingJson('fast-json-stringify')],
  ['`toJson`', 'class-transformer', writingJson('class-transformer')],
  ['`toJson`', 'TypedJSON', writingJson('typedjson')],
  ['`unmarshal`', 'fast-xml-parser', readingXml('fast-xml-parser')],
  ['`unmarshal`', 'xml2js', readingXml('xml2js')],
  ['`unmarshal`', 'Jsonix', readingXml('jsonix')],
  ['`unmarshal` with an XSD', 'libxml2-wasm', validating],
  ['`marshal`', 'fast-xml-parser', writingXml('fast-xml-parser')],
  ['`marshal`', 'xml2js', writingXml('xml2js')],
  ['`marshal`', 'Jsonix', writingXml('jsonix')],
];
