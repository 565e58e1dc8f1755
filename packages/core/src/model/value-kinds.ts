// What a value shows of its type at run time, by which a choice tells its options apart.
import { isEnum } from '../scalars/enum';
import { builtinTag, isPlainObject } from '../types/values';
import { builtinScalar } from './adapters';
import type { Shape } from './shape';

const SCALAR_KINDS: Record<string, string> = {
  int: 'number',
  number: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'Date',
  url: 'URL',
  bytes: 'Uint8Array',
  qname: 'Object',
};

/** Each is a class, the name of a primitive type or a built-in class, or undefined where values may be anything. */
export function valueKinds(shape: Shape): unknown[] {
  switch (shape.kind) {
    case 'scalar':
      return isEnum(shape)
        ? [...new Set(shape.values.map((value) => typeof value))]
        : [SCALAR_KINDS[shape.name] ?? 'string'];
    case 'array':
    case 'tuple':
      return ['Array'];
    case 'set':
      return ['Set'];
    case 'map':
      return ['Map'];
    case 'record':
    case 'object':
    case 'family':
      return [('class' in shape && shape.class) || 'Object'];
    case 'union':
      return [...new Set(shape.branches.flatMap(valueKinds))];
    case 'maybe':
      return [...valueKinds(shape.inner), 'null'];
    case 'restricted':
    case 'refined':
      return valueKinds(shape.inner);
    case 'reference':
      return valueKinds(shape.target);
    case 'adapted':
    case 'custom': {
      const target = shape.adapter.for;
      const like = ('like' in shape && shape.like) || builtinScalar(target);
      return like ? valueKinds(like) : [typeof target === 'function' ? target : undefined];
    }
    default:
      return [undefined];
  }
}

/** The kinds that a value is of, the narrowest first. */
export function kindsOfValue(value: unknown): unknown[] {
  if (value === null || value === undefined) return ['null'];
  if (typeof value !== 'object') return [typeof value];
  const kinds: unknown[] = [];
  for (let at = isPlainObject(value) ? null : Object.getPrototypeOf(value); at !== null; at = Object.getPrototypeOf(at))
    kinds.push(at.constructor);
  return [...kinds, builtinTag(value)];
}
