import {
  checkOptions,
  describeValue,
  expectedFound,
  type Infer,
  type Limits,
  refuse,
  rules,
  type TypeLike,
  VIEW_RULE,
} from '@treebind/core';
import { Journal } from '../values/journal';
import { type Catalog, checkHasId, type Entity, isOfType } from './catalog';
import type { ChangeSet } from './change-set';
import { prepareCommit } from './commit';
import type { CommitOptions, MergeOptions, ObjectOptions, UnitOfWork, WriteChanges } from './contracts';
import { mergeDetached } from './detached';
import type { Originals, Store } from './originals';
import { describePlan, planOf } from './plan';
import { replay } from './replay';
import { Workspace } from './workspace';

/** What the units of one session share. */
export interface Ground {
  readonly catalog: Catalog;
  readonly originals: Originals;
  readonly write: WriteChanges | undefined;
  readonly limits: Limits | undefined;
  /** Runs commits one after another, so that no version goes stale while its change is written. */
  inTurn<T>(work: () => Promise<T>): Promise<T>;
}

export function entityIn(catalog: Catalog, object: unknown, options: ObjectOptions = {}): Entity {
  return catalog.entityOf(object, checkOptions(options, { type: rules.anything }).type);
}

export function findIn<X extends TypeLike>(catalog: Catalog, store: Store, type: X, id: unknown): Infer<X> | undefined {
  const shape = catalog.objectShapeOf(type);
  checkHasId(shape);
  const object = store.get(catalog.identityFor(shape, id))?.object;
  return object && isOfType(object, shape) ? (object as Infer<X>) : undefined;
}

export class Unit implements UnitOfWork {
  readonly #ground: Ground;
  readonly #parent: Unit | undefined;
  readonly #space: Workspace;
  #state: 'open' | 'committing' | 'committed' = 'open';

  constructor(ground: Ground, parent?: Unit) {
    this.#ground = ground;
    this.#parent = parent;
    this.#space = new Workspace(ground.catalog, ground.originals, parent ? parent.#space : ground.originals);
  }

  async run<T>(work: (unit: UnitOfWork) => T | PromiseLike<T>): Promise<T> {
    if (typeof work !== 'function') refuse('usage', expectedFound('a function', describeValue(work)));
    const result = await work(this);
    if (this.#state !== 'committed') await this.commit();
    return result;
  }

  /** The changes are made in the commit's own turn, so that change sets which are handed over at once build on each other. */
  replay(changes: ChangeSet): Promise<ChangeSet> {
    return this.#ground.inTurn(async () => {
      this.#edit((journal) => replay(this.#space, changes, journal));
      return this.#commit({});
    });
  }

  find<X extends TypeLike>(type: X, id: unknown): Infer<X> | undefined {
    return this.#edit(() => findIn(this.#ground.catalog, this.#space, type, id));
  }

  register<T extends object>(object: T, options?: ObjectOptions): T {
    return this.#edit(() => this.#workingCopyOf(object, options).object as T);
  }

  insert<T extends object>(object: T, options?: ObjectOptions): T {
    return this.#edit(() => {
      const { catalog } = this.#ground;
      const space = this.#space;
      const entity = entityIn(catalog, object, options);
      const known = space.pull(entity.identity);
      const other = space.get(entity.identity)?.object;
      const isTaken = known
        ? !(known.object === object && space.deleted.has(object))
        : other && other !== object && space.inserted.has(other);
      if (isTaken) refuse('duplicate', `${catalog.describe(entity)} exists already; register or merge it`);
      space.deleted.delete(object);
      if (!known) space.insert(entity);
      return object;
    });
  }

  delete(object: object, options?: ObjectOptions): void {
    this.#edit(() => this.#space.deleted.add(this.#workingCopyOf(object, options).object));
  }

  merge<T extends object>(detached: T, options: MergeOptions = {}): T {
    return this.#edit((journal) => {
      const { type, view } = checkOptions(options, { type: rules.anything, view: VIEW_RULE });
      return mergeDetached(this.#space, this.#ground.catalog.entityOf(detached, type), view, journal) as T;
    });
  }

  changes(): ChangeSet {
    return this.#edit(() => describePlan(this.#ground.catalog, planOf(this.#space)));
  }

  revert(object?: object): void {
    this.#edit((journal) => this.#space.revert(object && entityIn(this.#ground.catalog, object), journal));
  }

  begin(): UnitOfWork {
    return this.#edit(() => new Unit(this.#ground, this));
  }

  async transaction<T>(work: (unit: UnitOfWork) => T | PromiseLike<T>): Promise<T> {
    return (this.begin() as Unit).run(work);
  }

  async commit(given: CommitOptions = {}): Promise<ChangeSet> {
    const options = checkOptions(given, { resume: rules.flag, write: rules.callback });
    this.#checkOpen();
    if (this.#parent && options.write)
      refuse('usage', 'a nested unit of work commits into its parent, and writes nothing');
    this.#state = 'committing';
    return this.#parent ? this.#commit(options) : this.#ground.inTurn(() => this.#commit(options));
  }

  async #commit({ resume, write = this.#ground.write }: CommitOptions): Promise<ChangeSet> {
    const { catalog, limits } = this.#ground;
    const journal = new Journal(catalog.anatomy);
    let commit: ReturnType<typeof prepareCommit>;
    try {
      commit = catalog.anatomy.guard(() => prepareCommit(this.#space, journal, limits));
      if (!this.#parent && commit.changes.changes.length > 0) await write?.(commit.changes);
      catalog.anatomy.guard(commit.finish);
    } catch (error) {
      journal.rollBack();
      this.#state = 'open';
      throw error;
    }
    this.#state = resume ? 'open' : 'committed';
    if (resume) this.#edit((own) => this.#space.refreshInverses(this.#space.entries.values(), own));
    return commit.changes;
  }

  #workingCopyOf(object: object, options: ObjectOptions | undefined): Entity {
    const { catalog } = this.#ground;
    const space = this.#space;
    const entity = space.inserted.get(object) ?? entityIn(catalog, object, options);
    if (space.inserted.has(object)) return entity;
    const known = space.pull(entity.identity);
    if (known) return known;
    const met = space.newcomers.get(entity.identity);
    if (met && (met.object === object || space.inserted.has(met.object))) return met;
    space.search();
    const hint = 'add it to the session if it is stored, or insert it if it is new';
    return (
      space.get(entity.identity) ?? refuse('usage', `the session does not have ${catalog.describe(entity)}; ${hint}`)
    );
  }

  #edit<T>(work: (journal: Journal) => T): T {
    this.#checkOpen();
    const { catalog } = this.#ground;
    const journal = new Journal(catalog.anatomy);
    return journal.attempt(() => work(journal));
  }

  #checkOpen(): void {
    for (let unit: Unit | undefined = this; unit; unit = unit.#parent) {
      const who = unit === this ? 'the unit of work' : 'the parent of the unit of work';
      if (unit.#state === 'committing') refuse('usage', `${who} is being committed`);
      if (unit.#state === 'committed')
        refuse('usage', `${who} has been committed; commit({ resume: true }) keeps it in use`);
    }
  }
}
