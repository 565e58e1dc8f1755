import { copyFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { linkedProject, node, ROOT, tsc } from '../../../test/support/processes';

const folder = linkedProject();
for (const name of ['zod', '@standard-schema'])
  symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');

test('types are inferred, under import and require', () => {
  const files = ['interop.mts', 'interop.cts'];
  for (const file of files) copyFileSync(join(ROOT, 'test/fixtures/types/interop.ts'), join(folder, file));
  expect(tsc([...files, '--noEmit', '--skipLibCheck'], folder)).toBe('');
});

test.each([
  ['treebind', ''],
  ['treebind/bindings', ''],
  ['treebind/zod', 'zod'],
  ['treebind/ajv', 'ajv'],
])('%s loads of zod and Ajv only "%s"', (entry, expected) => {
  const script = `require('${entry}'); ['ajv', 'zod'].filter((name) => Object.keys(require.cache).some((file) => file.includes(path.join('node_modules', name, path.sep)))).join()`;
  expect(node(['-p', script], folder)).toBe(expected);
});

test.each(["import('treebind/ajv')", "Promise.resolve(require('treebind/ajv'))"])('%s validates', (load) => {
  const script = `${load}.then((entry) => console.log(entry.compileJsonSchema({ format: 'email' }).validate('"x"').issues[0].code))`;
  expect(node(['-e', script], folder)).toBe('facet');
});
