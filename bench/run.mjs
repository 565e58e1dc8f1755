// treebind beside untyped peers, interleaved in one process. A ratio is the peer's time over treebind's.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { define, fromJson, marshal, t, toJson, unmarshal } from 'treebind';
import { orders, text } from './orders.mjs';

const attribute = (type) => ({ type, xml: { as: 'attribute' } });
const repeated = (type, name) => ({ type: t.array(type), xml: { name } });
const mapped = (properties, xml) => define.unchecked(class {}, { properties, xml });

const Address = mapped({ street: t.string, city: t.string, zip: t.string });
const Line = mapped({ sku: attribute(t.string), title: t.string, quantity: t.int, price: t.number });
const Order = mapped({
  id: attribute(t.int),
  status: attribute(t.enum(['open', 'paid', 'shipped'])),
  placed: t.date,
  gift: t.boolean,
  customer: mapped({ name: t.string, email: t.string, address: Address }),
  lines: repeated(Line, 'line'),
});
const Batch = mapped({ orders: repeated(Order, 'order') }, { root: 'batch', namespace: 'urn:example:orders' });

const [json, xml] = [text('json', 4000), text('xml', 4000)];
const messages = [...orders(4000)].map((order) => JSON.stringify(order));
const batch = fromJson(json, Batch);
assert.equal(toJson(batch), json);
assert.equal(toJson(unmarshal(xml, Batch)), json);
assert.equal(marshal(batch), xml);

const parser = new XMLParser({
  ignoreAttributes: false,
  parseTagValue: false,
  processEntities: { maxTotalExpansions: 1e9, maxExpandedLength: 1e9 },
});
const builder = new XMLBuilder({ ignoreAttributes: false });
const untyped = parser.parse(xml);

/** The length in bytes is asked for, so that a string which is still in pieces pays for joining them. */
const ROWS = [
  ['fromJson', 'JSON.parse', () => fromJson(json, Batch), () => JSON.parse(json)],
  [
    'fromJson, one order at a time',
    'JSON.parse',
    () => messages.map((one) => fromJson(one, Order)),
    () => messages.map((one) => JSON.parse(one)),
  ],
  ['toJson', 'JSON.stringify', () => Buffer.byteLength(toJson(batch)), () => Buffer.byteLength(JSON.stringify(batch))],
  ['unmarshal', 'fast-xml-parser', () => unmarshal(xml, Batch), () => parser.parse(xml)],
  [
    'marshal',
    'fast-xml-parser',
    () => Buffer.byteLength(marshal(batch)),
    () => Buffer.byteLength(builder.build(untyped)),
  ],
];

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

console.log(`Node ${process.version}, ${cpus()[0].model}`);
for (const [name, peerName, ours, peer] of ROWS) {
  const ratios = Array.from({ length: 26 }, () => time(peer) / time(ours))
    .slice(5)
    .sort((a, b) => a - b);
  console.log(`${name}: ${ratios[10].toFixed(2)}× ${peerName}`);
}

// node bench/run.mjs SCHEMA DOCUMENT also times a new process that loads the schema and reads the document.
const [schema, document] = process.argv.slice(2);
if (document) {
  const script = `import { readFileSync } from 'node:fs'; import { createContext } from 'treebind'; import { loadSchema } from 'treebind/node';
    const start = performance.now();
    createContext({ bindings: [loadSchema(process.argv[1])] }).unmarshal(readFileSync(process.argv[2]));
    console.log(performance.now() - start);`;
  const times = Array.from({ length: 7 }, () =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', script, schema, document])),
  );
  console.log(`loading the schema and reading one document: ${times.sort((a, b) => a - b)[3].toFixed(0)} ms`);
}
