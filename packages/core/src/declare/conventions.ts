// The settings that a context gives all classes, and a class all its properties. The narrowest wins.
import type { Naming } from '../model/naming';
import type { Class, Type } from '../types/type';

export interface ValueConventions {
  /** Whether null is left out, written also where a property is merely optional, or `'always'` written, for undefined too. By default it is written where the type is nullable. */
  readonly nulls?: 'omit' | 'write' | 'always';
  /** How `t.bytes` is spelled. `'base64'` by default. */
  readonly bytes?: 'base64' | 'base64url' | 'hex' | 'array' | 'signedArray';
  /** How `t.date` is spelled: `'iso'` by default, as a number, as its day or time in UTC, or by a type such as a date pattern. */
  readonly dates?: 'iso' | 'epochMillis' | 'epochSeconds' | 'date' | 'time' | Type<Date>;
}

/** A property that may be bound, as strategies see it. */
export interface PropertyInfo {
  /** Undefined in a `t.object`. */
  readonly class: Class | undefined;
  readonly key: string;
  /** Whether it is declared, or only found as a field or as an accessor. */
  readonly kind: 'declared' | 'field' | 'accessor';
  /** Those of its class, with its own over them. */
  readonly tags: { readonly [name: string]: unknown };
}

export interface Conventions extends ValueConventions {
  /** What is bound: only `'declared'` properties, also own `'fields'`, also accessors (`'properties'`), or those that a function accepts. */
  readonly access?: 'declared' | 'fields' | 'properties' | ((property: PropertyInfo) => boolean);
  /** Gives the names that nothing states. */
  readonly naming?: Naming;
  /** The order of writing. Listed properties go before the rest. */
  readonly order?: 'declared' | 'alphabetical' | 'reversed' | 'subclassFirst' | readonly string[];
  /** Reads names whatever their case. */
  readonly caseInsensitive?: boolean;
}

export interface XmlConventions extends Conventions {
  /** The namespace of the root element and of child elements. By default that of the class that holds it; `''` means none. */
  readonly namespace?: string;
  /** `'unqualified'` keeps child elements out of the namespace. */
  readonly elementForm?: 'qualified' | 'unqualified';
  /** `'qualified'` puts attributes into the namespace. */
  readonly attributeForm?: 'qualified' | 'unqualified';
  /** Prefixes by namespace URI. Paths may use them, and writing prefers them. */
  readonly namespaces?: { readonly [uri: string]: string };
}

/** The context's versions in which something is bound. */
export interface Versions {
  /** The first version that has it. */
  readonly since?: number;
  /** The first version that no longer has it. */
  readonly until?: number;
}
