import type { TypeNode } from '@treebind/core';
import { expandedName } from '@treebind/xml';
import type { ComplexType, SimpleType } from '../components/components';
import type { SourceNode } from '../load/source';
import type { Part } from './parts';

/** What takes the place of the default bindings, by the node that declares a component. */
export interface BinderCustomization {
  readonly classNames: ReadonlyMap<SourceNode | undefined, string>;
  /** A complex type stands for its text. */
  readonly propertyNames: ReadonlyMap<SourceNode | ComplexType | undefined, string>;
  /** Also by the expanded name of a simple type. */
  readonly conversions: ReadonlyMap<SourceNode | string | undefined, TypeNode>;
  readonly parts: ReadonlyMap<ComplexType, readonly Part[]>;
}

/** That of a declaration, of its type, or of the nearest type that this derives from. */
export function conversionOf(
  type: SimpleType,
  nodes: readonly (SourceNode | undefined)[],
  custom: BinderCustomization,
): TypeNode | undefined {
  const own = [...nodes, type.source, type.name && expandedName(type.name)]
    .map((key) => key && custom.conversions.get(key))
    .find(Boolean);
  return own || (type.base?.kind === 'simple' && type.source ? conversionOf(type.base, [], custom) : undefined);
}
