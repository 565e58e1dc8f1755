// Joins two edits of one value.
import { entryStep, isMap, isSet, type Shape, type Step, setOwn } from '@treebind/core';
import { isSettable, setValue, stateOf, valueIn } from '../values/access';
import type { Parts } from '../values/anatomy';
import type { Workspace } from './workspace';

/** Is told where the two edits overlap. */
type Clash = (steps: Step[]) => void;

/** Gives a value with both edits, and changes none of the three. */
export function joinEdits(
  space: Workspace,
  shape: Shape,
  values: [base: unknown, ours: unknown, theirs: unknown],
  clash: Clash,
): unknown {
  const { catalog } = space;
  const [base, ours, theirs] = values;
  if (catalog.same(shape, base, theirs) || catalog.same(shape, ours, theirs)) return ours;
  if (catalog.same(shape, base, ours)) return theirs;
  const all = values.map((value) => catalog.anatomy.partsOf(shape, value));
  const [parts] = all;
  const below = (inner: Shape, step: Step, pick: (value: never) => unknown, from: unknown[]): unknown =>
    joinEdits(space, inner, from.map((value) => pick(value as never)) as typeof values, (steps) =>
      clash([step, ...steps]),
    );

  if (parts.kind !== 'atom' && all.every(({ kind }, at) => kind === parts.kind && isOfKind(values[at], base))) {
    if (parts.kind === 'object' && !values.some((value) => catalog.isEntity(value as object, parts.shape))) {
      const joined = space.snapshot(shape, ours) as object;
      for (const property of stateOf(joined, parts.shape)) {
        const value = below(property.shape, property.step, (object) => valueIn(object, property), values);
        if (isSettable(joined, property, parts.shape)) setValue(joined, property, value);
        else if (!catalog.same(property.shape, value, valueIn(joined, property))) clash([property.step]);
      }
      return joined;
    }
    const maps = all.map((own) => new Map(own.kind === 'entries' ? own.entries : []));
    const keys = [...new Set([...maps[2].keys(), ...maps[1].keys()])];
    if (parts.kind === 'entries' && keys.every((key) => typeof key !== 'object')) {
      const joined = isMap(base) ? new Map() : {};
      for (const [index, key] of keys.entries()) {
        const value = below(parts.value, entryStep(key, index), (map: Map<unknown, unknown>) => map.get(key), maps);
        if (value === undefined) continue;
        if (joined instanceof Map) joined.set(key, value);
        else setOwn(joined, key as string, value);
      }
      return joined;
    }
    const items = parts.kind === 'list' && joinMembers(space, all as (Parts & { kind: 'list' })[], isSet(base));
    if (items) return isSet(base) ? new Set(items) : items;
  }
  clash([]);
  return ours;
}

function isOfKind(a: unknown, b: unknown): boolean {
  return Object.getPrototypeOf(a)?.constructor?.name === Object.getPrototypeOf(b)?.constructor?.name;
}

/** Joins what was added to and removed from a list of entities, or a set of those or of primitives. At most one side may have done more. */
function joinMembers(
  { catalog }: Workspace,
  lists: (Parts & { kind: 'list' })[],
  isUnordered: boolean,
): unknown[] | undefined {
  const keyed = lists.map(({ items, shapeAt }) =>
    items.map((item, index): [unknown, unknown] => {
      const parts = catalog.anatomy.partsOf(shapeAt(index), item);
      if (parts.kind === 'object') return [catalog.identityOf(item as object, parts.shape), item];
      return [isUnordered && typeof item !== 'object' ? item : undefined, item];
    }),
  );
  const [base, ours, theirs] = keyed.map((pairs) => new Map(pairs));
  if ([base, ours, theirs].some((map, at) => map.has(undefined) || map.size < keyed[at].length)) return undefined;
  const keepsOrder = (side: Map<unknown, unknown>): boolean => {
    const keys = [...side.keys()];
    return isUnordered || [...base.keys()].filter((key) => side.has(key)).every((key, index) => key === keys[index]);
  };
  const onto = (target: Map<unknown, unknown>, side: Map<unknown, unknown>): unknown[] =>
    [
      ...[...target].filter(([key]) => side.has(key) || !base.has(key)),
      ...[...side].filter(([key]) => !base.has(key) && !target.has(key)),
    ].map(([, item]) => item);
  return keepsOrder(ours) ? onto(theirs, ours) : keepsOrder(theirs) ? onto(ours, theirs) : undefined;
}
