// What a DTD declares, once its entities are expanded.
import { BindingError, type IssueCode, type Origin } from '@treebind/core';
import type { ExternalId } from '@treebind/xml';

export type Repeat = '' | '?' | '*' | '+';

export interface ElementReference {
  readonly kind: 'element';
  readonly name: string;
  readonly repeat: Repeat;
  readonly origin: Origin;
}

export interface Group {
  readonly kind: 'sequence' | 'choice';
  readonly items: readonly Particle[];
  readonly repeat: Repeat;
}

export type Particle = ElementReference | Group;

export type Content =
  { readonly kind: 'empty' | 'any' | 'text' } | { readonly kind: 'mixed' | 'children'; readonly group: Group };

export interface ElementDeclaration {
  readonly name: string;
  readonly content: Content;
  readonly documentation: string | undefined;
  readonly origin: Origin;
}

export interface AttributeDeclaration {
  readonly name: string;
  /** A keyword such as `CDATA`, or the tokens of an enumeration. */
  readonly type: string | readonly string[];
  readonly use: 'required' | 'implied' | 'fixed' | 'default';
  readonly value?: string;
  readonly origin: Origin;
}

export interface Declarations {
  readonly elements: Map<string, ElementDeclaration>;
  /** By the name of the element, then by their own. */
  readonly attributes: Map<string, Map<string, AttributeDeclaration>>;
  readonly notations: Map<string, ExternalId>;
}

export function refuseAt(origin: Origin, message: string, code: IssueCode = 'mapping'): never {
  throw new BindingError([{ code, message, path: '$', ...origin }]);
}
