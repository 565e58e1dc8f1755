import { expandedName } from '@treebind/xml';
import type { ComplexType, Schema, Type } from './components';
import { leavesOf } from './relations';

/**
 * The complex types by where they stand: the expanded name of a named one, `/name` for that of a global element,
 * and from there `/name` for a local element's and `/..` for one that is redefined. Generated code has these, so they must not change.
 */
export function locators({ types, elements }: Schema): Map<string, ComplexType> {
  const found = new Map<ComplexType, string>();
  const add = (locator: string, type: Type | undefined): void => {
    if (type?.kind === 'complex' && !found.has(type)) found.set(type, locator);
  };
  for (const [name, type] of types) add(name, type);
  for (const [name, { type }] of elements) add(`/${name}`, type);
  for (const [{ particle, base }, locator] of found) {
    for (const leaf of particle ? leavesOf(particle) : [])
      if (leaf.kind === 'element') add(`${locator}/${expandedName(leaf)}`, leaf.type);
    add(`${locator}/..`, base);
  }
  return new Map([...found].map(([type, locator]) => [locator, type]));
}
