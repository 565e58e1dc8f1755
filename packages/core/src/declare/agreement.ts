// The compile-time check that a declared type agrees with its field.
import type { TypeParameter } from '../types/type';

/** What a field may be beyond `T`: a literal's primitive, a read-only collection, a wider object. */
type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends readonly (infer Item)[]
        ? readonly Loosely<Item>[]
        : T extends ReadonlyMap<infer Key, infer Value>
          ? ReadonlyMap<Loosely<Key>, Loosely<Value>>
          : T extends ReadonlySet<infer Item>
            ? ReadonlySet<Loosely<Item>>
            : T extends object
              ? object
              : T;

/** The literals of a field that an enum lacks. A field that is any string or number has none. */
type Unlisted<T, Field> = string extends Field
  ? never
  : number extends Field
    ? never
    : Exclude<Extract<Field, string | number>, T>;

/** Stops at nested collections, since a type may be recursive. */
type Loosely<T> = T extends object ? object : Widened<T>;

/** Shows in the compiler's message when a type disagrees with its field. */
export interface TypeDisagreesWithField<Declared, Field> {
  readonly declared: Declared;
  readonly field: Field;
}

/** `unknown` where the field can hold all that is read, and holds no kind of value that cannot be written. */
export type Agreement<T, Field> = TypeParameter extends ParametersIn<T> ? unknown : ExactAgreement<T, Field>;

/** The type parameters in a type. The compiler cannot compare them with a generic field. */
type ParametersIn<T> = Extract<T | Held<T> | Held<Held<T>>, TypeParameter>;

type Held<T> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? Key | Value
    : T extends Iterable<infer Item>
      ? Item
      : T extends object
        ? T[keyof T]
        : never;

type ExactAgreement<T, Field> = 0 extends 1 & Field
  ? unknown
  : [T] extends [Field]
    ? [Field, Unlisted<T, Field>] extends [Widened<T>, never]
      ? unknown
      : TypeDisagreesWithField<T, Field>
    : TypeDisagreesWithField<T, Field>;
