// Times one operation at 1, 10 and 100 times the size: node sizes.mjs OPERATION
import { fromJson, marshal, toJson, unmarshal } from 'treebind';
import { median, time } from './measure.mjs';
import { Batch } from './model.mjs';
import { text } from './orders.mjs';

const [operation] = process.argv.slice(2);
const call = { fromJson, toJson, unmarshal, marshal }[operation];
const times = [];
for (const count of [400, 4000, 40_000]) {
  const document = text(operation === 'unmarshal' ? 'xml' : 'json', count);
  const reads = operation === 'unmarshal' || operation === 'fromJson';
  const args = reads ? [document, Batch] : [fromJson(document, Batch)];
  const runs = [];
  for (let run = 0; run < 11 + 80_000 / count; run++) runs.push(await time(() => call(...args)));
  times.push(median(runs));
}
console.log(JSON.stringify(times));
