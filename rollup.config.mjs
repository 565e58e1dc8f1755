import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import swc from '@rollup/plugin-swc';
import { dts } from 'rollup-plugin-dts';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = readdirSync('packages/treebind/src/entries').map((file) => file.replace(/\.ts$/, ''));
const inputs = (folder, extension) =>
  Object.fromEntries(entries.map((name) => [name, `${folder}/treebind/src/entries/${name}${extension}`]));
const external = (id) =>
  id.startsWith('node:') ||
  Object.keys({ ...dependencies, ...peerDependencies }).some((name) => `${id}/`.startsWith(`${name}/`));

/** A chunk for each workspace, and one for each file of the outermost, lets a bundler drop whole what a program does not use. */
function manualChunks(id) {
  const [, workspace, file] = /packages[\\/]([\w-]+)[\\/]src[\\/]([\w-]+)/.exec(id) ?? [];
  if (workspace === 'cli') return undefined;
  // Each of its folders loads another library.
  if (workspace === 'interop') return `interop-${file}`;
  if (workspace !== 'treebind') return workspace;
  return file === 'entries' ? undefined : `api-${file}`;
}

const output = (format, extension, rest) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name].${extension}`,
  generatedCode: 'es2015',
  minifyInternalExports: false,
  hoistTransitiveImports: false,
  ...rest,
});

const workspaceTypes = {
  name: 'workspace-types',
  resolveId: (id) => {
    const [scope, workspace, folder = '.'] = id.split('/');
    return scope === '@treebind' ? resolve(`build/types/${workspace}/src/${folder}/index.d.ts`) : null;
  },
};

/** The command shares its chunks with the library, but runs only as an ES module. */
const withoutCommand = {
  name: 'without-command',
  generateBundle(_, bundle) {
    delete bundle['cli.cjs'];
  },
};

export default [
  {
    input: { ...inputs('packages', '.ts'), cli: 'packages/cli/src/index.ts' },
    external,
    plugins: [
      nodeResolve({ extensions: ['.ts', '.js'] }),
      swc({
        include: /\.ts$/,
        swc: { jsc: { target: 'es2022', loose: false, transform: { useDefineForClassFields: false } }, env: undefined },
      }),
    ],
    output: [output('es', 'js', { manualChunks }), output('cjs', 'cjs', { manualChunks, plugins: [withoutCommand] })],
  },
  {
    input: inputs('build/types', '.d.ts'),
    external,
    // Option types that only other types extend are not exported, on purpose.
    onwarn: (warning, warn) => /private shared type/.test(warning.message) || warn(warning),
    plugins: [workspaceTypes, dts({ respectExternal: true })],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
