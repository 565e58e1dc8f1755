// The two halves of a commit: all that can go wrong before the changes are written, and what is left to do after.
import { BindingError, type Issue, type Limits, type Property, Run } from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { isSettable, valueIn } from '../values/access';
import { Copier } from '../values/copy';
import { relink } from '../values/inverses';
import { Journal, refuseReadOnly } from '../values/journal';
import { pathOf } from '../values/links';
import type { Entity } from './catalog';
import type { ChangeSet } from './change-set';
import { describePlan, locating, type Plan, planOf } from './plan';
import { rebase } from './rebase';
import { versionOf } from './versions';
import { type Entry, Workspace } from './workspace';

export interface Commit {
  readonly changes: ChangeSet;
  /** Updates the parent, wholly or not at all. */
  finish(): void;
}

/** What it does to the working copies is in the journal. */
export function prepareCommit(space: Workspace, journal: Journal, limits: Limits | undefined): Commit {
  rebase(space, journal);
  let plan = planOf(space);
  const { size } = space.entries;
  if (space.isOutermost)
    for (const { identity } of plan.deletes)
      for (const holder of space.originals.holdersOf(identity, false)) space.pull(holder);
  if (space.entries.size > size) plan = planOf(space);
  const { versions } = plan;
  const raise = (own: Journal): void => {
    for (const [{ object, shape }, version] of versions) own.set(object, shape, versionOf(shape) as Property, version);
  };
  // Validation comes first and sees the new versions, while the change set needs the old ones too.
  const trial = new Journal(space.catalog.anatomy);
  trial.attempt(() => {
    raise(trial);
    check(space, plan, limits);
  });
  trial.rollBack();
  const changes = describePlan(space.catalog, plan);
  raise(journal);
  return { changes, finish: stage(space, plan) };
}

function check({ catalog }: Workspace, { survey, inserts, updates }: Plan, limits: Limits | undefined): void {
  const { model, user } = catalog.anatomy;
  const issues: Issue[] = [];
  for (const entity of survey.live.values()) {
    for (const { target, link } of survey.edgesOf(entity)) {
      if (survey.live.has(target.identity)) continue;
      const message = `${catalog.describe(target)} is deleted, but ${catalog.describe(entity)} still ${link.isReference ? 'refers to' : 'holds'} it`;
      issues.push({ code: 'reference', message, path: pathOf(link) });
    }
  }
  // An object is validated within its outermost owner, whose constraints may speak of it.
  const concerned = new Set<Entity>([...inserts, ...updates.keys()]);
  for (const entity of concerned) for (const owner of survey.ownersOf(entity)) concerned.add(owner);
  const roots = [...concerned].filter((entity) => survey.ownersOf(entity).length === 0);
  const covered = new Set(roots);
  for (const entity of covered)
    for (const { target, link } of survey.edgesOf(entity)) if (!link.isReference) covered.add(target);
  for (const entity of [...roots, ...[...concerned].filter((other) => !covered.has(other)).slice(0, 1)]) {
    const { object, shape, stated } = entity;
    const run = new Run(undefined, { user, limits });
    run.scope = 'subtree';
    const validate = model.engine(createValidator).check(stated ?? (shape.class ? model.shapeOf(shape.class) : shape));
    try {
      locating(catalog, entity, () => run.complete(() => validate(object, run)));
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      issues.push(...error.issues);
    }
  }
  if (issues.length > 0) throw new BindingError(issues);
}

/** Copies now all that the parent is to get, since working copies may be edited while the changes are written. */
function stage(space: Workspace, { inserts, updates, deletes, versions, survey }: Plan): () => void {
  const { catalog, parent, entries } = space;
  const fresh = new Set(inserts.map(({ object }) => object));
  const copier: Copier = new Copier(catalog.anatomy, {
    standIn: (object, shape) =>
      fresh.has(object) ? undefined : entries.get(catalog.identityOf(object, shape) ?? '')?.source,
    counterpart: (object) => entries.get(catalog.members.get(object)?.identity ?? '')?.source,
  });
  const sourceOf = (entry: Entry): Entity => ({ object: entry.source, shape: entry.shape, identity: entry.identity });
  const added = copier.copy(
    { kind: 'tuple', items: inserts.map(({ shape }) => shape) },
    inserts.map(({ object }) => object),
  ) as object[];
  const inserted = inserts.map((entity, index) => ({ ...entity, object: added[index] }));
  const assignments = [...updates].flatMap(([entry, changed]) =>
    [...changed, ...(versions.has(entry) ? [versionOf(entry.shape) as Property] : [])].map((property) => {
      const { object, source, shape } = entry;
      if (isSettable(object, property, shape) && !isSettable(source, property, shape)) refuseReadOnly(shape, property);
      return { entry, property, value: copier.copy(property.shape, valueIn(object, property)) };
    }),
  );
  const backups = new Map([...inserts, ...updates.keys()].map((entity) => [entity, space.backupOf(entity)]));
  // In a parent unit, a new object that has an owner must go when it is taken out of that.
  const isOwn = ({ identity }: Entity): boolean =>
    space.isOutermost || survey.ownersOf(survey.live.get(identity) as Entity).length === 0;

  return () => {
    const [updated, deleted] = [[...updates.keys()].map(sourceOf), deletes.map(sourceOf)];
    const journal = new Journal(catalog.anatomy);
    journal.attempt(() => {
      const before = [...updated, ...deleted].flatMap((entity) => catalog.linksOf(entity));
      for (const { entry, property, value } of assignments) journal.set(entry.source, entry.shape, property, value);
      relink(
        before,
        [...inserted, ...updated].flatMap((entity) => catalog.linksOf(entity)),
        journal,
      );
    });
    parent.accept(inserted.filter(isOwn), updated, deleted);
    for (const entity of inserted) {
      catalog.members.set(entity.object, entity);
      if (parent instanceof Workspace) parent.newcomers.add(entity);
    }
    for (const [index, entity] of inserts.entries()) {
      const entry = { ...entity, source: added[index], backup: backups.get(entity) as Entry['backup'] };
      entries.set(entity.identity, entry);
      catalog.members.set(entity.object, entry);
      catalog.departed.delete(entity.object);
    }
    for (const entry of updates.keys()) entry.backup = backups.get(entry) as Entry['backup'];
    for (const { identity, object } of deletes) {
      entries.delete(identity);
      catalog.departed.add(object);
    }
    space.settle();
  };
}
