// What a class itself shows of its members, and how to reach them.
import type { Access } from '../declare/registry';
import type { Class } from '../types/type';
import { type Fields, setOwn } from '../types/values';

/** The class and its ancestors, the base first. */
export function lineage(owner: Class): Class[] {
  const parent = Object.getPrototypeOf(owner.prototype ?? {});
  return parent === null || Object.getPrototypeOf(parent) === null ? [owner] : [...lineage(parent.constructor), owner];
}

/** The fields that hold data, as opposed to functions. */
export function dataFields(object: object): Map<string, unknown> {
  return new Map(Object.entries(object).filter(([, value]) => typeof value !== 'function'));
}

/** The fields of a new instance with their initial values; none if the constructor needs arguments. */
export function initialFields(owner: Class): Map<string, unknown> {
  try {
    return dataFields(new (owner as new () => object)());
  } catch {
    return new Map();
  }
}

export interface MemberAccess extends Access {
  readonly readable: boolean;
  readonly settable: boolean;
}

/** `get` and `set` are left out where plain indexing does the job, since engines are faster without them. */
export function memberAccess(owner: Class | undefined, key: string, hidden: Access | undefined): MemberAccess {
  if (hidden) return { ...hidden, readable: hidden.get !== undefined, settable: hidden.set !== undefined };
  const accessor = owner && findAccessor(owner, key);
  if (accessor) {
    const get = (object: object): unknown => (object as Fields)[key];
    return { get, readable: accessor.get !== undefined, settable: accessor.set !== undefined };
  }
  if (!(key in Object.prototype)) return { readable: true, settable: true };
  return {
    get: (object) => (Object.hasOwn(object, key) ? (object as Fields)[key] : undefined),
    set: (object, value) => setOwn(object, key, value),
    readable: true,
    settable: true,
  };
}

export function findAccessor(owner: Class, key: string): PropertyDescriptor | undefined {
  for (const ancestor of lineage(owner).reverse()) {
    const descriptor = Object.getOwnPropertyDescriptor(ancestor.prototype, key);
    if (descriptor) return 'value' in descriptor ? undefined : descriptor;
  }
  return undefined;
}
