// The identity map of a session, and who holds whom in it.
import { BindingError } from '@treebind/core';
import { stateOf, valueIn } from '../values/access';
import { Copier } from '../values/copy';
import { relink } from '../values/inverses';
import { Journal } from '../values/journal';
import { type Link, pathOf } from '../values/links';
import type { Catalog, Entity } from './catalog';

/** What a unit of work takes its objects from, and commits into. */
export interface Store {
  get(identity: string): Entity | undefined;
  /** Takes over what a commit has done to its objects. */
  accept(inserted: readonly Entity[], updated: readonly Entity[], deleted: readonly Entity[]): void;
}

export class Originals implements Store {
  private readonly catalog: Catalog;
  private readonly entities = new Map<string, Entity>();
  /** For each identity, those that lead to it, and whether they own it. */
  private readonly holders = new Map<string, Map<string, boolean>>();
  private readonly held = new Map<string, string[]>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  get(identity: string): Entity | undefined {
    return this.entities.get(identity);
  }

  holdersOf(identity: string, onlyOwners: boolean): string[] {
    return [...(this.holders.get(identity) ?? [])].flatMap(([holder, owns]) => (owns || !onlyOwners ? [holder] : []));
  }

  /** Adds an object and all that it leads to. Where an id is known already, the object that has it takes the newcomer's place. */
  add(root: Entity): Entity {
    const { catalog } = this;
    const known = this.get(root.identity);
    if (known) return known;
    const found = new Map([[root.identity, root]]);
    const twinned = new Map<Entity, Link[]>();
    for (const entity of found.values()) {
      for (const link of catalog.linksOf(entity)) {
        const { object, shape } = link;
        if (!catalog.isEntity(object, shape)) continue;
        const identity = catalog.identityOf(object, shape) ?? missingId(catalog, entity, link);
        const first = this.get(identity) ?? found.get(identity);
        if (!first) found.set(identity, { object, shape, identity });
        else if (first.object !== object && !twinned.has(entity)) twinned.set(entity, catalog.linksOf(entity));
      }
    }
    const journal = new Journal(catalog.anatomy);
    journal.attempt(() => {
      for (const [entity, before] of twinned) {
        this.replaceTwins(entity, (identity) => (this.get(identity) ?? found.get(identity))?.object, journal);
        relink(before, catalog.linksOf(entity), journal);
      }
    });
    this.accept([...found.values()], [], []);
    return root;
  }

  accept(inserted: readonly Entity[], updated: readonly Entity[], deleted: readonly Entity[]): void {
    const { catalog } = this;
    for (const { identity } of [...updated, ...deleted]) {
      for (const other of this.held.get(identity) ?? []) this.holders.get(other)?.delete(identity);
      this.held.delete(identity);
    }
    for (const { identity, object } of deleted) {
      this.entities.delete(identity);
      this.holders.delete(identity);
      catalog.departed.add(object);
    }
    for (const entity of inserted) {
      this.entities.set(entity.identity, entity);
      catalog.members.set(entity.object, entity);
      catalog.departed.delete(entity.object);
      catalog.meet(entity.shape);
    }
    for (const entity of [...inserted, ...updated]) this.index(entity);
  }

  private index(entity: Entity): void {
    const held: string[] = [];
    for (const { object, shape, isReference } of this.catalog.linksOf(entity)) {
      const identity = this.catalog.identityOf(object, shape);
      if (identity === undefined) continue;
      const holders = this.holders.get(identity) ?? new Map<string, boolean>();
      this.holders.set(identity, holders.set(entity.identity, !isReference || Boolean(holders.get(entity.identity))));
      held.push(identity);
    }
    this.held.set(entity.identity, held);
  }

  private replaceTwins(entity: Entity, first: (identity: string) => object | undefined, journal: Journal): void {
    const { catalog } = this;
    for (const property of stateOf(entity.object, entity.shape)) {
      let hasTwin = false;
      const value = new Copier(catalog.anatomy, {
        standIn(object, shape) {
          const identity = catalog.identityOf(object, shape);
          const own = identity === undefined ? undefined : first(identity);
          hasTwin ||= own !== undefined && own !== object;
          return own;
        },
      }).copy(property.shape, valueIn(entity.object, property));
      if (hasTwin) journal.set(entity.object, entity.shape, property, value);
    }
  }
}

export function missingId(catalog: Catalog, holder: Entity, link: Link): never {
  const message = `the ${link.shape.name} has no id (in ${catalog.describe(holder)})`;
  throw new BindingError([{ code: 'missing', message, path: pathOf(link) }]);
}
