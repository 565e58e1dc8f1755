// The working copies of one unit of work, each with a backup of what it was.
import { type ObjectShape, refuse, type Shape } from '@treebind/core';
import { isCollection, isSettable, stateOf, valueIn } from '../values/access';
import { Copier } from '../values/copy';
import type { Journal } from '../values/journal';
import { copyLoosely } from '../values/unmapped';
import type { Catalog, Entity } from './catalog';
import { Newcomers } from './newcomers';
import type { Originals, Store } from './originals';
import { survey } from './survey';

export interface Backup {
  /** Copies of its values. The entities in them are the working copies themselves. */
  readonly values: ReadonlyMap<string, unknown>;
  /** The identities that it led to, and whether it owned them. */
  readonly held: ReadonlyMap<string, boolean>;
}

/** The working copy of an object that the parent has. */
export interface Entry extends Entity {
  readonly source: object;
  backup: Backup;
}

const NO_BACKUP: Backup = { values: new Map(), held: new Map() };

export class Workspace implements Store {
  readonly catalog: Catalog;
  readonly originals: Originals;
  readonly parent: Store;
  readonly entries = new Map<string, Entry>();
  /** The new objects that stay even if nothing leads to them. */
  readonly inserted = new Map<object, Entity>();
  readonly deleted = new Set<object>();
  /** The versions that a change set has settled for some identities. */
  readonly nextVersions = new Map<string, unknown>();
  readonly newcomers: Newcomers;

  constructor(catalog: Catalog, originals: Originals, parent: Store) {
    this.catalog = catalog;
    this.originals = originals;
    this.parent = parent;
    this.newcomers = new Newcomers(catalog);
  }

  get isOutermost(): boolean {
    return this.parent === this.originals;
  }

  /** The working copy with an identity, or the new object if the unit has met it. */
  get(identity: string): Entity | undefined {
    const entity = this.pull(identity) ?? this.newcomers.get(identity);
    return entity && this.deleted.has(entity.object) ? undefined : entity;
  }

  /** Meets the new objects that only edits of working copies lead to, here and in the parent units. */
  search(): void {
    if (this.parent instanceof Workspace) this.parent.search();
    survey(this, false);
  }

  /** Adds a new object that stays even if nothing leads to it. */
  insert(entity: Entity): void {
    this.inserted.set(entity.object, entity);
    this.newcomers.add(entity);
    this.newcomers.addFrom(entity);
  }

  /** Forgets what was inserted and deleted. */
  settle(): void {
    this.inserted.clear();
    this.deleted.clear();
    this.newcomers.reset();
  }

  accept(inserted: readonly Entity[], _: readonly Entity[], deleted: readonly Entity[]): void {
    for (const entity of inserted) this.insert(entity);
    for (const { object } of deleted) this.deleted.add(object);
  }

  /** The working copy of an object of the parent. Making it makes those of all that it leads to, and of their owners. */
  pull(identity: string): Entry | undefined {
    const source = this.entries.has(identity) ? undefined : this.parent.get(identity);
    if (source) this.bring(source.shape, source.object);
    return this.entries.get(identity);
  }

  /** A value of the parent as this unit has it. */
  bring(shape: Shape, value: unknown): unknown {
    const { catalog, entries, parent } = this;
    const made: Entry[] = [];
    const copier: Copier = new Copier(catalog.anatomy, {
      standIn: (object, own) => {
        const identity = catalog.identityOf(object, own);
        if (identity === undefined) return undefined;
        if (parent instanceof Workspace) parent.newcomers.add({ object, shape: own, identity });
        // A working copy of the parent may lead to an original.
        const source = entries.has(identity) ? undefined : parent.get(identity)?.object;
        return source && source !== object ? (copier.copy(own, source) as object) : entries.get(identity)?.object;
      },
      counterpart: (object) => {
        const member = catalog.members.get(object);
        return member && parent.get(member.identity) && (copier.copy(member.shape, object) as object);
      },
      made: (object, source, own) => {
        const identity = catalog.identityOf(source, own);
        if (identity === undefined) return;
        const entry = { object, shape: own, identity, source, stated: parent.get(identity)?.stated, backup: NO_BACKUP };
        entries.set(identity, entry);
        catalog.members.set(object, entry);
        made.push(entry);
      },
    });
    try {
      const copy = copier.copy(shape, value);
      for (const { identity } of made) {
        for (const holder of this.originals.holdersOf(identity, true)) {
          const owner = entries.has(holder) ? undefined : parent.get(holder);
          if (owner) copier.copy(owner.shape, owner.object);
        }
      }
      for (const entry of made) entry.backup = this.backupOf(entry);
      return copy;
    } catch (error) {
      for (const { identity } of made) entries.delete(identity);
      throw error;
    }
  }

  backupOf(entity: Entity): Backup {
    const { object, shape } = entity;
    const held = new Map<string, boolean>();
    for (const link of this.catalog.linksOf(entity)) {
      const identity = this.catalog.identityOf(link.object, link.shape);
      if (identity !== undefined) held.set(identity, !link.isReference || Boolean(held.get(identity)));
    }
    const values = stateOf(object, shape).map(
      (property) => [property.key, this.snapshot(property.shape, valueIn(object, property))] as const,
    );
    return { values: new Map(values), held };
  }

  /** A copy of a value that has the same entities. */
  snapshot(shape: Shape, value: unknown): unknown {
    if (typeof value !== 'object') return value;
    const { catalog } = this;
    const standIn = (object: object, own: ObjectShape): object | undefined =>
      catalog.isEntity(object, own) ? object : undefined;
    const counterpart = (object: object): object | undefined => catalog.members.get(object)?.object;
    return new Copier(catalog.anatomy, { standIn, counterpart }).copy(shape, value);
  }

  /** Gives working copies the values of their backups again: all, or one with those that it owned. */
  revert(only: Entity | undefined, journal: Journal): void {
    const root =
      only &&
      (this.entries.get(only.identity) ??
        refuse('usage', `${this.catalog.describe(only)} is new or not registered, so it has no backup`));
    const entries = new Set(root ? [root] : this.entries.values());
    for (const entry of entries) {
      const { object, shape, backup } = entry;
      const isAstray = this.leadsAstray(entry);
      for (const property of stateOf(object, shape)) {
        const old = backup.values.get(property.key);
        const value = valueIn(object, property);
        if ((isAstray && isSettable(object, property, shape)) || !this.catalog.same(property.shape, old, value))
          journal.set(object, shape, property, this.snapshot(property.shape, old));
      }
      for (const [identity, owns] of backup.held) if (owns) entries.add(this.entries.get(identity) ?? entry);
    }
    this.refreshInverses(entries, journal);
    for (const { object } of entries) this.deleted.delete(object);
    if (!root) this.settle();
  }

  /** Gives working copies the inverse properties of their sources. */
  refreshInverses(entries: Iterable<Entry>, journal: Journal): void {
    const counterpart = (object: object): object | undefined => {
      const member = this.catalog.members.get(object);
      return member && this.pull(member.identity)?.object;
    };
    for (const { object, source, shape } of [...entries]) {
      for (const property of shape.properties) {
        if (property.inverse === undefined || !isSettable(object, property, shape)) continue;
        const value = valueIn(source, property);
        // A holder without an id has no counterpart to be found by.
        const holders = isCollection(value) ? [...value] : [value];
        if (holders.every((holder) => holder === undefined || counterpart(holder as object)))
          journal.set(object, shape, property, copyLoosely(value, counterpart));
      }
    }
  }

  /** Whether a working copy holds another instance in the place of one of the unit's. */
  private leadsAstray(entry: Entry): boolean {
    return this.catalog.linksOf(entry).some(({ object, shape }) => {
      const identity = this.catalog.identityOf(object, shape);
      return identity !== undefined && this.entries.get(identity)?.object !== object;
    });
  }
}
