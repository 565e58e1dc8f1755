import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

/** A folder outside the checkout that goes when the suite ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'treebind-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A scratch folder in which `treebind` is the built package. */
export function linkedProject() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/treebind'), 'junction');
  return folder;
}

export function node(args, cwd = ROOT, env = {}) {
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, ...env } }).trim();
}

/** What the compiler prints; nothing where the files are sound. */
export function tsc(args, cwd) {
  try {
    return node(
      [
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--target',
        'es2022',
        '--module',
        'nodenext',
        ...args,
      ],
      cwd,
    );
  } catch (error) {
    return error.stdout;
  }
}
