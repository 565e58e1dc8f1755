import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = new URL('../docs/performance.md', import.meta.url);

export function table(rows) {
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

/** Puts a section between its two marks in the manual. */
export function writeSection(name, text) {
  const marked = new RegExp(`(<!-- ${name} -->).*?(<!-- end -->)`, 's');
  const page = readFileSync(PAGE, 'utf8');
  if (!marked.test(page)) throw new Error(`docs/performance.md has no section ${name}`);
  writeFileSync(
    PAGE,
    page.replace(marked, (_, start, end) => `${start}\n\n${text}\n\n${end}`),
  );
}
