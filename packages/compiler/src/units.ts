// What the generated source declares, before it is laid out in modules.
import type { Fields, TypeNode, TypeRef } from '@treebind/core';

interface Declared {
  /** The name by which types refer to it. */
  readonly name: string;
  /** Those of one group share a module: a namespace, or a package. */
  readonly group: string;
  readonly documentation?: string;
}

export interface Field {
  readonly key: string;
  /** What this very class says of it; null where it drops an inherited property. */
  readonly declaration: Fields | null;
  /** The type of its values, with all that the class inherits. */
  readonly type: TypeRef;
  readonly default: unknown;
  readonly documentation?: string;
}

export interface ClassUnit extends Declared {
  readonly kind: 'class';
  readonly parent: string | undefined;
  readonly isAbstract: boolean;
  readonly settings: Fields;
  readonly fields: readonly Field[];
  /** Set where it comes from a schema. It is empty where the type has a name, by which it is found. */
  readonly locator: string | undefined;
  /** For each constructor, the properties that it takes. */
  readonly constructors: readonly (readonly string[])[];
}

export interface TypeUnit extends Declared {
  readonly kind: 'type';
  readonly node: TypeNode;
  /** For an enumeration whose values have names, those by value. */
  readonly members?: ReadonlyMap<string, string>;
}

export interface InterfaceUnit extends Declared {
  readonly kind: 'interface';
  readonly members: readonly string[];
  readonly keys: readonly string[];
}

export type Unit = ClassUnit | TypeUnit | InterfaceUnit;

export interface Program {
  readonly units: readonly Unit[];
  /** The types of root elements, by expanded name. */
  readonly elements: ReadonlyMap<string, TypeRef>;
  /** The documents of the schema without their annotations, by file name. The `main` ones refer to the others. */
  readonly schema:
    | {
        readonly main: readonly string[];
        readonly documents: ReadonlyMap<string, string>;
        readonly prefixes?: Program['prefixes'];
      }
    | undefined;
  readonly prefixes: Readonly<Record<string, string>>;
}

/** A conversion by the user's code, in the spelling of JAXB: `new`, `method` or `Class.method`. */
export interface Conversion {
  readonly type: string;
  readonly parse: string;
  readonly print: string;
}

/** What stands for the user's code while a program is compiled, with its name or its conversion. */
export const foreign = new WeakMap<object, string | Conversion>();
