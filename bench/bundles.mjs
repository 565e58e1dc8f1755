// What a program for browsers weighs.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { table } from './report.mjs';

const PROGRAMS = [
  ['JSON only', 'toJson, fromJson, t, Field'],
  ['Both formats and validation', 'toJson, fromJson, marshal, unmarshal, validate, t, Field'],
  ['Every operation', 'createContext, t, Field'],
];

function kilobytesOf(names) {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { ${names} } from 'treebind';`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return (gzipSync(outputFiles[0].contents).length / 1024).toFixed(0);
}

export const bundles = () =>
  table([
    ['Program', 'Imports', 'KB'],
    ...PROGRAMS.map(([program, names]) => [program, names.replace(/\w+/g, '`$&`'), kilobytesOf(names)]),
  ]);
