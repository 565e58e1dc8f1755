// What every source of metadata produces. The JSON form of a bindings file is this, with names in place of code.
import type { Origin } from '../issues/issue';
import type { Naming } from '../model/naming';
import type { Facets, TypeLike } from '../types/type';

/** How a property appears in JSON. */
export interface JsonPropertySettings {
  /** Its key. */
  readonly name?: string;
}

/** How a property appears in XML. */
export interface XmlPropertySettings {
  /** A child `'element'` (the default), an `'attribute'`, or the `'text'` of its class's element. */
  readonly as?: 'element' | 'attribute' | 'text';
  /** Its local name. For a list, the name of each item. */
  readonly name?: string;
  /** An element takes its class's namespace by default, and an attribute none. `''` means none. */
  readonly namespace?: string;
  /** The name of an element to put around it. */
  readonly wrapper?: string;
  /** Writes its text as a CDATA section. */
  readonly cdata?: boolean;
}

/** Everything about a property but its type. */
export interface PropertySettings {
  /** Its name in both formats. The naming strategy leaves it alone. */
  readonly name?: string;
  /** Narrows its type, as `t.restrict` does. */
  readonly facets?: Facets;
  readonly json?: JsonPropertySettings;
  readonly xml?: XmlPropertySettings;
}

export interface PropertyDeclaration<X = TypeLike | string> extends PropertySettings {
  /** Needed only where neither an earlier declaration nor the field's initial value gives it. */
  readonly type?: X;
}

/** How a class appears in XML. */
export interface XmlClassSettings {
  /** The name of its element where it is the root of a document. */
  readonly root?: string;
  /** The namespace of its root element and child elements. By default that of the class that holds it; `''` means none. */
  readonly namespace?: string;
}

/** Everything about a class but its properties. A subclass inherits these. */
export interface ClassSettings {
  /** `'declared'` binds only declared properties, and `'fields'` every own field as well. */
  readonly access?: 'declared' | 'fields';
  /** Gives the names that nothing states, in place of the context's strategy. */
  readonly naming?: Naming;
  readonly xml?: XmlClassSettings;
}

export interface TypeDeclaration extends ClassSettings {
  readonly properties?: { readonly [key: string]: TypeLike | string | PropertyDeclaration };
}

/** Mappings that stand apart from the classes, by the names that a context's `classes` gives them. */
export interface Bindings {
  readonly version: number;
  readonly types?: { readonly [name: string]: TypeDeclaration };
}

export const BINDINGS_VERSION = 1;

/** Bindings that were read from a file keep, under this key, a function from a setting's keys to its place. */
export const ORIGIN: unique symbol = Symbol.for('treebind.origin');
export type OriginOf = (keys: readonly string[]) => Origin;
