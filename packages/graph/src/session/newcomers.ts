// The new objects that a unit of work has met. To search all working copies for an id would take time by their number at each miss.
import type { Catalog, Entity } from './catalog';

export class Newcomers {
  private readonly catalog: Catalog;
  private readonly entities = new Map<string, Entity>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  get(identity: string): Entity | undefined {
    const entity = this.entities.get(identity);
    return entity && this.catalog.identityOf(entity.object, entity.shape) === identity ? entity : undefined;
  }

  add(entity: Entity): void {
    const known = this.entities.get(entity.identity);
    if (known?.object !== entity.object || entity.stated) this.entities.set(entity.identity, entity);
  }

  /** Adds the new objects that an entity leads to. It goes no further at one that it has met before. */
  addFrom(root: Entity): void {
    const { catalog } = this;
    const pending = new Map([[root.object, root]]);
    for (const entity of pending.values()) {
      for (const { object, shape } of catalog.linksOf(entity)) {
        const identity =
          catalog.members.has(object) || pending.has(object) ? undefined : catalog.identityOf(object, shape);
        if (identity === undefined || this.get(identity)?.object === object) continue;
        const found = { object, shape, identity };
        this.add(found);
        pending.set(object, found);
      }
    }
  }

  reset(entities: Iterable<Entity> = []): void {
    this.entities.clear();
    for (const entity of entities) this.add(entity);
  }
}
