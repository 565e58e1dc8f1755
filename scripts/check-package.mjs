// Packs the built package, and has publint and arethetypeswrong judge every entry point of the tarball.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './project.mjs';

const folder = mkdtempSync(join(tmpdir(), 'treebind-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const npm = (...args) => run('npm', args, { shell: process.platform === 'win32' });

npm('pack', '--ignore-scripts', '--silent', '--pack-destination', folder);
const tarball = join(folder, readdirSync(folder)[0]);
npm('exec', '--no', '--', 'publint', 'run', tarball, '--strict');
npm('exec', '--no', '--', 'attw', tarball, '--profile', 'strict', '--format', 'table-flipped', '--no-definitely-typed');
