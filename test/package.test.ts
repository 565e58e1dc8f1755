import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT, scratchFolder } from './support/processes';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const folder = scratchFolder();

beforeAll(() => {
  // A copy without scripts is packed, since packing the checkout would rebuild it under the other suites.
  const copy = join(folder, 'copy');
  for (const path of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execFileSync('npm', ['pack', '--silent'], {
    cwd: copy,
    encoding: 'utf8',
    shell: process.platform === 'win32',
  }).trim();
  const installed = join(folder, 'node_modules/treebind');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(copy, tarball), '--strip-components=1', '-C', installed]);
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    mkdirSync(join(folder, 'node_modules', name, '..'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
});

const run = (...args) => node(['--disallow-code-generation-from-strings', ...args], folder);

test('the tarball runs the example', () => {
  cpSync(join(ROOT, 'examples/delivery-note'), join(folder, 'example'), { recursive: true });
  const output = run('example/main.mjs');
  expect(output).toContain('$.parcels[1].kilograms: expected a number of at most 31.5, found 186');
  expect(output).toContain('<Unit sscc="340123450000000024">');
  expect(output).toContain('"DeclaredValue": 1480.00');
});

test.each(Object.keys(manifest.exports).filter((entry) => manifest.exports[entry].import))(
  '%s has the same names through import and require',
  (entry) => {
    const name = JSON.stringify(`treebind${entry.slice(1)}`);
    const required = run('-p', `Object.keys(require(${name})).sort().join()`);
    expect(required).not.toBe('');
    expect(run('-e', `import(${name}).then((names) => console.log(Object.keys(names).sort().join()))`)).toBe(required);
  },
);

test('the tarball runs the example of two partners', () => {
  cpSync(join(ROOT, 'examples/two-partners'), join(folder, 'partners'), { recursive: true });
  const [retail, wholesale] = run('partners/main.mjs').split('</item>');
  expect(retail).toContain('<price currency="EUR">19.90</price>');
  expect([retail.includes('11.20'), wholesale.includes('"@EK": 11.20')]).toEqual([false, true]);
});

test('a required copy reads bindings and documents', () => {
  const script = `class Jar { n = 0 } const { createContext } = require('treebind'); const { parseBindings } = require('treebind/bindings');
    const context = createContext({ classes: { Jar }, bindings: [parseBindings('<bindings xmlns="urn:treebind:bindings" version="1"><type name="Jar"><xml root="j"/></type></bindings>')] });
    context.toJson(context.unmarshal('<j><n>2</n></j>'))`;
  expect(run('-p', script)).toBe('{"n":2}');
});
