import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import { linkedProject, node, ROOT, tsc } from './support/processes';

const folder = linkedProject();
const main = readFileSync(join(__dirname, 'fixtures/tooling/main.ts'), 'utf8');
const write = (file, text) => writeFileSync(join(folder, file), text);
const run = (code, env) => {
  write('run.mjs', code);
  return node(['--disallow-code-generation-from-strings', 'run.mjs'], folder, env);
};
const withEsbuild = (code, compilerOptions, minify) =>
  esbuild.transformSync(code, { loader: 'ts', target: 'es2022', minify, tsconfigRaw: { compilerOptions } }).code;

const COMPILERS = {
  tsc(source, legacy, define) {
    write('main.mts', source);
    expect(
      tsc(
        [
          'main.mts',
          '--skipLibCheck',
          '--experimentalDecorators',
          `${legacy}`,
          '--useDefineForClassFields',
          `${define}`,
        ],
        folder,
      ),
    ).toBe('');
    return readFileSync(join(folder, 'main.mjs'), 'utf8');
  },
  esbuild: (source, legacy, define) =>
    withEsbuild(source, { experimentalDecorators: legacy, useDefineForClassFields: define }),
  'esbuild, minified': (source, legacy, define) =>
    withEsbuild(source, { experimentalDecorators: legacy, useDefineForClassFields: define }, true),
  SWC(source, legacy, define) {
    const transform = {
      useDefineForClassFields: define,
      ...(legacy ? { legacyDecorator: true } : { decoratorVersion: '2023-11' }),
    };
    return swc.transformSync(source, {
      jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
    }).code;
  },
  Babel(source, legacy, define) {
    const plugins = [
      ['@babel/plugin-proposal-decorators', { version: legacy ? 'legacy' : '2023-11' }],
      ...(legacy ? ['@babel/plugin-transform-class-properties'] : []),
    ];
    return babel.transformSync(source, {
      cwd: ROOT,
      filename: 'main.ts',
      presets: ['@babel/preset-typescript'],
      plugins,
      assumptions: { setPublicClassFields: !define },
    }).code;
  },
};

describe.each(Object.keys(COMPILERS))('built by %s', (name) => {
  test.each([
    [false, true],
    [false, false],
    [true, true],
    [true, false],
  ])('with legacy decorators %p and defined fields %p, the output is the same', (legacy, define) => {
    expect(run(COMPILERS[name](main, legacy, define))).toBe(
      '{"id":2,"mm":7.50,"parts":[{"id":3}]} {"id":1} <bolt id="2"><mm>7.50</mm><parts id="3"/></bolt>',
    );
  });
});

// With decorators of version 2023-11, SWC's own accessors of private fields throw.
test.each(['tsc', 'esbuild', 'Babel'])('built by %s, a mapped #private field is bound and no other', (name) => {
  const source = `import { Field, fromJson, t, toJson } from 'treebind';
    class Card { @Field(t.string) #pin = '0000'; #salt = 'salt'; secrets() { return this.#pin + this.#salt; } }
    console.log(toJson(new Card()), fromJson('{"pin":"0042","salt":"x"}', Card).secrets());`;
  expect(run(COMPILERS[name](source, false, true))).toBe('{"pin":"0000"} 0042salt');
});

test.each([
  ['standard', 'mts', 'false'],
  ['legacy', 'cts', 'true'],
])('a type that disagrees with its field does not compile under %s decorators', (_, extension, legacy) => {
  copyFileSync(join(__dirname, 'fixtures/types/agreement.ts'), join(folder, `agreement.${extension}`));
  expect(tsc([`agreement.${extension}`, '--noEmit', '--experimentalDecorators', legacy], folder)).toBe('');
});

test.each(['Hen', 'Egg'])('classes that refer to each other load, %s first', (first) => {
  for (const [name, other] of [
    ['Hen', 'Egg'],
    ['Egg', 'Hen'],
  ]) {
    const code = `import { Field, t } from 'treebind'; import { ${other} } from './${other}.mjs';
      export class ${name} { @Field(t.optional(t.lazy(() => ${other}))) from; }`;
    write(`${name}.mjs`, withEsbuild(code, {}));
  }
  expect(
    run(
      `import { fromJson } from 'treebind'; import { ${first} } from './${first}.mjs'; console.log(fromJson('{"from":{"from":{}}}', ${first}).from.from instanceof ${first});`,
    ),
  ).toBe('true');
});

test('a required copy and an imported one agree', () => {
  write(
    'jar.cjs',
    withEsbuild(
      "const tb = require('treebind'); class Jar { @tb.XmlAttribute(tb.t.date) at = new Date(0); } module.exports = { Jar, tb };",
      {},
    ),
  );
  const code = `import { BindingError, marshal } from 'treebind'; import jar from './jar.cjs';
    try { jar.tb.fromJson('{'); } catch (error) { console.log(jar.tb.marshal !== marshal, error instanceof BindingError, marshal(new jar.Jar(), { fragment: true })); }`;
  expect(run(code)).toBe('true true <jar at="1970-01-01T00:00:00.000Z"/>');
});

test.each(['Pacific/Kiritimati', 'America/St_Johns'])('no result depends on the zone %s', (TZ) => {
  const code = `import { fromJson, t, toJson } from 'treebind'; const type = t.tuple([t.isoDate, t.isoDateTime, t.date]);
    console.log(toJson(fromJson('["2031-02-01","2031-02-01T00:30:00","2031-02-01T00:30:00"]', type), { type }));`;
  expect(run(code, { TZ })).toBe('["2031-02-01","2031-02-01T00:30:00","2031-02-01T00:30:00.000Z"]');
});

describe('a bundle for browsers', () => {
  const bundle = (names) =>
    esbuild.buildSync({
      stdin: { contents: `export { ${names} } from 'treebind';`, resolveDir: folder },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text;

  test('that uses only JSON has no XML code, and does not grow unnoticed', () => {
    const code = bundle('toJson, fromJson, t, Field');
    expect(code).not.toContain('xmlns');
    expect(gzipSync(code).length).toBeLessThan(54 * 1024);
  });

  test('that uses both formats does not grow unnoticed', () => {
    const code = bundle('createContext, t, Field');
    expect(code).toContain('xmlns');
    expect(gzipSync(code).length).toBeLessThan(103 * 1024);
  });
});
