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

/** Names are compared by code unit, so that no locale has a say. */
export function inOrder(members: readonly Ranked[], order: Conventions['order'], report: Report): Property[] {
  const byName = ({ property: a }: Ranked, { property: b }: Ranked): number =>
    Number(a.name > b.name) - Number(a.name < b.name);
  let compare: (a: Ranked, b: Ranked) => number = () => 0;
  if (typeof order === 'object') {
    const keys = members.map(({ property }) => property.key);
    for (const key of order)
      if (!keys.includes(key)) report(`the order lists ${quote(key)}, which is no property${suggest(key, keys)}`);
    const rank = ({ property }: Ranked): number =>
      order.includes(property.key) ? order.indexOf(property.key) : order.length;
    compare = (a, b) => rank(a) - rank(b);
  } else if (order === 'subclassFirst') compare = (a, b) => b.generation - a.generation;
  else if (order === 'alphabetical') compare = (a, b) => a.generation - b.generation || byName(a, b);
  else if (order === 'reversed') compare = (a, b) => a.generation - b.generation || byName(b, a);
  return members.toSorted(compare).map(({ property }) => property);
}
