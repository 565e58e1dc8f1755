// Getting and setting the values of a content tree by the paths of its XML.
import { describeValue, expectedFound, type Model, objectOf, oneOf, quote, refuse, type Shape } from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { rootOf } from '../layout/root';
import { type GroupSpot, namesOwnValue, type Spot } from './content';
import { spellTarget, targetsIn } from './match';
import { slotPlace } from './objects';
import { parseQuery } from './parse';
import { failAt, isAbsent, type Place, type Query, type QueryOptions, runAt } from './place';
import { type Selection, select } from './select';

interface Outcome {
  /** Ghosts among them. */
  readonly places: readonly Place[];
  /** The first list whose every item the path goes through. */
  readonly through: Place | undefined;
}

export function getByPath(model: Model, tree: unknown, shape: Shape, path: string, options: QueryOptions): unknown {
  const { places, through } = follow(tree, shape, path, { model, options, sets: false });
  const values = places.map(({ value }) => value).filter((value) => value !== undefined);
  if (!through) return values[0];
  return isAbsent(through.value) ? undefined : values;
}

export function setByPath(
  model: Model,
  tree: unknown,
  shape: Shape,
  path: string,
  value: unknown,
  options: QueryOptions,
): void {
  const query = { model, options, sets: true };
  const { places, through } = follow(tree, shape, path, query);
  if (through) failAt(through, 'usage', `${quote(path)} names many values; pick one by a position or an attribute`);
  const place = places.find(({ isGhost }) => !isGhost) ?? places[0];
  if (place.lock) failAt(place, 'usage', `${quote(path)} cannot be set: ${place.lock}`);
  runAt(place, query, (run) => model.engine(createValidator).check(place.shape)(value, run));
  place.put(value);
}

function follow(tree: unknown, shape: Shape, path: string, query: Query): Outcome {
  if (typeof tree !== 'object' || tree === null) refuse('usage', expectedFound('an object', describeValue(tree)));
  if (shape.kind === 'unknown') refuse('usage', 'this value cannot tell its mapping; state it with the type option');
  const steps = parseQuery(path, [query.options.namespaces, objectOf(shape)?.xml.namespaces]);
  const root: Place = { shape, value: tree, steps: [], put() {}, changed() {} };
  let spots: readonly Spot[] = [{ place: root, inherited: rootOf(shape, {}).namespace }];
  let through: Place | undefined;
  for (const [index, step] of steps.entries()) {
    const rest = steps.slice(index + 1, index + 3);
    const endsHere = ({ spots: items }: Selection): boolean =>
      rest.length === 0 || (rest.length === 1 && items.every((item) => namesOwnValue(item, rest[0])));
    const selections = select(spots, step, query);
    const real = selections.find(({ list }) => list && !list.place.isGhost);
    if (!through && real?.list?.isWhole && endsHere(real)) return { places: [real.list.place], through };
    through ??= real?.list?.place;
    spots = selections.flatMap((selection) => selection.spots);
  }
  const real = spots.filter(({ place }) => !place.isGhost);
  return { places: (real.length > 0 ? real : spots).map((spot) => valuePlace(spot, query)), through };
}

/** An element that only holds properties stands for its text, or for the one property that it wraps. */
function valuePlace(spot: Spot, query: Query): Place {
  if (!spot.group) return spot.place;
  const { group, place } = spot as GroupSpot;
  const targets = targetsIn(group, query.sets);
  const nodes = new Set(targets.map(({ node }) => node));
  const [only] = group.children.length === 1 && group.attributes.length === 0 ? group.children : [];
  const slot = [...nodes].find(({ kind }) => kind === 'text') ?? only;
  if (slot && slot.kind !== 'group' && (query.sets || slot.property.writes)) return slotPlace(place, slot, query);
  const known = oneOf([...new Set(targets.map((target) => spellTarget(target, false)))]);
  return failAt(place, 'usage', `the element <${group.step?.name.name}> has no value of its own; go on to ${known}`);
}
