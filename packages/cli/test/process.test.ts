// What only a real process shows: modules, signals and pipes. These run the built command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { linkedProject, ROOT } from '../../../test/support/processes';
import { bindings, CRATES } from './command';

const folder = linkedProject();
const COMMAND = ['--disallow-code-generation-from-strings', join(ROOT, 'dist/cli.js')];
const STREAM = 'convert -s crates.xsd --select batch/crate';
const CRATE = '<crate><count>1</count></crate>';

for (const [name, text] of Object.entries({
  'crates.xsd': CRATES,
  'model.cjs': `const { define, t } = require('treebind');
    class Jar {} define(Jar, { xml: { root: 'jar' }, properties: { size: t.int } });
    class Service { constructor() { throw new Error('not data'); } }
    module.exports = { Jar, Service }; setInterval(() => {}, 1000);`,
  'context.mjs': `import { createContext } from 'treebind';
    class Jar { lidSize = 0; cost = 0 } export default createContext({ classes: { Jar }, naming: 'snake_case' });`,
  'partner.json': bindings({ Jar: { xml: { root: 'GLAS' }, properties: { cost: { transient: true } } } }),
  'broken.mjs': "import 'no-such-package';",
}))
  writeFileSync(join(folder, name), text);

const treebind = (line, input = '') =>
  spawnSync(process.execPath, [...COMMAND, ...line.split(' ')], {
    cwd: folder,
    input,
    encoding: 'utf8',
    timeout: 60_000,
  });

const start = (line) => spawn(process.execPath, [...COMMAND, ...line.split(' ')], { cwd: folder });

test('--version is that of the package', () => {
  expect(treebind('--version').stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
  );
});

test('a required module gives its mapped classes, and cannot keep the command running', () => {
  const { status, stdout } = treebind('schema model.cjs');
  expect([status, stdout.match(/(?<=complexType name=")\w+/g), stdout.includes('"size"')]).toEqual([0, ['Jar'], true]);
});

test('the context of a module holds on both sides of a conversion', () => {
  const { stdout } = treebind(
    'convert --module context.mjs --to-bindings partner.json --to xml --indent 0',
    '{"lid_size":3,"cost":9}',
  );
  expect(stdout).toContain('<GLAS><lid_size>3</lid_size></GLAS>');
});

test('a module that fails to load gets one line', () => {
  const { status, stderr } = treebind('schema broken.mjs');
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^broken\.mjs: error: the module cannot be loaded: .*no-such-package.*\n$/),
  ]);
});

test('items come before the input has ended, and a closed pipe ends the command quietly', async () => {
  const child = start(STREAM);
  const errors = child.stderr.toArray();
  child.stdin.write(`<batch>${CRATE}`);
  expect(String(await once(child.stdout, 'data'))).toBe('{"count":1}\n');
  await once(child.stdout.destroy(), 'close');
  child.stdin.write(CRATE);
  expect([await once(child, 'exit'), await errors]).toEqual([[0, null], []]);
});

test('an interrupt leaves the old output, and nothing beside it', async () => {
  const out = (name = '') => join(folder, 'out', name);
  mkdirSync(out());
  writeFileSync(out('crates.jsonl'), 'old');
  const child = start(`${STREAM} -o out/crates.jsonl`);
  const exit = once(child, 'exit');
  child.stdin.write(`<batch>${CRATE}`);
  while (child.exitCode === null && !readdirSync(out()).some((name) => statSync(out(name)).size > 3))
    await setTimeout(10);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect([readdirSync(out()), readFileSync(out('crates.jsonl'), 'utf8')]).toEqual([['crates.jsonl'], 'old']);
});

test('the command is built only in the form that the package runs', () =>
  expect(readdirSync(join(ROOT, 'dist')).filter((name) => name.startsWith('cli.'))).toEqual(['cli.js']));
