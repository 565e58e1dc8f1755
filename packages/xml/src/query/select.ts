// Taking one step of a path.
import { quote, Run, UNKNOWN, wireShape } from '@treebind/core';
import type { Slot } from '../layout/slots';
import { XmlPrinter } from '../print/printer';
import { valueTextWriter } from '../write/text';
import { failUnmapped, type GroupSpot, groupsAt, namesOwnValue, type Spot } from './content';
import { itemPlaces, optionPlace } from './items';
import { type Match, matchStep, targetsIn } from './match';
import { slotPlace } from './objects';
import type { Filter, QueryStep } from './parse';
import { ghostOf, isAbsent, type Place, type Query } from './place';

/** What a step finds in one element. */
export interface Selection {
  readonly spots: readonly Spot[];
  /** Set for a repeated element without a position. `isWhole` tells that the spots are all of the property's items. */
  readonly list?: { readonly place: Place; readonly isWhole: boolean };
}

/** Throws where the mapping has the step in none of the spots. */
export function select(spots: readonly Spot[], step: QueryStep, query: Query): Selection[] {
  const selections = find(spots, step, query);
  return selections.length > 0 ? selections : failUnmapped(spots, step, query);
}

function find(spots: readonly Spot[], step: QueryStep, query: Query): Selection[] {
  const seen = new Set<unknown>();
  return spots.flatMap((spot): Selection[] => {
    const { place } = spot;
    if (namesOwnValue(spot, step)) return [{ spots: [spot] }];
    if (!spot.group && wireShape(place.shape).kind === 'unknown' && isAbsent(place.value))
      return [
        { spots: [asGhost({ ...spot, slot: undefined }, 'the missing object has no declared type; set it first')] },
      ];
    return groupsAt(spot, query).flatMap((holder) => {
      // Ghosts are alike, and would multiply with each step into a class with subtypes.
      if (holder.place.isGhost && seen.size === seen.add(holder.group).size) return [];
      const home = holder.place.shape.xml.namespace ?? holder.inherited;
      const match = matchStep(targetsIn(holder.group, query.sets), step, home);
      return match ? [selectIn(holder, match, step, query)] : [];
    });
  });
}

function selectIn(holder: GroupSpot, match: Match, step: QueryStep, query: Query): Selection {
  const { node, option, filters, position } = match;
  const missing = `nothing matches ${quote(step.text)}`;
  const single = (spot: Spot): Selection => ({
    spots: [passing([spot], spot, filters, query).length >= (position ?? 1) ? spot : asGhost(spot, missing)],
  });
  if (node.kind === 'group') return single({ ...holder, group: node });
  const spotAt = (place: Place): Spot => ({
    place: node.choice && option !== undefined ? optionPlace(place, node.choice, option, query) : place,
    inherited: node.inherited,
    slot: node,
  });
  const property = slotPlace(holder.place, node, query);
  const isUntypedList = node.kind === 'element' && property.shape.kind === 'unknown' && Array.isArray(property.value);
  if (!node.repetition && !isUntypedList) return single(spotAt(property));

  const { items, next } = itemPlaces(
    isUntypedList ? { ...property, shape: { kind: 'array', item: UNKNOWN } } : property,
    query,
  );
  const end = spotAt(next);
  const all = items.map(spotAt).filter(({ place }) => !node.choice || place.value !== undefined);
  const found = passing(all, end, filters, query);
  if (position === undefined && filters.length === 0)
    return { spots: withGhost(all, end, missing), list: { place: property, isWhole: !node.choice } };
  const index = (position ?? 1) - 1;
  if (filters.length > 0) return { spots: [found[index] ?? asGhost(end, missing)] };
  const tooFar = `${quote(step.text)} would leave a gap; the next position is ${(step.position as number) - index + found.length}`;
  return { spots: [found[index] ?? (index === found.length ? end : asGhost(end, tooFar))] };
}

function asGhost(spot: Spot, why: string): Spot {
  return { ...spot, place: ghostOf(spot.place, spot.place.shape, spot.place.lock ?? why) };
}

/** An untyped ghost would let any step pass, so it is left out where the items can tell a wrong one. */
function withGhost(items: readonly Spot[], sample: Spot, why: string): readonly Spot[] {
  return items.length > 0 && sample.place.shape.kind === 'unknown' ? items : [...items, asGhost(sample, why)];
}

/** The spots whose attributes would be written as the filters have them. `sample` lets the mapping answer where there is none. */
function passing(spots: readonly Spot[], sample: Spot, filters: readonly Filter[], query: Query): readonly Spot[] {
  const getting = { ...query, sets: false };
  return filters.reduce((left, { name, value }) => {
    const step: QueryStep = { kind: 'attribute', name, filters: [], text: `@${name.name}` };
    // This refuses an attribute that the mapping does not have, which would otherwise just match nothing.
    select(withGhost(spots, sample, ''), step, getting);
    const printer = new XmlPrinter(new Run('xml', { user: query.options.user }), { fragment: true });
    const textOf = ({ place, slot }: Spot): unknown =>
      !isAbsent(place.value) &&
      valueTextWriter(place.shape, (slot as Slot).property.xml, query.model)(place.value, printer);
    return left.filter((spot) => find([spot], step, getting).some(({ spots }) => textOf(spots[0]) === value));
  }, spots);
}
