// Bindings name functions that only the user's program has. While they are compiled, something must stand in for each.
import { type Bindings, type MappingOptions, type Type, t } from '@treebind/core';
import { foreign } from './units';

export function standIns(documents: readonly Bindings[]): Pick<MappingOptions, 'functions' | 'adapters'> {
  const functions = new Map<string, () => void>();
  const adapters = new Map<string, Type>();
  const visit = (value: unknown, key: string, parent: string): void => {
    if (typeof value === 'object') for (const [inner, part] of Object.entries(value ?? {})) visit(part, inner, key);
    if (typeof value !== 'string' || !(value[0] === '@' || key === 'read' || parent === 'write')) return;
    const name = value.replace(/^@/, '');
    if (key === 'dates')
      adapters.set(
        name,
        t.lazy(() => t.date),
      );
    else functions.set(name, () => {});
  };
  visit(documents, '', '');
  for (const [name, standIn] of [...functions, ...adapters]) foreign.set(standIn, name);
  return { functions: Object.fromEntries(functions), adapters: Object.fromEntries(adapters) };
}
