// Which of a context's adapters serves a class or a scalar.
import { describeValue, expectedFound } from '../issues/messages';
import { scalars } from '../scalars';
import type { Scalar } from '../scalars/scalar';
import { type Class, isTypeNode, type Type, type TypeLike, type TypeNode, type TypeRef } from '../types/type';
import type { Faults } from './faults';
import type { AdapterFactory, MappingOptions } from './mapping-options';
import { isSubclass } from './members';

/** Gives the type that takes the place of another, if any. `delegate` is what would otherwise. */
export type AdapterRule = (
  type: Class | Scalar,
  typeArguments: readonly TypeLike[],
  delegate: TypeNode,
) => TypeRef | undefined;

/** The weakest first. */
export function adapterRules(adapters: MappingOptions['adapters'] = {}, faults: Faults): AdapterRule[] {
  return Object.entries(adapters as Record<string, unknown>).flatMap(([key, entry]): AdapterRule[] => {
    const place = { path: `adapters.${key}` };
    if (typeof entry === 'function') {
      const factory = entry as AdapterFactory;
      return [
        (type, typeArguments, delegate) =>
          typeof type === 'function' ? factory({ class: type, typeArguments, delegate: delegate as Type }) : undefined,
      ];
    }
    if (!isTypeNode(entry)) {
      faults.add(place, expectedFound('a type, such as t.adapt(...), or a factory', describeValue(entry)));
      return [];
    }
    const { for: target, subclasses } =
      (entry.kind === 'adapt' || entry.kind === 'custom' ? entry.adapter : undefined) ?? {};
    if (target)
      return [
        (type) => (identity(type) === identity(target) || (subclasses && isSubclass(type, target)) ? entry : undefined),
      ];
    if (Array.isArray(adapters)) faults.add(place, 'an adapter without a name needs `for` to say what it adapts');
    return [];
  });
}

/** A built-in scalar goes by its name, which holds across copies of the package. */
function identity(type: unknown): unknown {
  const node = builtinScalar(type) ?? type;
  return isTypeNode(node) && node.kind === 'scalar' ? node.name : node;
}

/** The scalar that a built-in class stands for. */
export function builtinScalar(type: unknown): Scalar | undefined {
  return type === Date ? scalars.date : type === URL ? scalars.url : type === Uint8Array ? scalars.bytes : undefined;
}
