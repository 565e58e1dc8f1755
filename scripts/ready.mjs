// Installs and builds what is missing or stale, so that npm start and npm test need nothing run before them.
import { existsSync, readFileSync } from 'node:fs';
import { node, root, run, sourcesDigest } from './project.mjs';

const exists = (path) => existsSync(new URL(path, root));
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

if (
  ![...Object.keys({ ...dependencies, ...devDependencies }), '@treebind/core'].every((name) =>
    exists(`node_modules/${name}`),
  )
) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    shell: process.platform === 'win32',
  });
}
if (
  !exists('dist') ||
  !exists('build/digest') ||
  readFileSync(new URL('build/digest', root), 'utf8') !== sourcesDigest()
)
  node('scripts/build.mjs');
