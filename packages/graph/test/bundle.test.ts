import { buildSync } from 'esbuild';
import { linkedProject } from '../../../test/support/processes';

const folder = linkedProject();

const bundle = (contents) =>
  buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, minify: true, format: 'esm', write: false })
    .outputFiles[0].text;

// Minifying keeps strings and the names of properties.
const COPIES = 'among the arguments of its own creator';
const DIFFS = 'maxEditLength';
const PATCHES = 'a JSON Pointer such as';
const SESSIONS = 'unit of work';
const CHANGE_SETS = 'urn:treebind:changes';
const PARTS = [COPIES, DIFFS, PATCHES, SESSIONS, CHANGE_SETS];

function partsIn(contents) {
  const code = bundle(contents);
  return PARTS.filter((part) => code.includes(part));
}

test('a bundle of treebind/graph has all of its parts', () =>
  expect(partsIn("export * from 'treebind/graph';")).toEqual(PARTS));

test.each(['treebind', 'treebind/json', 'treebind/xml', 'treebind/http', 'treebind/schema'])(
  'a bundle of all of %s has none of them',
  (entry) => expect(partsIn(`export * from '${entry}';`)).toEqual([]),
);

test.each([
  ['Version', []],
  ['copy, equals', [COPIES]],
  ['diff, applyPatch', [COPIES, DIFFS, PATCHES]],
])('a bundle of %s has only the parts for that', (names, parts) =>
  expect(partsIn(`export { ${names} } from 'treebind/graph';`)).toEqual(parts),
);
