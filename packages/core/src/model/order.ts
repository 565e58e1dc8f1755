import type { Conventions } from '../declare/conventions';
import { quote } from '../issues/messages';
import { suggest } from '../issues/suggest';
import type { Report } from './faults';
import type { Property } from './shape';

export interface Ranked {
  readonly property: Property;
  /** The index of the class that has it first, the base being 0. */
  readonly generation: number;
}

/**
 * `orders` has what each class of a hierarchy says. A listed property goes before the others of the class that lists it.
 * Names are compared by code unit, so that no locale has a say.
 */
export function inOrder(
  members: readonly Ranked[],
  orders: readonly Conventions['order'][],
  report: Report,
): Property[] {
  const keys = members.map(({ property }) => property.key);
  const lists = orders.map((order) => (typeof order === 'object' ? order : []));
  // An earlier list may name a property that a subclass has dropped.
  for (const key of orders.findLast((order) => typeof order === 'object') ?? [])
    if (!keys.includes(key)) report(`the order lists ${quote(key)}, which is no property${suggest(key, keys)}`);
  const rule = orders.findLast((order) => typeof order === 'string');
  const placed = members.map(({ property, generation }) => {
    const lister = lists.findLastIndex((list) => list.includes(property.key));
    return {
      property,
      generation: lister < 0 ? generation : lister,
      rank: lister < 0 ? keys.length : lists[lister].indexOf(property.key),
    };
  });
  const byName = (a: Property, b: Property): number =>
    (rule === 'alphabetical' ? 1 : rule === 'reversed' ? -1 : 0) * (Number(a.name > b.name) - Number(a.name < b.name));
  const direction = rule === 'subclassFirst' ? -1 : 1;
  return placed
    .sort((a, b) => direction * (a.generation - b.generation) || a.rank - b.rank || byName(a.property, b.property))
    .map(({ property }) => property);
}
