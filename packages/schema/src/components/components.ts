// The components of XML Schema 1.0, as far as validation and binding need them.

import type { QName } from '@treebind/core';
import type { SourceNode } from '../load/source';

export type Derivation = 'extension' | 'restriction';

/** Text from a schema, with the prefixes that were in scope there. */
export interface Literal {
  readonly text: string;
  resolve(prefix: string): string | undefined;
}

export interface ValueConstraint extends Literal {
  readonly isFixed: boolean;
}

/** Where a component is declared, unless it is built in. */
interface Sourced {
  readonly source?: SourceNode;
}

export interface SimpleType extends Sourced {
  readonly kind: 'simple';
  readonly name: QName | undefined;
  readonly base: Type | undefined;
  /** For an atomic type, the built-in types that it derives from, the nearest first. */
  readonly builtIns: readonly string[];
  readonly item?: SimpleType;
  readonly members?: readonly SimpleType[];
  readonly whiteSpace: 'preserve' | 'replace' | 'collapse';
  /** Its own, by name. */
  readonly facets: ReadonlyMap<string, readonly Literal[]>;
  readonly final: ReadonlySet<string>;
}

export interface ComplexType extends Sourced {
  readonly kind: 'complex';
  readonly name: QName | undefined;
  /** For an anonymous type, the element that it belongs to. */
  readonly element?: ElementDeclaration;
  base: Type | undefined;
  derivation: Derivation;
  isAbstract: boolean;
  isMixed: boolean;
  block: ReadonlySet<string>;
  final: ReadonlySet<string>;
  /** At most one of these two is set. With neither, the content is empty, or only text where it is mixed. */
  particle: Particle | undefined;
  simpleContent: SimpleType | undefined;
  /** By expanded name. */
  attributes: Map<string, AttributeUse>;
  anyAttribute: Wildcard | undefined;
}

export type Type = SimpleType | ComplexType;

export interface AttributeDeclaration extends Readonly<QName>, Sourced {
  readonly type: SimpleType;
  readonly value: ValueConstraint | undefined;
}

export interface AttributeUse extends AttributeDeclaration {
  readonly isRequired: boolean;
  /** It differs from the source where that is a reference. */
  readonly declaration?: SourceNode;
}

export interface ElementDeclaration extends Readonly<QName>, Sourced {
  readonly kind: 'element';
  readonly isGlobal: boolean;
  /** For a local element, the name of the definition that it stands in. */
  readonly owner: string | undefined;
  type: Type;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly block: ReadonlySet<string>;
  readonly value: ValueConstraint | undefined;
  constraints: IdentityConstraint[];
  /** All that may stand for it, itself among them, by expanded name. */
  readonly substitutes: Map<string, ElementDeclaration>;
}

export interface Wildcard {
  readonly kind: 'any';
  /** Whether `namespaces` are those that it does not allow. */
  readonly isNegated: boolean;
  readonly namespaces: readonly string[];
  readonly process: 'strict' | 'lax' | 'skip';
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export interface Particle extends Sourced {
  readonly min: number;
  readonly max: number;
  readonly term: ElementDeclaration | Wildcard | ModelGroup;
}

/** A part that is undefined matches any. */
export type NameTest = Partial<QName>;

export interface SelectorPath {
  /** Whether it starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute?: NameTest;
}

export interface IdentityConstraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  /** Expanded. */
  readonly name: string;
  readonly refer: string | undefined;
  readonly selector: readonly SelectorPath[];
  readonly fields: readonly (readonly SelectorPath[])[];
}

/** The global components, by expanded name. */
export interface Schema {
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
  /** With the built-in ones. */
  readonly types: ReadonlyMap<string, Type>;
  /** Named or not, each after its base. */
  readonly complexTypes: readonly ComplexType[];
  /** The prefixes that its documents use, by namespace URI. */
  readonly prefixes: Readonly<Record<string, string>>;
}
