import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, ROOT } from './support/processes';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The cells of each row whose first cell is code, in the section of a page with this heading. */
function rowsOf(page, heading) {
  const section = read(page)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  const rows = section?.match(/^\| `.*/gm) ?? [];
  return rows.map((row) =>
    row
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const namesIn = ([cell]) => Array.from(cell.matchAll(/`@?(\w+)[^`]*`/g), ([, name]) => name);

const entryPoints = JSON.parse(
  node(['-e', "import('./scripts/entry-points.mjs').then((it) => console.log(JSON.stringify(it.entryPoints())))"]),
);

test.each(entryPoints)(
  'the API reference describes the exports of $specifier, and no others',
  ({ specifier, names }) => {
    const rows = rowsOf('docs/api.md', `\`${specifier}\``);
    expect(rows.flatMap(namesIn).sort()).toEqual(names);
    expect(rows.filter(([, meaning]) => !meaning)).toEqual([]);
  },
);

test('every issue code has a cause and a cure', () => {
  const [, union] = /type IssueCode =([^;]+);/.exec(read('packages/core/src/issues/issue.ts'));
  const codes = Array.from(union.matchAll(/'([^']+)'/g), ([, code]) => `\`${code}\``);
  const rows = rowsOf('docs/errors.md', 'Troubleshooting');
  expect([...new Set(rows.map(([code]) => code))].sort()).toEqual(codes.sort());
  expect(rows.filter(([, cause, cure]) => !cause || !cure)).toEqual([]);
});
