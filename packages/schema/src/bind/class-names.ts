// What each complex type is called, as a class and in JSON, so that no two clash.
import { BUILT_IN_NAMES } from '@treebind/core';
import type { ComplexType, Schema, Type } from '../components/components';
import type { BinderCustomization } from './customization';
import { className, NamePool, RESERVED_CLASS_NAMES } from './names';

/** Customised names choose first, then named types, then those of global elements. */
export function classNames(schema: Schema, custom: BinderCustomization | undefined): Map<ComplexType, string> {
  const pool = new NamePool([...BUILT_IN_NAMES, ...RESERVED_CLASS_NAMES]);
  const rank = ({ name, element, source }: ComplexType): number =>
    custom?.classNames.has(source) ? -1 : name ? 0 : element?.isGlobal ? 1 : 2;
  const names = new Map<ComplexType, string>();
  for (const type of schema.complexTypes.toSorted((a, b) => rank(a) - rank(b))) {
    const own = className(custom?.classNames.get(type.source) ?? (type.name ?? type.element)?.name ?? 'Type');
    names.set(type, pool.claim(own, secondChoice(own, type, schema)));
  }
  return names;
}

function secondChoice(own: string, { name, element }: ComplexType, { prefixes }: Schema): string {
  if (name) return own.endsWith('Type') ? className(prefixes[name.namespace] ?? 'Other') + own : `${own}Type`;
  return element?.owner ? className(element.owner) + own : `${own}Element`;
}

/** JSON names a subtype by its local name, so a later one of that name in its hierarchy needs the namespace too. */
export function qualifiedTags(types: readonly ComplexType[]): Map<ComplexType, string> {
  const topOf = (type: Type): Type => (type.base?.kind === 'complex' && type.base.base ? topOf(type.base) : type);
  const taken = new Map<Type, Set<string>>();
  const tags = new Map<ComplexType, string>();
  for (const type of types) {
    if (!type.name) continue;
    const { name, namespace } = type.name;
    const names = taken.get(topOf(type)) ?? new Set<string>();
    if (names.has(name)) tags.set(type, `{${namespace}}${name}`);
    taken.set(topOf(type), names.add(name));
  }
  return tags;
}
