// Mappings that stand apart from the classes. This is the JSON form of a bindings file.
import type { Origin } from '../issues/issue';
import type { EnumSettings, Literal } from '../scalars/enum';
import type { ChoiceSettings } from '../types/members';
import type { Class, Facets, TypeLike } from '../types/type';
import type { ClassSettings, TypeDeclaration } from './declaration';
import type { PropertyDeclaration, PropertySettings } from './property-settings';

/** Settings as a file has them: `null` clears what an earlier source said, and `@name` stands for one of the context's functions. */
export type Stated<T> = T extends (...args: never) => unknown
  ? T | `@${string}`
  : T extends readonly unknown[] | { readonly kind: string } | NewableFunction
    ? T
    : T extends object
      ? { readonly [K in keyof T]?: Stated<T[K]> | null }
      : T;

export interface BoundType extends TypeDeclaration {
  /** Ignores what decorators and `define` say of the class. */
  readonly complete?: boolean;
  /** Has a class made for it if the context has none, even where its name is near to one that the context has. */
  readonly dynamic?: boolean;
  /** The parent of the class that is made for it. */
  readonly extends?: string;
}

/** A type that an expression cannot spell. It has one of `type`, `values`, `options`, `object`, `ref` and `read`. */
export interface Definition extends EnumSettings, ChoiceSettings {
  readonly type?: string;
  readonly facets?: Facets;
  /** Those of an enum. */
  readonly values?: readonly Literal[];
  /** Those of a choice. */
  readonly options?: { readonly [name: string]: PropertyDeclaration | string };
  readonly object?: TypeDeclaration;
  /** The class that it refers to, and where each part of the key goes. */
  readonly ref?: string;
  readonly keys?: { readonly [id: string]: PropertySettings };
  /** The function that makes a value from the texts at some paths, and for each path the one that gives its text. */
  readonly read?: string;
  readonly write?: { readonly [path: string]: string };
}

export interface Bindings {
  readonly version: number;
  /** Classes that it brings along, as if they were among the context's. Only code can have these. */
  readonly classes?: { readonly [name: string]: Class };
  /** By the names that the context's `classes` gives them. A type without a class gets one. */
  readonly types?: { readonly [name: string]: Stated<BoundType> };
  /** What holds for the types of a package, `shop`, or of it and those below, `shop.*`, unless a class says otherwise. */
  readonly packages?: { readonly [name: string]: Stated<ClassSettings> };
  readonly definitions?: { readonly [name: string]: Stated<Definition> };
  /** The types of root elements that no class has, by `name` or `{uri}name`. */
  readonly elements?: { readonly [name: string]: TypeLike | string };
}

export const BINDINGS_VERSION = 1;

/** Bindings that were read from a file keep, under this key, a function from a setting's keys to its place. */
export const ORIGIN: unique symbol = Symbol.for('treebind.origin');
export type OriginOf = (keys: readonly string[]) => Origin;
