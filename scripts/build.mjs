// Builds dist/. It writes only to standard error, since npm pack prints its result on standard output.
import { rmSync, writeFileSync } from 'node:fs';
import { node, root, sourcesDigest } from './project.mjs';

for (const folder of ['dist', 'build']) rmSync(new URL(folder, root), { recursive: true, force: true });
node('scripts/bindings-schema/compile.mjs');
node('node_modules/typescript/bin/tsc');
node('node_modules/rollup/dist/bin/rollup', '--config', '--failAfterWarnings', '--silent');
writeFileSync(new URL('build/digest', root), sourcesDigest());
