import type { Class } from '../types/type';
import type { TypeDeclaration } from './declaration';

/** Reaches a member that only its class can name, such as a `#private` field. */
export interface Access {
  get?(object: object): unknown;
  set?(object: object, value: unknown): void;
}

/** What one decorator or one call of `define` said. */
export interface Entry {
  readonly declaration: TypeDeclaration;
  readonly access?: Access;
  /** For a standard decorator of a getter or setter: when it was created. */
  readonly accessorSerial?: number;
}

interface Registry {
  /** By class, or by the metadata object that standard decorators get in its place. */
  readonly entries: WeakMap<object, Entry[]>;
  /** By the root of a hierarchy, the classes in it that have named themselves. */
  readonly subtypes: WeakMap<Class, Set<Class>>;
  /** The classes that some model has looked at. */
  readonly resolved: WeakSet<object>;
  /** Rises when such a class gains a declaration, which outdates the models. */
  revision: number;
  serial: number;
}

const KEY = Symbol.for('treebind.declarations');
const shared = globalThis as { [KEY]?: Registry };
shared[KEY] ??= { entries: new WeakMap(), subtypes: new WeakMap(), resolved: new WeakSet(), revision: 0, serial: 0 };

/** One for all copies of the package. It is keyed weakly by class, so it can neither list classes nor keep them alive. */
export const registry: Registry = shared[KEY];

// Standard decorators get their metadata object only where this symbol exists, and Node 20 lacks it.
const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for('Symbol.metadata');
const METADATA = symbols.metadata;

/** The entries of a class or metadata object, to be added to. */
export function entriesToExtend(owner: object): Entry[] {
  if (registry.resolved.has(owner)) registry.revision++;
  if (!registry.entries.has(owner)) registry.entries.set(owner, []);
  return registry.entries.get(owner) as Entry[];
}

/** What code has declared on this very class, in order. */
export function entriesOf(owner: Class): Entry[] {
  registry.resolved.add(owner);
  const metadata = Object.getOwnPropertyDescriptor(owner, METADATA)?.value;
  return [...(registry.entries.get(metadata) ?? []), ...(registry.entries.get(owner) ?? [])];
}

export function registerSubtype(root: Class, subtype: Class): void {
  if (registry.resolved.has(root)) registry.revision++;
  registry.subtypes.set(root, (registry.subtypes.get(root) ?? new Set<Class>()).add(subtype));
}

export function registeredSubtypes(root: Class): Iterable<Class> {
  return registry.subtypes.get(root) ?? [];
}
