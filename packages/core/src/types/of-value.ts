import { scalars } from '../scalars';
import { UNKNOWN } from './t';
import type { Class, TypeNode } from './type';
import { builtinTag, isBytes, isMap, isPlainObject, isSet } from './values';

const ARRAY: TypeNode = { kind: 'array', item: UNKNOWN };
const SET: TypeNode = { kind: 'set', item: UNKNOWN };
const MAP: TypeNode = { kind: 'map', key: UNKNOWN, value: UNKNOWN };
const RECORD: TypeNode = { kind: 'record', key: scalars.string, value: UNKNOWN };

/** The type that a value shows by itself, with untyped items. Undefined for null, undefined, functions and symbols. */
export function typeOfValue(value: unknown): TypeNode | Class | undefined {
  const primitive = typeof value;
  if (primitive === 'string' || primitive === 'number' || primitive === 'boolean' || primitive === 'bigint')
    return scalars[primitive];
  if (primitive !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return ARRAY;
  if (isPlainObject(value)) return RECORD;
  if (isSet(value)) return SET;
  if (isMap(value)) return MAP;
  if (isBytes(value)) return scalars.bytes;
  if (scalars.url.is(value)) return scalars.url;
  if (builtinTag(value) === 'Date') return scalars.date;
  const owner: unknown = Object.getPrototypeOf(value).constructor;
  return typeof owner === 'function' && value instanceof owner && owner.name !== 'Object' ? (owner as Class) : RECORD;
}

/** The type of a field that nothing declares, from its initial value. */
export function typeOfInitialValue(value: unknown): TypeNode | Class {
  const type = typeOfValue(value) ?? UNKNOWN;
  if (type === ARRAY || type === SET)
    return { kind: type === SET ? 'set' : 'array', item: commonType(value as Iterable<unknown>) };
  if (type !== MAP) return type;
  const map = value as Map<unknown, unknown>;
  return { kind: 'map', key: commonType(map.keys()), value: commonType(map.values()) };
}

function commonType(values: Iterable<unknown>): TypeNode | Class {
  const [first, ...others] = new Set(Array.from(values, typeOfValue));
  return (others.length === 0 && first) || UNKNOWN;
}
