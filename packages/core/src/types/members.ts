// The TypeScript types of the values of `t.object` and `t.choice`.
import type { PropertySettings } from '../declare/property-settings';
import type { NamedElement } from './named-element';
import type { XmlElementNode } from './nodes';
import type { Infer, TypeLike } from './type';

/** Types by name, each alone or among settings. */
export type Members = Record<string, TypeLike | (PropertySettings & { readonly type: TypeLike })>;

type ValueOf<M> = M extends TypeLike ? Infer<M> : M extends { readonly type: infer X } ? Infer<X> : never;
type OptionalKeys<P> = { [K in keyof P]: undefined extends ValueOf<P[K]> ? K : never }[keyof P];
type Merged<T> = { [K in keyof T]: T[K] } & {};

export type ObjectOf<P> = Merged<
  { -readonly [K in keyof P as K extends OptionalKeys<P> ? never : K]: ValueOf<P[K]> } & {
    -readonly [K in keyof P as K extends OptionalKeys<P> ? K : never]?: ValueOf<P[K]>;
  }
>;

/** What a choice takes besides its options. */
export interface ChoiceSettings {
  /** Takes text, as strings. */
  readonly text?: boolean;
  /** Takes any other element: as a node (`'skip'`), bound if the context has a class for it (`'lax'`), or only bound (`'strict'`). */
  readonly any?: 'skip' | 'lax' | 'strict';
}

/** What a value shows of its type at run time. */
type Kind<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends readonly unknown[]
        ? unknown[]
        : T;

type KindOfMember<M> = (M extends TypeLike ? M : M extends { readonly type: infer X } ? X : never) extends infer X
  ? X extends { readonly prototype: unknown }
    ? X
    : Infer<X> extends infer T
      ? T extends Record<string, unknown>
        ? 'a plain object'
        : Kind<NonNullable<T>>
      : never
  : never;

/** The other options whose values look like those of `K`. */
type Rivals<P, K extends keyof P, S> =
  | {
      [O in Exclude<keyof P, K>]: [KindOfMember<P[O]>, KindOfMember<P[K]>] extends [
        KindOfMember<P[K]>,
        KindOfMember<P[O]>,
      ]
        ? O
        : never;
    }[Exclude<keyof P, K>]
  | (S extends { readonly text: true } ? (KindOfMember<P[K]> extends string ? 'text' : never) : never);

/** Two classes with the same members are alike to the compiler, but not at run time. */
type Named<M, K extends string> =
  NamedElement<ValueOf<M>, K> | (KindOfMember<M> extends { readonly prototype: unknown } ? ValueOf<M> : never);

export type ChoiceOf<P, S> =
  | { [K in keyof P & string]: [Rivals<P, K, S>] extends [never] ? ValueOf<P[K]> : Named<P[K], K> }[keyof P & string]
  | (S extends { readonly text: true } ? string : never)
  | (S extends { readonly any: 'skip' } ? XmlElementNode : S extends { readonly any: string } ? object : never);
