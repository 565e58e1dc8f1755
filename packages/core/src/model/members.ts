// What a class itself shows of its members.
import type { Class } from '../types/type';

/** The class and its ancestors, the base first. */
export function lineage(owner: Class): Class[] {
  const parent = Object.getPrototypeOf(owner.prototype ?? {});
  return parent === null || Object.getPrototypeOf(parent) === null ? [owner] : [...lineage(parent.constructor), owner];
}

/** Whether both are classes, and the first is the second or extends it. */
export function isSubclass(candidate: unknown, base: unknown): boolean {
  return (
    typeof candidate === 'function' &&
    typeof base === 'function' &&
    (candidate === base || candidate.prototype instanceof base)
  );
}

/** The fields that hold data, as opposed to functions. */
export function dataFields(object: object): Map<string, unknown> {
  return new Map(Object.entries(object).filter(([, value]) => typeof value !== 'function'));
}

const probed = new WeakMap<Class, Map<string, unknown>>();

/** The fields of a new instance with their initial values; none if the constructor needs arguments. It runs once for this. */
export function initialFields(owner: Class): Map<string, unknown> {
  try {
    if (!probed.has(owner)) probed.set(owner, dataFields(new (owner as new () => object)()));
  } catch {
    probed.set(owner, new Map());
  }
  return probed.get(owner) as Map<string, unknown>;
}

/** The getters and setters of a class and its ancestors. */
export function accessorsOf(owner: Class): Map<string, PropertyDescriptor> {
  const descriptors = new Map(
    lineage(owner).flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype))),
  );
  return new Map([...descriptors].filter(([, descriptor]) => !('value' in descriptor)));
}
