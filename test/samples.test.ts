import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/processes';
import { sampleProject } from './support/samples/project';

const paths = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((file) => `docs/${file}`)];
const PAGES = Object.fromEntries(
  paths
    .filter((path) => path.endsWith('.md'))
    .map((path) => [path.replace(/^docs\/|\.md$/g, ''), readFileSync(join(ROOT, path), 'utf8')]),
);

const fenced = (code, info = 'ts') => `\`\`\`${info}\n${code}\n\`\`\`\n`;

// Pages that show that the check can fail, each with what it must say.
const FAULTY = {
  'a-fragment': [fenced('toJson(7);'), /\(2,1\).*Cannot find name 'toJson'/],
  'a-loose-type': [fenced('export const twice = (n) => 2 * n;', 'js'), /implicitly has an 'any' type/],
  'a-private-import': [fenced("import { t } from '@treebind/core';"), /Cannot find module/],
  'a-throw-in-a-list': [
    `- Item\n\n${fenced("JSON.parse('{');", 'typescript skip').replace(/^/gm, '  ')}`,
    /SyntaxError/,
  ],
  'a-wrong-text': [fenced('const a = \'{"n":7.50}\';') + fenced('a; // {"n":7.5}'), /line 5: .* gives {"n":7.50}/],
  'a-wrong-value': [fenced('const list = [1n]; // a remark\n// [ 1 ]'), /gives \[ 1n \]/],
  'a-wrong-log': [fenced('console.log(1 + 1); // 3'), /gives 2/],
  'a-wrong-message': [fenced("BigInt('x');\n// SyntaxError: other"), /gives SyntaxError: Cannot convert/],
  'a-missing-throw': [fenced("BigInt('1');\n// SyntaxError: …"), /gives nothing/],
  'an-unreached-result': [fenced('function never() {\n  1 + 1; // 2\n}'), /gives nothing/],
  'a-stray-result': [fenced('class A {\n  n = 1; // {"n":1}\n}'), /no statement gives/],
  'a-silenced-compiler': [fenced('// @ts-nocheck'), /may not turn the compiler off/],
  'an-unmarked-sample': [fenced("import { t } from 'treebind';", ''), /must be marked/],
};

const faultsOf = sampleProject({
  ...PAGES,
  ...Object.fromEntries(Object.entries(FAULTY).map(([name, [text]]) => [name, text])),
});

test.each(Object.keys(PAGES))('the samples of %s compile, run and give what they state', (name) => {
  expect(faultsOf(name)).toEqual([]);
});

test.each(Object.keys(FAULTY))('%s is found', (name) => {
  expect(faultsOf(name)).toEqual([expect.stringMatching(FAULTY[name][1])]);
});
