// The shells of Windows pass invoices/*.xml on as it is.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The files that `*` and `?` in the last name of a path match. A path that exists or matches nothing stands for itself. */
export function expandPattern(path: string): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  if (!/[*?]/.test(name) || existsSync(path)) return [path];
  const source = name.replace(/\*+|[$()+.?[\\\]^{|}]/g, (own) =>
    own[0] === '*' ? '.*' : own === '?' ? '.' : `\\${own}`,
  );
  const pattern = new RegExp(
    `^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`,
    process.platform === 'win32' ? 'isu' : 'su',
  );
  const found = filesIn(folder).filter((own) => pattern.test(own));
  return found.length > 0 ? found.sort().map((own) => join(folder, own)) : [path];
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [] : entry.name));
  } catch {
    // Reading the path then tells what is wrong with it.
    return [];
  }
}
