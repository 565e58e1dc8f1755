// What a new process pays for one library: node footprint.mjs start|memory LIBRARY FORMAT [FILE]
import { readFileSync } from 'node:fs';
import { time } from './measure.mjs';
import { text } from './orders.mjs';

const [what, library, format, file] = process.argv.slice(2);

async function load() {
  if (library !== 'treebind') return (await import(`./peers/${library}.mjs`)).read;
  const { fromJson, unmarshal } = await import('treebind');
  const { Batch } = await import('./model.mjs');
  return (input) => (format === 'json' ? fromJson : unmarshal)(input, Batch);
}

let read;
const imported = await time(async () => (read = await load()));
if (what === 'start') {
  const input = text(format, 1);
  console.log(JSON.stringify({ imported, first: await time(() => read(input)) }));
} else {
  const input = readFileSync(file, 'utf8');
  globalThis.gc();
  const before = process.memoryUsage.rss();
  read(input);
  console.log((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20);
}
