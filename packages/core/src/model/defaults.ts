// What a property is until it is set. Documents do not get it.
import type { Class } from '../types/type';
import type { Fields } from '../types/values';
import type { Shape } from './shape';

/** The keys that the constructor of a dynamic class fills with empty lists. */
export const emptyLists = new WeakMap<Class, string[]>();

/** An XML bindings file has only text to say it with. */
export function meansEmptyList(stated: unknown, shape: Shape): boolean {
  return Array.isArray(stated)
    ? stated.length === 0
    : stated === '[]' && shape.kind !== 'scalar' && (shape.kind !== 'maybe' || shape.inner.kind === 'array');
}

export function giveDefault(owner: Class, key: string, value: unknown): void {
  const lists = emptyLists.get(owner);
  if (!Array.isArray(value)) Object.defineProperty(owner.prototype, key, { value, writable: true, configurable: true });
  else if (!lists?.includes(key)) lists?.push(key);
}

export function unlessDefault(key: string, isList: boolean): (object: object) => unknown {
  return isList
    ? (object) =>
        ((object as Fields)[key] as unknown[] | undefined)?.length === 0 ? undefined : (object as Fields)[key]
    : (object) => (Object.hasOwn(object, key) ? (object as Fields)[key] : undefined);
}
