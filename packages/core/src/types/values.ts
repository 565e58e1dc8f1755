// Tests of what a value is. They hold for values from another realm, such as a frame or a test sandbox.

export type Fields = Record<string, unknown>;

export function builtinTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && builtinTag(value) === 'Object';
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || builtinTag(value) === 'Set';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || builtinTag(value) === 'Map';
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) && builtinTag(value) === 'Uint8Array');
}

/** Sets an own property, also where assignment would reach the prototype. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else (target as Fields)[key] = value;
}
