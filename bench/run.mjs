// npm run bench -- [SECTION...] [--citm FILE] [--schema FILE --document FILE] [--write]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { inNewProcess, median } from './measure.mjs';
import { text } from './orders.mjs';
import { table, writeSection } from './report.mjs';

const file = { type: 'string' };
const { values: options, positionals } = parseArgs({
  options: { citm: file, schema: file, document: file, write: { type: 'boolean' } },
  allowPositionals: true,
});

const figure = (value) => value.toFixed(value < 10 ? 1 : 0);
const repeated = (count, work) => Array.from({ length: count }, work);

async function race(module) {
  const { RACES } = await import(module);
  return RACES.flatMap(([work, peer, , needs], index) => {
    if (needs && !options[needs]) return [];
    const runs = repeated(3, () => inNewProcess('race.mjs', [module, index, options[needs] ?? '']));
    return [{ work, peer, ms: median(runs.map(({ ms }) => ms)), ratio: median(runs.map(({ ratio }) => ratio)) }];
  });
}

const ratios = (rows) =>
  table([
    ['Work', 'ms', 'Peer', 'Speed against it'],
    ...rows.map(({ work, ms, peer, ratio }) => [work, figure(ms), peer, `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`]),
  ]);

async function charted(module, picture) {
  const rows = await race(module);
  const { chartOf } = await import('./peers/chart.mjs');
  if (options.write) writeFileSync(new URL(`../docs/${picture}`, import.meta.url), await chartOf(rows));
  return ratios(rows);
}

const READERS = {
  json: ['treebind', 'built-in', 'zod', 'class-transformer', 'typedjson'],
  xml: ['treebind', 'fast-xml-parser', 'xml2js', 'jsonix', 'libxml2-wasm'],
};

function footprints(folder, format) {
  const input = join(folder, format);
  writeFileSync(input, text(format, 40_000));
  let ours;
  return READERS[format].map((library) => {
    const starts = repeated(9, () => inNewProcess('footprint.mjs', ['start', library, format]));
    const peak = median(
      repeated(3, () => inNewProcess('footprint.mjs', ['memory', library, format, input], ['--expose-gc'])),
    );
    ours ??= peak;
    const times = ['imported', 'first'].map((key) => figure(median(starts.map((start) => start[key]))));
    return [format.toUpperCase(), library, ...times, figure(peak), `${(peak / ours).toFixed(1)}×`];
  });
}

const SECTIONS = {
  machine: () =>
    `Node ${process.version} on ${cpus().length} cores of an ${cpus()[0].model.trim()}, ${process.platform}.`,

  peers: () => charted('./races.mjs', 'peers.svg'),

  variations: () => charted('./variations.mjs', 'variations.svg'),

  sizes: () =>
    table([
      ['ms for', '400 orders', '4,000', '40,000'],
      ...['fromJson', 'toJson', 'unmarshal', 'marshal'].map((operation) => [
        `\`${operation}\``,
        ...inNewProcess('sizes.mjs', [operation]).map(figure),
      ]),
    ]),

  footprint() {
    const folder = mkdtempSync(join(tmpdir(), 'treebind-bench-'));
    try {
      return table([
        ['Format', 'Reader', 'Import, ms', 'First call, ms', 'Peak memory, MB', 'Against treebind'],
        ...Object.keys(READERS).flatMap((format) => footprints(folder, format)),
      ]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },

  schema() {
    const { schema, document } = options;
    if (!schema || !document) return undefined;
    const ms = median(repeated(7, () => inNewProcess('first-schema.mjs', [schema, document])));
    return `Loading ${basename(schema)} and reading one document takes a new process ${figure(ms)} ms.`;
  },

  bundles: async () => (await import('./bundles.mjs')).bundles(),

  growth: async () => (await import('./scaling.mjs')).growth(),
};

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`no section ${unknown}; there are ${Object.keys(SECTIONS).join(', ')}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const section = await SECTIONS[name]();
  if (section === undefined) continue;
  console.log(`${section}\n`);
  if (options.write) writeSection(name, section);
}
