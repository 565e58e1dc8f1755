import { refuse } from '../issues/binding-error';
import { describeValue, expectedFound } from '../issues/messages';
import { giveDefault } from '../model/defaults';
import { lineage } from '../model/members';
import type { Class, Infer, TypeLike } from '../types/type';
import type { Agreement } from './agreement';
import type { ClassSettings, TypeDeclaration } from './declaration';
import type { PropertyDeclaration } from './property-settings';
import { entriesToExtend, registerSubtype } from './registry';

type Member = TypeLike | PropertyDeclaration<TypeLike>;

/** Shows in the compiler's message when a declaration names a property that the class lacks. */
interface NotAPublicProperty<Key> {
  readonly key: Key;
}

type CheckedMember<M, Field> = M extends TypeLike
  ? Agreement<Infer<M>, Field>
  : M extends { readonly type: infer X }
    ? Agreement<Infer<X>, Field>
    : unknown;

type CheckedMembers<T, P> = { [K in keyof P]: K extends keyof T ? CheckedMember<P[K], T[K]> : NotAPublicProperty<K> };

interface Define {
  /**
   * Maps a class without decorators. A type that disagrees with its field does not compile.
   * @example define(Line, { properties: { quantity: t.int, sku: { type: t.string, xml: { as: 'attribute' } } } });
   */
  <C extends Class, P extends Record<string, Member> = Record<never, never>>(
    target: C,
    declaration: ClassSettings & { readonly properties?: P & CheckedMembers<Infer<C>, P> },
  ): C;
  /** The same without the compile-time check, for properties that are private or that the class's type does not show. */
  unchecked<C extends Class>(target: C, declaration: TypeDeclaration): C;
}

function declare<C extends Class>(target: C, declaration: TypeDeclaration): C {
  if (typeof target !== 'function') refuse('usage', expectedFound('a class to define', describeValue(target)));
  entriesToExtend(target).push({ declaration });
  if (declaration?.typeName !== undefined || declaration?.xml?.typeName !== undefined)
    registerSubtype(lineage(target)[0], target);
  for (const [key, member] of Object.entries(declaration?.properties ?? {})) {
    const usual = (member as PropertyDeclaration | null)?.default;
    if (usual !== undefined && target.prototype) giveDefault(target, key, usual);
  }
  return target;
}

export const define: Define = /* @__PURE__ */ Object.assign(declare, { unchecked: declare });
