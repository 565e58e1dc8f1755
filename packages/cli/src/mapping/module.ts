// What the user's own modules export, as the options of a context.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  BindingError,
  type Bindings,
  type Class,
  declarationsOf,
  describeThrown,
  type Fields,
  isPlainObject,
  isTypeNode,
  lineage,
  type Type,
} from '@treebind/core';
import { CONFIGURATION, configurationOf } from '@treebind/treebind/call';
import type { ContextOptions } from '@treebind/treebind/context';
import { misuseOf } from '../files/faults';
import { readFile } from '../files/input';

type Export = [name: string, value: unknown];

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(path);
}

/** `hasBindings` says that a class may get its mapping from elsewhere. */
export async function loadModules(paths: readonly string[], hasBindings: boolean): Promise<ContextOptions> {
  const exported: Export[] = [];
  for (const path of paths) exported.push(...(await exportsOf(path)));
  const contexts = new Set(exported.map(([, value]) => value).filter(isContext));
  if (contexts.size > 1)
    throw misuseOf(paths[0], 'it exports several contexts; give a module that exports one of them');
  for (const context of contexts) return configurationOf(context).defaults;

  const bindings = exported.flatMap(([name, value]) => (name === 'bindings' ? (value as Bindings) : []));
  const all = exported.filter(([, value]) => isClass(value)) as [string, Class][];
  const declared = all.filter(([, owner]) => isDeclared(owner));
  // Beside mapped classes, a module may export errors and services.
  const classes = hasBindings || declared.length === 0 ? all : declared;
  return {
    bindings,
    classes: Object.fromEntries(bindings.length > 0 && !hasBindings ? declared : classes),
    adapters: Object.fromEntries(exported.filter(([, value]) => isTypeNode(value)) as [string, Type][]),
    functions: Object.fromEntries(
      exported.filter(([, value]) => typeof value === 'function' && !isClass(value)) as [string, () => unknown][],
    ),
  };
}

async function exportsOf(path: string): Promise<Export[]> {
  readFile(path);
  const {
    default: main,
    'module.exports': _,
    ...named
  } = await import(pathToFileURL(resolve(path)).href).catch((cause) => {
    throw cause instanceof BindingError ? cause : misuseOf(path, `the module cannot be loaded: ${whyNot(cause, path)}`);
  });
  // All that a CommonJS module exports is in its default export.
  const table = isPlainObject(main) && !isContext(main) && !isTypeNode(main) ? (main as Fields) : { default: main };
  const exported = Object.entries({ ...table, ...named }).map(
    ([name, value]): Export => [name === 'default' && typeof value === 'function' ? value.name : name, value],
  );
  if (
    exported.some(
      ([name, value]) => typeof value === 'function' || isTypeNode(value) || isContext(value) || name === 'bindings',
    )
  )
    return exported;
  throw misuseOf(path, 'the module exports no classes, types, functions, bindings or context');
}

function whyNot(cause: unknown, path: string): string {
  const { code, name } = Object(cause) as NodeJS.ErrnoException;
  const reason = describeThrown(cause).split('\n')[0];
  return /tsx?$/i.test(path) &&
    (name === 'SyntaxError' || /^ERR_(UNKNOWN_FILE|UNSUPPORTED_TYPESCRIPT)/.test(code ?? ''))
    ? `${reason}; compile it first, or set NODE_OPTIONS='--import tsx'`
    : reason;
}

function isContext(value: unknown): value is object {
  return CONFIGURATION in Object(value);
}

function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !value.prototype || value.prototype instanceof Error) return false;
  return /^class\b/.test(Function.prototype.toString.call(value)) || isDeclared(value as Class);
}

function isDeclared(owner: Class): boolean {
  return lineage(owner).some((ancestor) => declarationsOf(ancestor).length > 0);
}
