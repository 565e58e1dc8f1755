// From the files that a command is given to a context.
import { resolve } from 'node:path';
import { kindOf } from '@treebind/compiler';
import { type Bindings, type Class, type Issue, type Model, refuse, simpleName } from '@treebind/core';
import { parseBindings } from '@treebind/treebind/bindings';
import { configurationOf } from '@treebind/treebind/call';
import { type Context, type ContextOptions, createContext } from '@treebind/treebind/context';
import { fileResolver } from '@treebind/treebind/load-schema';
import { parseSchema } from '@treebind/treebind/schema';
import { readFile } from '../files/input';
import { printIssues } from '../terminal/report';
import type { Session } from '../terminal/session';
import { isModule, loadModules } from './module';

export interface MappingFiles {
  readonly schema?: readonly string[];
  readonly bindings?: readonly string[];
  readonly module?: readonly string[];
  readonly catalog?: string;
}

export interface Mapping {
  readonly context: Context;
  /** What the modules gave. */
  readonly code: ContextOptions;
  /** Set where a schema is all that there is. */
  readonly onlySchema?: Bindings;
}

export function modelOf({ context }: Mapping, view: 'xml' | 'json' | 'validation'): Model {
  return configurationOf(context).model(view);
}

/** Tells modules by their names, and schemas from bindings by their content. */
export function sortInputs(paths: readonly string[]): Required<Omit<MappingFiles, 'catalog'>> {
  const kinds = paths.map((location) =>
    isModule(location) ? 'module' : kindOf({ location, content: readFile(location) }),
  );
  const ofKind = (...wanted: string[]): string[] => paths.filter((_, at) => wanted.includes(kinds[at]));
  return { module: ofKind('module'), schema: ofKind('schema'), bindings: ofKind('bindings', 'customization') };
}

export async function loadMapping(session: Session, files: MappingFiles): Promise<Mapping> {
  const { schema = [], bindings = [], module = [] } = files;
  if (schema.length + bindings.length + module.length === 0)
    refuse('usage', 'say what the document must be, with --schema, --bindings or --module');
  const { code, schemas } = await loadBase(files);
  const layers = await loadLayers(session, bindings);
  const context = await contextOf(code, [...schemas, ...layers]);
  return { context, code, onlySchema: layers.length + module.length === 0 ? schemas[0] : undefined };
}

/** What bindings files go on top of. */
export async function loadBase(files: MappingFiles): Promise<{ code: ContextOptions; schemas: Bindings[] }> {
  const { schema = [], bindings = [], module = [], catalog } = files;
  if (catalog !== undefined) readFile(catalog);
  const sources = schema.map((path) => ({ location: resolve(path), content: readFile(path) }));
  const schemas = sources.length > 0 ? [parseSchema(sources, { resolve: fileResolver({ catalog }) })] : [];
  return { schemas, code: await loadModules(module, bindings.length > 0) };
}

/** The mapping that writes what another has read. Its types are the other's classes of the same names. */
export async function loadTarget(session: Session, source: Mapping, paths: readonly string[]): Promise<Mapping> {
  const layers = await loadLayers(session, paths);
  const from = modelOf(source, 'validation');
  const made = [...from.sources.classes].filter(([, owner]) => from.sources.dynamic.has(owner));
  const shared = layers
    .flatMap(({ types }) => Object.keys(types ?? {}))
    .flatMap((name): [string, Class][] => {
      const same = made.find(([own]) => own === name) ?? made.find(([own]) => simpleName(own) === simpleName(name));
      return same ? [[name, same[1]]] : [];
    });
  const given = [...from.sources.classes].filter(([, owner]) => !from.sources.dynamic.has(owner));
  // With no class to say otherwise, the bindings list all that their documents may have.
  const closed = { version: 1, types: Object.fromEntries(shared.map(([name]) => [name, { access: 'declared' }])) };
  // --type names a class as the source does.
  const aliases = made.filter(([, owner]) => shared.some(([, other]) => other === owner));
  const code = { ...source.code, classes: Object.fromEntries([...given, ...shared, ...aliases]) };
  const target = { code, context: await contextOf(code, [...layers, closed as Bindings]) };
  const to = modelOf(target, 'validation');
  const dropped = [...new Map(shared)].flatMap(([name, owner]): Issue[] => {
    const kept = new Set(to.exactShapeOf(owner).properties.map(({ key }) => key));
    const message = 'the target bindings do not map it, so it is left out; to mean that, make it transient there';
    return from
      .exactShapeOf(owner)
      .properties.filter(({ key, reads }) => reads && !kept.has(key))
      .map(({ key }) => ({ code: 'mapping', message, path: `${name}.${key}`, file: paths.at(-1) }));
  });
  await printIssues(session.err, dropped, 'warning');
  return target;
}

export function readBindings(file: string): ReturnType<typeof parseBindings> {
  return parseBindings(readFile(file), { file });
}

export async function contextOf(code: ContextOptions, layers: readonly Bindings[]): Promise<Context> {
  const context = createContext({ ...code, bindings: [...(code.bindings ?? []), ...layers] });
  await context.ready;
  return context;
}

async function loadLayers(session: Session, paths: readonly string[]): Promise<Bindings[]> {
  const layers = paths.map(readBindings);
  await printIssues(
    session.err,
    layers.flatMap(({ warnings }) => warnings),
    'warning',
  );
  return layers;
}
