import type { Bindings } from '../declare/bindings';
import type { Conventions, PropertyInfo, XmlConventions } from '../declare/conventions';
import { CONVENTION_RULES, XML_CONVENTION_RULES } from '../declare/declaration-rules';
import { callback, either, list, number, type Rules, table } from '../declare/rules';
import type { Format } from '../run/run';
import type { AdapterCall, Class, Type, TypeLike } from '../types/type';

/** Gives the type that binds a class, or undefined to leave the class alone. */
export type AdapterFactory = (about: {
  readonly class: Class;
  readonly typeArguments: readonly TypeLike[];
  /** What would bind the class without this factory. */
  readonly delegate: Type;
}) => TypeLike | undefined;

/** Tells whether to leave out a property when documents are read (`'input'`) or written (`'output'`). */
export type ExclusionStrategy = (
  property: PropertyInfo & {
    /** The class that the property holds, be it in a collection. */
    readonly valueClass: Class | undefined;
    readonly direction: 'input' | 'output';
    readonly format: Format | undefined;
  },
) => boolean;

/** Gives bindings when the context is made and each time that it is refreshed. */
export type BindingsSource = () => Bindings | readonly Bindings[] | PromiseLike<Bindings | readonly Bindings[]>;

/** What a context adds to the mappings that classes carry. */
export interface MappingOptions extends Conventions {
  /** The classes that bindings may name and that `unmarshal` picks among. An array names them by `Class.name`. */
  readonly classes?: { readonly [name: string]: Class } | readonly Class[];
  /** Applied in order, over what the classes declare. */
  readonly bindings?: readonly (Bindings | BindingsSource)[];
  /** The functions that bindings may name as `@name`. */
  readonly functions?: { readonly [name: string]: (...args: never[]) => unknown };
  /** Types that bindings may name by their keys, and factories. One that has `for` serves every use of that class or scalar. The last that applies wins. */
  readonly adapters?: { readonly [name: string]: Type | AdapterFactory } | readonly (Type | AdapterFactory)[];
  /** For some classes, the function that gives the instance to read into. It may be of a subclass. */
  readonly creators?: Iterable<readonly [Class, (call: AdapterCall) => object]>;
  readonly exclude?: ExclusionStrategy;
  /** Leaves out what `since` and `until` place in other versions. */
  readonly version?: number;
  /** Conventions for JSON alone. */
  readonly json?: Conventions;
  /** Conventions for XML alone. */
  readonly xml?: XmlConventions;
}

export const MAPPING_RULES: Rules<MappingOptions> = {
  ...CONVENTION_RULES,
  classes: either(table, list),
  bindings: list,
  functions: table,
  adapters: either(table, list),
  creators: either(table, list),
  exclude: callback,
  version: number,
  json: CONVENTION_RULES,
  xml: XML_CONVENTION_RULES,
};
