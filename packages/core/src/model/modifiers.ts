// Settings that change the type which a class gives a property, without stating all of it anew.
import type { PropertyDeclaration } from '../declare/property-settings';
import { parseTypeExpression } from '../types/expression';
import { isTypeNode, type TypeRef } from '../types/type';

export function modifiedType(base: TypeRef, { itemType, refers, keys, required }: PropertyDeclaration): TypeRef {
  let type = base;
  // Where the class says nothing of a property, nothing says that it must be there.
  if (itemType !== undefined)
    type =
      isTypeNode(base) && base.kind === 'unknown'
        ? { kind: 'optional', inner: itemType }
        : withItem(base, () => itemType);
  if (refers)
    type = withItem(type, (item) =>
      isTypeNode(item) && item.kind === 'ref' ? item : { kind: 'ref', target: item, keys },
    );
  return required === undefined ? type : { kind: required ? 'required' : 'optional', inner: type };
}

/** Replaces what a type holds inside its collections, maybes and constraints. */
function withItem(type: TypeRef, replace: (item: TypeRef) => TypeRef): TypeRef {
  if (typeof type === 'string') return { kind: 'lazy', get: () => withItem(parseTypeExpression(type), replace) };
  if (!isTypeNode(type)) return replace(type);
  if (type.kind === 'lazy') return { kind: 'lazy', get: () => withItem(type.get(), replace) };
  if ('item' in type) return { ...type, item: withItem(type.item, replace) };
  if ('inner' in type) return { ...type, inner: withItem(type.inner, replace) };
  return 'value' in type ? { ...type, value: withItem(type.value, replace) } : replace(type);
}
