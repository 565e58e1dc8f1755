// From a page of the manual to a module for each of its samples.
import MarkdownIt from 'markdown-it';
import ts from 'typescript';
import { withChecks } from './stated-results';

const LANGUAGES = { ts: /^([cm]?tsx?|typescript)$/i, js: /^([cm]?jsx?|javascript)$/i };

/**
 * A sample sees what the earlier ones of its page declare or import, unless it declares that name itself. It keeps the
 * line numbers of the page. A block that has a file name after its language is also written as that file.
 */
export function readPage(markdown) {
  const page = { samples: [], files: {}, results: [], faults: [] };
  const providers = new Map();
  for (const { type, info, content, map } of new MarkdownIt().parse(markdown, {})) {
    if (type !== 'fence' && type !== 'code_block') continue;
    const [language, file] = info.trim().split(/\s+/);
    const line = map[0] + 1;
    const extension = Object.keys(LANGUAGES).find((key) => LANGUAGES[key].test(language));
    if (/^[\w-]+(\.\w+)+$/.test(file ?? '')) page.files[file] = content;
    if (!extension) {
      if (/^import .* from ['"]/m.test(content)) page.faults.push(`line ${line}: code must be marked as ts or js`);
      continue;
    }
    if (/@ts-(ignore|nocheck)/.test(content)) page.faults.push(`line ${line}: a sample may not turn the compiler off`);
    const name = `line-${line}`;
    const source = ts.createSourceFile(
      `${name}.${extension}`,
      '\n'.repeat(line) + content,
      ts.ScriptTarget.Latest,
      true,
    );
    const own = source.statements.flatMap(namesOf);
    const imports = [...providers]
      .filter(([known]) => !own.includes(known))
      .map(([known, provider]) => `import { ${known} } from './${provider}.js';`);
    const exported = source.statements.filter(isExported).flatMap(namesOf);
    const exports = `export { ${[...new Set(own)].filter((key) => !exported.includes(key)).join(', ')} };\n`;
    page.samples.push({ name, extension, code: imports.join(' ') + withChecks(source, page) + exports });
    for (const known of own) providers.set(known, name);
  }
  return page;
}

function isExported(statement) {
  const kinds = statement.modifiers?.map(({ kind }) => kind) ?? [];
  return kinds.includes(ts.SyntaxKind.ExportKeyword) && !kinds.includes(ts.SyntaxKind.DefaultKeyword);
}

/** The names that a statement, or a part of one, declares. */
function namesOf(node) {
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
  if (ts.isImportDeclaration(node)) return [node.importClause?.name, node.importClause?.namedBindings].flatMap(namesOf);
  return node.elements ? node.elements.flatMap(namesOf) : namesOf(node.name);
}
