import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

export const root = new URL('../', import.meta.url);

/** Runs a command in the project's root, and exits with it if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function node(...args) {
  run(process.execPath, args);
}

/** Changes whenever anything that the build reads does. */
export function sourcesDigest() {
  const sources = readdirSync(new URL('packages', root), { recursive: true })
    .filter((file) => /\.ts$/.test(file) && !/\.test\.|generated|node_modules/.test(file))
    .map((file) => `packages/${file}`);
  const hash = createHash('sha256');
  for (const file of [
    'package.json',
    'rollup.config.mjs',
    'scripts/bindings-schema/vocabulary.mjs',
    ...sources.sort(),
  ]) {
    hash.update(file).update(readFileSync(new URL(file, root)));
  }
  return hash.digest('hex');
}
