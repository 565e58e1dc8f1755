// What can be said of a class. The JSON form of a bindings file is this, with names in place of code.

import type { AdapterCall, Class, Type, TypeLike } from '../types/type';
import type { ViewSettings } from '../views/view';
import type { Conventions, Versions, XmlConventions } from './conventions';
import type { PropertyDeclaration } from './property-settings';

/** How a class appears in JSON. */
export interface JsonClassSettings extends Conventions {
  /** Tells subtypes apart by an object around each, `{"saw":{…}}`, in place of a tag. */
  readonly wrapper?: boolean;
  /** Writes no tag for a value of the very class that is expected where it stands. */
  readonly omitOwnTag?: boolean;
}

/** How a class appears in XML. */
export interface XmlClassSettings extends XmlConventions {
  /** The name of its element where it is the root of a document. `'##default'` is the name that `naming` gives the class. */
  readonly root?: string;
  /** The namespace of that element, where it differs from that of its children. */
  readonly rootNamespace?: string;
  /** Its name in `xsi:type`, in place of `typeName`. Stating it registers the class as a subtype. */
  readonly typeName?: string;
  /** The path of the node that tells subtypes apart in place of `xsi:type`, such as `@kind`. */
  readonly discriminator?: string;
}

/** Makes instances from the values of properties. */
export interface Creator {
  /** The properties whose values are the arguments, in order. */
  readonly args?: readonly string[];
  /** A static method or a function to call in place of the constructor. */
  readonly factory?: string | ((...args: never[]) => object);
  /** Makes instances without running the constructor. */
  readonly bare?: boolean;
}

/** A class, or in a bindings file its name. */
type ClassRef = Class | string;

type Subtypes = readonly ClassRef[] | { readonly [typeName: string]: ClassRef };

/** What tells the subtypes of a class apart. */
export interface Polymorphism {
  /** The subclasses that documents may name, as a list or by their names. A function can refer to classes that come later. */
  readonly subtypes?: Subtypes | (() => Subtypes);
  /** Its name among the subtypes of its ancestors. Stating it registers the class with them. */
  readonly typeName?: string;
  /** The JSON key that has the name of the subtype. Once it is stated, a document must have it. `'type'` by default. */
  readonly tag?: string;
  /** Picks the class to read from a look at the value as plain data. */
  readonly pick?: (data: never, call: AdapterCall) => Class | undefined;
  /** The class to read where a document names none or one that is not known. */
  readonly fallback?: ClassRef | (() => Class);
  /** Refuses an instance of this very class. */
  readonly abstract?: boolean;
}

/** Everything about a class but its properties. A subclass inherits these, except those that name or hide this very class. */
export interface ClassSettings extends Conventions, Polymorphism, Versions {
  /** Keeps every property that holds this class out of documents. */
  readonly transient?: boolean;
  /** Anything of your own, for strategies to see. */
  readonly tags?: { readonly [name: string]: unknown };
  /** Parts of its objects by name, for the `view` option. */
  readonly views?: { readonly [name: string]: readonly string[] | ViewSettings };
  readonly creator?: Creator;
  /** The type, such as a `t.adapt`, that binds its instances. */
  readonly adapter?: Type | string;
  /** The type arguments that it gives a generic parent. */
  readonly typeArguments?: readonly (TypeLike | string)[];
  /** The methods that reach its virtual properties by name. `get` and `set` by default. */
  readonly virtualAccess?: { readonly get?: string; readonly set?: string };
  readonly json?: JsonClassSettings;
  readonly xml?: XmlClassSettings;
}

export interface TypeDeclaration extends ClassSettings {
  /** Null drops an inherited one. */
  readonly properties?: { readonly [key: string]: TypeLike | string | PropertyDeclaration | null };
}
