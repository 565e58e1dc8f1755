import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { root } from './project.mjs';

/** Each entry point of package.json: its specifier, its built module, and the sorted names of its values and types. */
export function entryPoints() {
  const { name, exports } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
  const entries = Object.entries(exports)
    .filter(([, target]) => target.import)
    .map(([path, target]) => ({ specifier: name + path.slice(1), module: target.import }))
    .sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
  const typesOf = ({ module }) => fileURLToPath(new URL(module.replace(/\.js$/, '.d.ts'), root));
  const program = ts.createProgram(entries.map(typesOf), { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return entries.map((entry) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));
    return { ...entry, names: symbols.map((symbol) => symbol.name).sort() };
  });
}
