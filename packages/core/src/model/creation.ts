import { quote } from '../issues/messages';
import type { Class, TypeLike } from '../types/type';
import type { Mapping } from './merge';
import type { Resolution } from './resolution';
import type { Creation } from './shape';

type Factory = (...args: unknown[]) => unknown;

/** How instances are made where `new Class()` will not do. */
export function creationOf(
  owner: Class,
  mapping: Mapping,
  typeArguments: readonly TypeLike[],
  { sources, faults }: Resolution,
): Creation | undefined {
  const registered = sources.creators.get(owner);
  if (registered) return { args: [], arity: 0, create: (_, run) => registered(run.callWith(typeArguments)) };
  const { args = [], factory, bare } = mapping.settings.creator ?? {};
  if (bare) {
    if (args.length > 0 || factory) faults.add(mapping.place, 'a bare creator takes neither arguments nor a factory');
    if (mapping.properties.size === 0)
      faults.add(mapping.place, 'the properties must be declared, since the constructor may not run to show them');
    return { args: [], arity: 0, create: () => Object.create(owner.prototype) };
  }
  if (factory === undefined) {
    return args.length > 0
      ? { args, arity: arityOf(owner), create: (values) => Reflect.construct(owner, values) }
      : undefined;
  }
  const method =
    typeof factory === 'string'
      ? factory in Function.prototype
        ? undefined
        : (owner as unknown as Record<string, unknown>)[factory]
      : factory;
  if (typeof method === 'function')
    return { args, arity: method.length, create: (values) => (method as Factory).apply(owner, values) };
  faults.add(mapping.place, `the class has no static method ${quote(String(factory))}`);
  return undefined;
}

/** A class without a constructor of its own shows no parameters, and takes its parent's. */
function arityOf(owner: Class): number {
  const parent = Object.getPrototypeOf(owner);
  return owner.length || (parent.prototype ? arityOf(parent) : 0);
}
