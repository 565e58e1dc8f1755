import { readFileSync, statSync } from 'node:fs';
import { resolve as absolute, dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Bindings, checkOptions, rules } from '@treebind/core';
import {
  catalogResolver,
  type ParseSchemaOptions,
  parseSchema,
  SCHEMA_RULES,
  type SchemaSource,
} from '@treebind/schema';
import { readFile } from './load';

export interface LoadSchemaOptions extends ParseSchemaOptions {
  /** An OASIS XML catalog, which maps locations, public identifiers and namespaces to files. */
  readonly catalog?: string | URL;
}

/**
 * Reads XSDs or a DTD as bindings that also validate. What they refer to comes from `resolve`, the catalog or a relative path, in this order.
 * @example createContext({ bindings: [loadSchema('invoice.xsd')] }).unmarshal(bytes);
 */
export function loadSchema(paths: string | URL | readonly (string | URL)[], options: LoadSchemaOptions = {}): Bindings {
  const { catalog, ...others } = checkOptions(options, { ...SCHEMA_RULES, catalog: rules.anything });
  return parseSchema(readSources(paths), { ...others, resolve: fileResolver(options) });
}

export function readSources(paths: string | URL | readonly (string | URL)[]): SchemaSource[] {
  return [paths]
    .flat()
    .map(readFile)
    .map(({ file, bytes }) => ({ location: absolute(file), content: bytes }));
}

export function fileResolver({ catalog, resolve }: LoadSchemaOptions): ParseSchemaOptions['resolve'] {
  const lookUp = catalog
    ? catalogResolver(pathToFileURL(readFile(catalog).file).href, (url) => fileAt(url, '')?.content)
    : undefined;
  return (request) => resolve?.(request) ?? fileAt(lookUp?.(request), '') ?? fileAt(request.location, request.base);
}

/** Undefined for anything but a regular file on this machine. */
function fileAt(location: string | undefined, base: string): SchemaSource | undefined {
  if (location === undefined || /^[\\/]{2}/.test(location)) return undefined;
  try {
    const url = new URL(location, pathToFileURL(base || '.'));
    if (url.protocol !== 'file:' || url.host !== '') return undefined;
    // A location is a URI, but people also write the plain names of files, with a # or a % in them.
    const file = [absolute(dirname(base), location), url].find((path) =>
      statSync(path, { throwIfNoEntry: false })?.isFile(),
    );
    return file
      ? { location: typeof file === 'string' ? file : fileURLToPath(file), content: readFileSync(file) }
      : undefined;
  } catch {
    return undefined;
  }
}
