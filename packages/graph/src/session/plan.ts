// Compares working copies with their backups, and puts what differs in order.
import { BindingError, type Property, setOwn } from '@treebind/core';
import { propertyOf, stateOf, valueIn } from '../values/access';
import type { Catalog, Entity } from './catalog';
import { type Change, type ChangeSet, changeSetOf } from './change-set';
import { writeState } from './state';
import { type Survey, survey } from './survey';
import { nextVersion, versionOf } from './versions';
import type { Entry, Workspace } from './workspace';

export interface Plan {
  readonly survey: Survey;
  readonly inserts: readonly Entity[];
  /** With the properties that differ. In the outermost unit the version is not among them. */
  readonly updates: ReadonlyMap<Entry, readonly Property[]>;
  readonly deletes: readonly Entry[];
  /** The versions that objects are to get. */
  readonly versions: ReadonlyMap<Entity, unknown>;
}

export function planOf(space: Workspace): Plan {
  const { catalog, entries, isOutermost } = space;
  const found = survey(space, true);
  const inserts = [...found.live.values()].filter(({ identity }) => !entries.has(identity));
  const updates = new Map<Entry, Property[]>();
  for (const entry of entries.values()) {
    const { object, shape, backup, identity } = entry;
    if (!found.live.has(identity)) continue;
    const changed = stateOf(object, shape).filter(
      (property) =>
        !(property.isVersion && isOutermost) &&
        !catalog.same(property.shape, backup.values.get(property.key), valueIn(object, property)),
    );
    if (changed.length > 0 || space.nextVersions.has(identity)) updates.set(entry, changed);
  }

  const versions = new Map<Entity, unknown>();
  // An object without a version is guarded by that of its owner.
  const touched = new Set<Entity>(isOutermost ? [...inserts, ...updates.keys()] : []);
  for (const entity of touched) {
    const property = versionOf(entity.shape);
    if (!property) {
      for (const owner of found.ownersOf(entity)) touched.add(owner);
      continue;
    }
    const [entry, version] = [entries.get(entity.identity), valueIn(entity.object, property)];
    const next = space.nextVersions.get(entity.identity) ?? nextVersion(property, version);
    if (entry && !updates.has(entry)) updates.set(entry, []);
    if (entry || (version ?? null) === null) versions.set(entity, next);
  }

  const deadOwners = new Map<string, Entry[]>();
  for (const owner of found.dead)
    for (const [identity, owns] of owner.backup.held)
      if (owns) deadOwners.set(identity, [...(deadOwners.get(identity) ?? []), owner]);
  return {
    survey: found,
    inserts: inOrder(inserts, found.ownersOf, (entity) =>
      found.edgesOf(entity).flatMap(({ target, link }) => (link.isReference ? [target] : [])),
    ),
    updates,
    deletes: inOrder(
      found.dead.toReversed(),
      ({ identity }) => deadOwners.get(identity) ?? [],
      ({ backup }) => [...backup.held].flatMap(([identity, owns]) => (!owns && entries.get(identity)) || []),
    ).reverse(),
    versions,
  };
}

/** Puts each item after its owners and, as far as cycles allow, after those that it refers to. */
function inOrder<T>(
  items: readonly T[],
  ownersOf: (item: T) => readonly T[],
  targetsOf: (item: T) => readonly T[],
): T[] {
  const [unseen, unplaced] = [new Set(items), new Set(items)];
  const ordered: T[] = [];
  const place = (item: T): void => {
    if (!unplaced.delete(item)) return;
    for (const owner of ownersOf(item)) place(owner);
    ordered.push(item);
  };
  // A chain of references may be longer than the stack is deep.
  const stack = items.toReversed().map((item): [T, boolean] => [item, false]);
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [item, isReady] = top;
    if (isReady) place(item);
    else if (unseen.delete(item)) {
      stack.push([item, true]);
      for (const other of [...ownersOf(item), ...targetsOf(item)].reverse()) stack.push([other, false]);
    }
  }
  return ordered;
}

/** The change set of a plan whose versions have not been given to the working copies yet. */
export function describePlan(catalog: Catalog, { inserts, updates, deletes, versions }: Plan): ChangeSet {
  function change(
    action: Change['action'],
    entity: Entity,
    properties: readonly Property[],
    backup?: Entry['backup'],
  ): Change {
    const { object, shape } = entity;
    const values = (valueFor: (property: Property) => unknown): Change['after'] => {
      const data = {};
      for (const property of properties) {
        const value = valueFor(property);
        const isNone = value === null && property.shape.kind === 'maybe' && !property.shape.nullable;
        if (value !== undefined && !isNone)
          setOwn(data, property.key, writeState(catalog, property.shape, value, property.step));
      }
      return data;
    };
    const current = (property: Property): unknown => valueIn(object, property);
    const result: Change = locating(catalog, entity, () => ({
      action,
      type: catalog.nameOf(shape),
      id: catalog.idData(shape, catalog.idValueOf(object, shape)),
      // The working copy tells which version the change rests on.
      ...(backup && {
        before: values((own) =>
          own.isVersion && (versions.has(entity) || action === 'delete') ? current(own) : backup.values.get(own.key),
        ),
      }),
      ...(action !== 'delete' && { after: values((own) => (own.isVersion && versions.get(entity)) || current(own)) }),
    }));
    return Object.defineProperty(result, 'object', { value: object });
  }

  return changeSetOf([
    ...inserts.map((entity) => change('insert', entity, stateOf(entity.object, entity.shape))),
    ...[...updates].map(([entry, changed]) => {
      const version = versions.has(entry) ? [versionOf(entry.shape) as Property] : [];
      return change('update', entry, [...changed, ...version], entry.backup);
    }),
    ...deletes.map((entry) => {
      const properties = [...entry.backup.values.keys()].map((key) => propertyOf(entry.shape, key));
      return change('delete', entry, properties, entry.backup);
    }),
  ]);
}

/** Has the issues of some work say which object their paths start at. */
export function locating<T>(catalog: Catalog, entity: Entity, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BindingError)) throw error;
    const where = ` (in ${catalog.describe(entity)})`;
    throw new BindingError(error.issues.map((issue) => ({ ...issue, message: issue.message + where })));
  }
}
