// Keeps inverse properties in step with the properties that they mirror.
import { isSet, type Property } from '@treebind/core';
import { valueIn } from './access';
import type { Journal } from './journal';
import type { Link } from './links';

/** Takes the holders of the links that were out of the inverse properties, and puts those of the links that are into them. */
export function relink(before: readonly Link[], after: readonly Link[], journal: Journal): void {
  const [lost, found] = [holdersOf(before), holdersOf(after)];
  for (const [object, inverses] of new Map([...lost, ...found])) {
    for (const [key, { property, link }] of new Map([...(lost.get(object) ?? []), ...inverses])) {
      const gone = lost.get(object)?.get(key)?.holders ?? new Set();
      const come = found.get(object)?.get(key)?.holders ?? new Set();
      const current = valueIn(object, property);
      const isList = Array.isArray(current) || isSet(current);
      // Holders come one by one as a session is filled, and a list that is made anew for each would take quadratic time.
      if (gone.size === 0 && come.size === 1 && journal.include(object, property, [...come][0])) continue;
      const old = isList ? [...current] : current === undefined ? [] : [current];
      const holders = [...new Set([...old.filter((holder) => come.has(holder) || !gone.has(holder)), ...come])];
      if (holders.length === old.length && holders.every((holder, index) => holder === old[index])) continue;
      const value = isSet(current) ? new Set(holders) : isList || property.collects ? holders : holders.at(-1);
      journal.set(object, link.shape, property, value);
    }
  }
}

interface Inverse {
  readonly property: Property;
  readonly link: Link;
  readonly holders: Set<unknown>;
}

function holdersOf(links: readonly Link[]): Map<object, Map<string, Inverse>> {
  const all = new Map<object, Map<string, Inverse>>();
  for (const link of links) {
    for (const property of link.shape.properties) {
      if (link.key === undefined || property.inverse !== link.key) continue;
      const own = all.get(link.object) ?? new Map<string, Inverse>();
      const inverse = own.get(property.key) ?? { property, link, holders: new Set() };
      inverse.holders.add(link.holder);
      all.set(link.object, own.set(property.key, inverse));
    }
  }
  return all;
}
