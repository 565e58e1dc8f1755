// Brings into a unit of work what others have committed since it made its copies, or finds that it is too late.
import { BindingError, describeValue, formatPath, type Issue, type Step } from '@treebind/core';
import { stateOf, valueIn } from '../values/access';
import type { Journal } from '../values/journal';
import { planOf } from './plan';
import { joinEdits } from './three-way';
import { versionOf } from './versions';
import type { Entry, Workspace } from './workspace';

export function rebase(space: Workspace, journal: Journal): void {
  const { catalog, entries, parent, originals } = space;
  // Objects may have gained owners, whose versions guard them too.
  for (const { identity } of entries.values())
    for (const owner of originals.holdersOf(identity, true)) space.pull(owner);
  const { updates, deletes } = planOf(space);
  const dead = new Set(deletes);
  const issues: Issue[] = [];
  const conflict = (entry: Entry, message: string, steps: Step[] = []): void => {
    issues.push({ code: 'conflict', message: `${catalog.describe(entry)} ${message}`, path: formatPath(steps) });
  };

  for (const entry of [...entries.values()]) {
    if (parent.get(entry.identity)?.object === entry.source) continue;
    if (updates.has(entry)) conflict(entry, 'has been deleted meanwhile');
    entries.delete(entry.identity);
    catalog.departed.add(entry.object);
    journal.note(() => {
      entries.set(entry.identity, entry);
      catalog.departed.delete(entry.object);
    });
  }

  for (const entry of [...entries.values()]) {
    const { object, source, shape, backup } = entry;
    const version = space.isOutermost ? versionOf(shape) : undefined;
    if (version) {
      const [ours, theirs] = [valueIn(object, version), valueIn(source, version)];
      const first = backup.values.get(version.key);
      const restsOnIt = updates.has(entry) || dead.has(entry) || !catalog.same(version.shape, ours, first);
      // A merge may bring the latest version, but its edits are still found by comparing with the backup.
      const outdated = [ours, first].filter((own) => !catalog.same(version.shape, own, theirs));
      if (restsOnIt && outdated.length > 0) {
        conflict(entry, `is at version ${shown(theirs)}, but the change rests on ${shown(outdated[0])}`, [
          version.step,
        ]);
        continue;
      }
    }
    const stale = stateOf(source, shape).filter(
      (property) => !catalog.same(property.shape, backup.values.get(property.key), valueIn(source, property)),
    );
    if (stale.length === 0) continue;
    if (dead.has(entry)) {
      conflict(entry, 'is to be deleted, but has been changed meanwhile');
      continue;
    }
    const values = new Map(backup.values);
    for (const property of stale) {
      const theirs = space.bring(property.shape, valueIn(source, property));
      values.set(property.key, space.snapshot(property.shape, theirs));
      const joined = joinEdits(
        space,
        property.shape,
        [backup.values.get(property.key), valueIn(object, property), theirs],
        (steps) => conflict(entry, 'has been given another value here meanwhile', [property.step, ...steps]),
      );
      journal.set(object, shape, property, joined);
    }
    entry.backup = { values, held: space.backupOf({ ...entry, object: source }).held };
    journal.note(() => {
      entry.backup = backup;
    });
  }
  if (issues.length > 0) throw new BindingError(issues);
}

function shown(version: unknown): string {
  if (version instanceof Date) return JSON.stringify(version);
  return version === undefined ? 'none' : typeof version === 'bigint' ? String(version) : describeValue(version);
}
