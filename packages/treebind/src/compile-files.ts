import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILE_RULES, type CompileOptions, compile, HEADER } from '@treebind/compiler';
import { BindingError, checkOptions, describeThrown, type Issue, refuse, rules } from '@treebind/core';
import { fileResolver, type LoadSchemaOptions, readSources } from './load-schema';

export interface CompileFilesOptions extends CompileOptions, LoadSchemaOptions {
  /** The folder to write to. */
  readonly out: string;
  /** Writes nothing, and only tells what is stale. */
  readonly check?: boolean;
}

export interface CompileFilesResult {
  /** The files that were written or removed, or with `check`, would be. */
  readonly changed: readonly string[];
  readonly warnings: readonly Issue[];
}

/** Has a digest of each file that was written, so that only such a one, unchanged, is ever removed. */
const MANIFEST = 'treebind-files.json';

/**
 * Does what `treebind compile` does.
 * @example compileFiles('invoice.xsd', { out: 'src/invoice' });
 */
export function compileFiles(
  paths: string | URL | readonly (string | URL)[],
  options: CompileFilesOptions,
): CompileFilesResult {
  const { out, check, catalog, ...others } = checkOptions(options, {
    ...COMPILE_RULES,
    out: rules.text,
    check: rules.flag,
    catalog: rules.anything,
  });
  if (!out) refuse('usage', 'the out option must name the folder to write to');
  const { files, warnings } = compile(readSources(paths), { ...others, resolve: fileResolver(options) });
  try {
    return { changed: update(out, files, check ?? false), warnings };
  } catch (cause) {
    throw cause instanceof BindingError
      ? cause
      : new BindingError([
          {
            code: 'usage',
            message: `the folder cannot be written: ${describeThrown(cause)}`,
            path: '$',
            file: out,
            cause,
          },
        ]);
  }
}

function update(out: string, files: Readonly<Record<string, string>>, isDry: boolean): string[] {
  // A checkout may have changed the line ends.
  const read = (name: string): string | undefined =>
    existsSync(join(out, name)) ? readFileSync(join(out, name), 'utf8').replaceAll('\r\n', '\n') : undefined;
  const digests = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, digestOf(text)]));
  const wanted = { ...files, [MANIFEST]: `${JSON.stringify({ version: 1, files: digests }, undefined, 2)}\n` };
  const stale = Object.entries(wanted).filter(([name, text]) => read(name) !== text);
  const foreign = stale.find(([name]) => name !== MANIFEST && read(name)?.startsWith(HEADER) === false);
  if (foreign)
    refuse(
      'usage',
      `${join(out, foreign[0])} was not generated, and would be overwritten; move it, or choose another folder`,
    );
  const left = writtenBefore(read(MANIFEST))
    .filter(([name, digest]) => !Object.hasOwn(files, name) && digestOf(read(name) ?? '') === digest)
    .map(([name]) => name);
  if (!isDry) {
    mkdirSync(out, { recursive: true });
    for (const [name, text] of stale) writeFileSync(join(out, name), text);
    for (const name of left) rmSync(join(out, name));
  }
  return [...stale.map(([name]) => name), ...left].map((name) => join(out, name));
}

function writtenBefore(manifest: string | undefined): [string, unknown][] {
  try {
    return Object.entries(JSON.parse(manifest ?? '').files).filter(([name]) => /^[^\\/]+\.ts$/.test(name));
  } catch {
    return [];
  }
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}
