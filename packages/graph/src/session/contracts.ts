// A session and its units of work, as users see them.
import type { Infer, TypeLike, View } from '@treebind/core';
import type { ChangeSet } from './change-set';

/** Stores the changes of a commit. If it throws or rejects, nothing is committed. */
export type WriteChanges = (changes: ChangeSet) => unknown;

export interface ObjectOptions {
  /** The type of a plain object that the session has not met. */
  readonly type?: TypeLike;
}

export interface MergeOptions extends ObjectOptions {
  /** Takes only this part of the detached object. */
  readonly view?: View;
}

export interface CommitOptions {
  /** Keeps the unit and its working copies in use. */
  readonly resume?: boolean;
  /** Takes the place of the session's `write`. */
  readonly write?: WriteChanges;
}

/** What both a session and a unit of work can do. */
interface Scope {
  /**
   * The object with an id: in a session the original, and in a unit its working copy. A composite id is an object of its parts.
   * A new object that was only put into a working copy is found once `register` or `changes` has met it.
   */
  find<X extends TypeLike>(type: X, id: unknown): Infer<X> | undefined;
  /** Begins a unit of work that commits into this. */
  begin(): UnitOfWork;
  /** Runs a function in a new unit of work, commits that unless the function fails, and gives its result. */
  transaction<T>(work: (unit: UnitOfWork) => T | PromiseLike<T>): Promise<T>;
}

/** Keeps one object for each id. These originals change only when a unit of work commits. */
export interface Session extends Scope {
  /** Takes in an object that is stored already, with all that it leads to. Gives the one that the session has for its id. */
  add<T extends object>(object: T, options?: ObjectOptions): T;
  /** Commits the changes of another session. */
  apply(changes: ChangeSet): Promise<ChangeSet>;
}

/** Edits that are made on working copies, and committed together or not at all. */
export interface UnitOfWork extends Scope {
  /** The working copy of an object of the session, the same one each time. */
  register<T extends object>(object: T, options?: ObjectOptions): T;
  /** Adds a new object that no working copy leads to. It is its own working copy. */
  insert<T extends object>(object: T, options?: ObjectOptions): T;
  /** Deletes an object, and with it those that it owns. */
  delete(object: object, options?: ObjectOptions): void;
  /** Gives the values of a detached object, and of those that it owns, to their working copies. Gives its own. */
  merge<T extends object>(detached: T, options?: MergeOptions): T;
  /** What differs from the backups. It does not validate. */
  changes(): ChangeSet;
  /** Takes back the edits of one object and of those that it owned, or all that the unit has done. */
  revert(object?: object): void;
  /** Checks versions, validates, writes, and then updates the originals or the parent unit. If it fails, nothing has changed. */
  commit(options?: CommitOptions): Promise<ChangeSet>;
}
