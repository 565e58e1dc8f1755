// Gives working copies the values of objects that have been away, such as in a document.
import {
  describeValue,
  initialFields,
  inView,
  type ObjectShape,
  type Property,
  refuse,
  type View,
} from '@treebind/core';
import { isSettable, valueIn } from '../values/access';
import { Copier } from '../values/copy';
import { areEqual } from '../values/equals';
import type { Journal } from '../values/journal';
import { linksIn } from '../values/links';
import type { Entity } from './catalog';
import type { Workspace } from './workspace';

/** Gives the working copy of the root. */
export function mergeDetached(space: Workspace, root: Entity, view: View | undefined, journal: Journal): object {
  const { catalog } = space;
  const { anatomy } = catalog;
  const shape = inView(root.shape, view);
  /** Working copies that may have been given new objects, which the unit has yet to meet. */
  const unsearched: Entity[] = [];
  let hasNew = false;

  function workingCopyOf(object: object, own: ObjectShape): Entity | undefined {
    const identity = catalog.identityOf(object, own);
    if (identity === undefined) return undefined;
    if (!space.pull(identity)) for (const holder of unsearched.splice(0)) space.newcomers.addFrom(holder);
    const found = space.get(identity);
    const deleted = !found && space.entries.get(identity);
    if (deleted) refuse('conflict', `${catalog.describe(deleted)} is deleted in this unit of work`);
    return found;
  }

  const copier: Copier = new Copier(anatomy, {
    standIn: (object, own) => workingCopyOf(object, own)?.object,
    counterpart: (object) => pairs.get(object)?.target.object,
    made(copy, source, own) {
      hasNew ||= own.idSpace !== undefined;
      // A new object needs its id, be that outside of the view.
      for (const property of own.properties)
        if (property.isId && isSettable(copy, property, own))
          journal.set(copy, own, property, space.snapshot(property.shape, valueIn(source, property)));
    },
    isCut: view !== undefined,
  });

  function take(target: object, source: object, own: ObjectShape, seen: Set<object>): void {
    if (seen.size === seen.add(source).size) return;
    for (const property of own.properties.filter((candidate) => isCarried(source, own, candidate))) {
      const [old, value] = [valueIn(target, property), valueIn(source, property)];
      const [ours, theirs] = [old, value].map((part) => anatomy.partsOf(property.shape, part));
      const isPart =
        ours.kind === 'object' &&
        theirs.kind === 'object' &&
        !catalog.isEntity(old as object, ours.shape) &&
        !catalog.isEntity(value as object, theirs.shape) &&
        ours.shape.class === theirs.shape.class &&
        !ours.shape.creation?.args.length;
      if (isPart) take(old as object, value as object, theirs.shape, seen);
      else if (!catalog.same(property.shape, old, value))
        journal.set(target, own, property, copier.copy(property.shape, value));
    }
  }

  /** What no document sets cannot have come with the object, and what none shows has come only if it is not as in a new instance. */
  function isCarried(source: object, own: ObjectShape, property: Property): boolean {
    // A view must be no way around the check of a version.
    if (property.isVersion) return property.reads || valueIn(source, property) !== undefined;
    return property.reads && (property.writes || isStated(source, own, property));
  }

  function isStated(source: object, { class: owner, creation }: ObjectShape, property: Property): boolean {
    const value = valueIn(source, property);
    const initial = owner && !creation ? initialFields(owner).get(property.key) : undefined;
    return value !== undefined && !areEqual(anatomy, property.shape, value, initial);
  }

  const pairs = new Map<object, { target: Entity; shape: ObjectShape }>();
  for (const { object, shape: own, isReference } of linksIn(anatomy, shape, root.object)) {
    const found = isReference ? undefined : workingCopyOf(object, own);
    if (!found) continue;
    const target = found.object;
    unsearched.push(found);
    if (target.constructor?.name !== object.constructor?.name)
      refuse('subtype', `the session has ${describeValue(target)} with the id of ${describeValue(object)}`);
    pairs.set(object, { target: found, shape: own });
  }
  for (const [source, { target, shape: own }] of pairs)
    if (source !== target.object) take(target.object, source, own, new Set());
  const object = copier.copy(shape, root.object) as object;
  if (hasNew) for (const { target } of pairs.values()) space.newcomers.addFrom(target);
  if (!pairs.has(root.object)) space.insert({ ...root, object });
  return object;
}
