// Finds which objects of a unit of work are new, which live on, and which are gone.
import { BindingError, type IssueCode } from '@treebind/core';
import { type Link, pathOf } from '../values/links';
import type { Entity } from './catalog';
import { missingId } from './originals';
import type { Entry, Workspace } from './workspace';

/** A place where one entity leads to another. */
export interface Edge {
  readonly target: Entity;
  readonly link: Link;
}

export interface Survey {
  /** By identity. The new ones are no entries. */
  readonly live: ReadonlyMap<string, Entity>;
  readonly dead: readonly Entry[];
  edgesOf(entity: Entity): readonly Edge[];
  /** The live entities that own one. */
  ownersOf(entity: Entity): readonly Entity[];
}

/** Unless it `isStrict`, it passes over the objects whose ids are not in order yet. */
export function survey(space: Workspace, isStrict: boolean): Survey {
  const { catalog, entries, deleted } = space;
  const edges = new Map<Entity, Edge[]>();
  const fresh = new Map<string, Entity>();

  function fail(code: IssueCode, message: string, holder?: Entity, link?: Link): void {
    const where = holder ? ` (in ${catalog.describe(holder)})` : '';
    if (isStrict) throw new BindingError([{ code, message: message + where, path: link ? pathOf(link) : '$' }]);
  }

  function meet(found: Omit<Entity, 'identity'>, holder?: Entity, link?: Link): Entity | undefined {
    const { object, shape } = found;
    const member = catalog.members.get(object);
    const own = member && entries.get(member.identity);
    if (own?.object === object) return own;
    const identity = catalog.identityOf(object, shape);
    if (identity === undefined) {
      if (isStrict && holder && link) missingId(catalog, holder, link);
      return void fail('missing', `the ${shape.name} has no id`);
    }
    const entity = { object, shape, identity, stated: found.stated };
    // An object that is inserted again brings back those that went with it.
    const isBack = space.inserted.has(object) || (holder && !link?.isReference && catalog.departed.has(holder.object));
    if (catalog.departed.has(object) && !isBack && fresh.get(identity)?.object !== object)
      return void fail('conflict', `${catalog.describe(entity)} has been deleted`, holder, link);
    const entry = space.pull(identity);
    if (entry && (entry.source === object || member?.identity === identity)) return entry;
    const first = entry ?? fresh.get(identity) ?? fresh.set(identity, entity).get(identity);
    if (first?.object === object) return first;
    const message = `another object is ${catalog.describe(entity)} already; use its working copy, or merge this one`;
    return void fail('duplicate', message, holder, link);
  }

  function edgesOf(entity: Entity): Edge[] {
    const known =
      edges.get(entity) ??
      catalog.linksOf(entity).flatMap((link) => {
        const target = catalog.isEntity(link.object, link.shape) ? meet(link, entity, link) : undefined;
        return target ? [{ target, link }] : [];
      });
    edges.set(entity, known);
    return known;
  }

  const dead = new Set<Entity>();
  for (;;) {
    const live = new Map<string, Entity>();
    const owners = new Map<Entity, Entity[]>();
    const reach = (entity: Entity | undefined): void => {
      if (entity && !dead.has(entity) && !deleted.has(entity.object)) live.set(entity.identity, entity);
    };
    for (const entry of entries.values()) reach(entry);
    for (const entity of space.inserted.values()) if (!deleted.has(entity.object)) reach(meet(entity));
    const { size } = entries;
    for (const entity of live.values()) {
      for (const { target, link } of edgesOf(entity)) {
        reach(target);
        if (!link.isReference) (owners.get(target) ?? owners.set(target, []).get(target))?.push(entity);
      }
    }
    // Each round finds the orphans of one more level, and takes in the working copies that the last has made.
    const orphans = [...entries.values()]
      .flatMap(({ backup }) => [...backup.held].flatMap(([identity, owns]) => (owns && entries.get(identity)) || []))
      .filter((entry) => !owners.has(entry) && !dead.has(entry));
    if (entries.size > size) continue;
    for (const orphan of orphans) dead.add(orphan);
    if (orphans.length > 0) continue;
    for (const entry of entries.values())
      if (catalog.identityOf(entry.object, entry.shape) !== entry.identity)
        fail('usage', `the id of ${catalog.describe(entry)} has been changed; delete it, and insert a copy`);
    space.newcomers.reset([...live.values()].filter(({ identity }) => !entries.has(identity)));
    return {
      live,
      dead: [...entries.values()].filter(({ identity }) => !live.has(identity)),
      edgesOf,
      ownersOf: (entity) => owners.get(entity) ?? [],
    };
  }
}
