// A project of a user's, with a folder for each page, that is compiled as one program.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { linkedProject, node, ROOT, tsc } from '../processes';
import { readPage } from './page';
import { agrees } from './stated-results';

const FIXTURES = join(ROOT, 'test/fixtures/samples');
const RECORDERS = `declare function recordResult<T>(line: number, value: T): T;
declare function recordThrown(line: number, error: unknown): void;`;

/**
 * Takes the text of each page by its name, and gives a function that lists what is wrong with the samples of one.
 * A page's folder starts as a copy of its fixtures, if it has any. A setup.mjs among these runs before the compiler.
 */
export function sampleProject(texts) {
  const folder = linkedProject();
  const pages = new Map(Object.entries(texts).map(([name, text]) => [name, readPage(text)]));
  let complaints: string[];

  beforeAll(() => {
    linkLibraries(folder);
    const files = [...pages].flatMap(([name, page]) => writePage(join(folder, 'src', name), name, page));
    const compilerOptions = {
      types: ['node'],
      allowJs: true,
      checkJs: true,
      skipLibCheck: true,
      rootDir: 'src',
      outDir: 'out',
    };
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'recorders.d.ts'), RECORDERS);
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, files: ['recorders.d.ts', ...files] }),
    );
    complaints = tsc(['--project', '.'], folder)
      .split(/\n(?! )/)
      .filter(Boolean);
    expect(complaints.filter((complaint) => !complaint.startsWith('src/'))).toEqual([]);
  });

  return (name) => {
    const page = pages.get(name);
    const faults = [...page.faults, ...complaints.filter((complaint) => complaint.startsWith(`src/${name}/`))];
    return faults.length > 0 || page.samples.length === 0 ? faults : runPage(folder, name, page);
  };
}

/** The workspaces are left out, so that only the public entry points can be reached. */
function linkLibraries(folder) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
}

function writePage(home, name, { files, samples }) {
  mkdirSync(home, { recursive: true });
  if (existsSync(join(FIXTURES, name))) cpSync(join(FIXTURES, name), home, { recursive: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(join(home, file), content);
  if (existsSync(join(home, 'setup.mjs'))) node(['setup.mjs'], home);
  return samples.map(({ name, extension, code }) => {
    const file = join(home, `${name}.${extension}`);
    writeFileSync(file, code);
    return file;
  });
}

function runPage(folder, name, { samples, results }) {
  const cwd = join(folder, 'src', name);
  const modules = samples.map((sample) => join(folder, 'out', name, `${sample.name}.js`));
  const { status, stderr, error } = spawnSync(process.execPath, [join(__dirname, 'run.mjs'), ...modules], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (status !== 0) return [`the samples failed: ${error ?? stderr}`];
  const records = JSON.parse(readFileSync(join(cwd, 'records.json'), 'utf8'));
  return results.flatMap(({ line, lines }) => {
    const own = records.filter((record) => record.line === line);
    const wrong = own.length === 0 ? { text: 'nothing' } : own.find((record) => !agrees(lines, record));
    return wrong
      ? [`line ${line}: states ${lines.join('\n')}, but gives ${wrong.thrown ?? wrong.text ?? wrong.printed}`]
      : [];
  });
}
