import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { OriginOf } from '../declare/bindings';
import type { UnionShape } from '../model/shape';
import type { Format } from '../run/run';
import type { Scalar } from '../scalars/scalar';

/** Describes values of `T` to every engine. Types are made by `t`. */
export interface Type<T = unknown> {
  readonly kind: string;
  /** Carries `T` for the compiler. It does not exist at run time. */
  readonly '~infer': { readonly value: T };
}

/** A class, also one that is abstract or has a private constructor. */
export type Class<T = object> = (abstract new (...args: never) => T) | ({ readonly prototype: T } & NewableFunction);

/** What stands wherever a type is expected: a `t` type or a class. */
export type TypeLike<T = unknown> = Type<T> | Class<T>;

/** The TypeScript type of the values that a `t` type or a class describes. */
export type Infer<X> = X extends { readonly '~infer': { readonly value: infer T } }
  ? T
  : X extends abstract new (
        ...args: never
      ) => infer T
    ? T
    : X extends { readonly prototype: infer T }
      ? T
      : never;

/** Constraints on the values of a type, with the meanings that XML Schema gives them. */
export interface Facets {
  readonly min?: Bound;
  readonly max?: Bound;
  readonly minExclusive?: Bound;
  readonly maxExclusive?: Bound;
  /** Counts the characters of a string, the bytes of `t.bytes` or the items of a collection. */
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A string must match the whole text. A RegExp is used as it is. */
  readonly pattern?: string | RegExp;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
}

/** A value of the restricted type, or its spelling. */
export type Bound = number | bigint | string | Date;

/** What an adapter is told about the call that it serves. */
export interface AdapterCall {
  /** Undefined during `validate`. */
  readonly format: Format | undefined;
  /** The `user` option of the call. */
  readonly user: unknown;
  /** Those of the generic class at hand. */
  readonly typeArguments: readonly TypeLike[];
}

/** What an adapter or a codec serves where it is among a context's `adapters`. */
export interface AdapterTarget<T> {
  /** The class or scalar of the values. */
  readonly for?: TypeLike<T>;
  /** Serves the subclasses of that class too. */
  readonly subclasses?: boolean;
}

/** Converts between a value of the content tree and the value that stands for it in documents. */
export interface Adapter<T, Wire> extends AdapterTarget<T> {
  marshal(value: T, call: AdapterCall): Wire;
  unmarshal(wire: Wire, call: AdapterCall): T;
}

/** Stands for a type parameter of a generic class, which agrees with any field. */
export interface TypeParameter {
  readonly '~parameter': true;
}

/** A type as a declaration holds it. A string is an expression such as `Line[]`. */
export type TypeRef = TypeLike | TypeNode | string;

/** What a `Type` is at run time. */
export type TypeNode =
  | Scalar
  | { readonly kind: 'unknown' }
  | { readonly kind: 'enum'; readonly values: object; readonly settings?: object }
  | { readonly kind: 'array' | 'set'; readonly item: TypeRef }
  | { readonly kind: 'tuple'; readonly items: readonly TypeRef[] }
  | { readonly kind: 'map' | 'record'; readonly key: TypeRef; readonly value: TypeRef }
  | { readonly kind: 'object'; readonly declaration: object; readonly originOf?: OriginOf }
  | { readonly kind: 'union'; readonly branches: readonly TypeRef[]; readonly explain?: UnionShape['explain'] }
  | { readonly kind: 'optional' | 'nullable' | 'required'; readonly inner: TypeRef }
  | { readonly kind: 'lazy'; readonly get: () => TypeRef }
  | { readonly kind: 'restrict'; readonly inner: TypeRef; readonly facets: Facets }
  | { readonly kind: 'refine'; readonly inner: TypeRef; readonly schema: StandardSchemaV1 }
  | {
      readonly kind: 'adapt';
      readonly wire: TypeRef;
      readonly adapter: Adapter<unknown, unknown>;
      readonly isStrict?: boolean;
    }
  | {
      readonly kind: 'custom';
      readonly format: Format;
      readonly adapter: AdapterTarget<unknown>;
      readonly engine: unknown;
      readonly otherwise?: TypeRef;
    }
  | { readonly kind: 'choice'; readonly options: Record<string, never>; readonly settings?: object }
  | { readonly kind: 'ref'; readonly target: TypeRef; readonly keys?: Record<string, object> }
  | { readonly kind: 'generic'; readonly class: Class | string; readonly typeArguments: readonly TypeRef[] }
  | { readonly kind: 'param'; readonly index: number }
  | { readonly kind: 'delegate'; readonly type: Class | Scalar; readonly below: number; readonly scope: object }
  | { readonly kind: 'named'; readonly name: string };

export function isTypeNode(value: unknown): value is TypeNode {
  return typeof value === 'object' && value !== null && typeof (value as TypeNode).kind === 'string';
}

export function isTypeLike(value: unknown): value is TypeLike {
  return typeof value === 'function' || isTypeNode(value);
}
