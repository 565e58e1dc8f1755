// Makes the changes of a change set in the working copies of a unit of work.
import {
  BindingError,
  formatPath,
  type IssueCode,
  type ObjectShape,
  type Property,
  quote,
  Run,
  type Step,
} from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { fingerprint, memberOf, sameData } from '../patch/data';
import { holdsObjects } from '../patch/edit';
import { construct, isArgument, isMapped, propertyOf, valueIn } from '../values/access';
import type { Journal } from '../values/journal';
import { type Entity, isOfType } from './catalog';
import { type Change, ChangeSet } from './change-set';
import { idShapeOf, putState, readState, writeState } from './state';
import { joinEdits } from './three-way';
import { versionOf } from './versions';
import type { Workspace } from './workspace';

interface Task extends Omit<Entity, 'object'> {
  readonly change: Change;
  readonly steps: readonly (string | number)[];
}

export function replay(space: Workspace, changeSet: ChangeSet, journal: Journal): void {
  const { model } = space.catalog.anatomy;
  const run = new Run(undefined, {});
  run.complete(() => model.engine(createValidator).check(model.shapeOf(ChangeSet))(changeSet, run));
  new Replay(space, journal).all(changeSet.changes);
}

class Replay {
  private readonly space: Workspace;
  private readonly journal: Journal;
  private readonly inserts = new Map<string, Task>();
  /** The new objects. One is undefined while its creator waits for its arguments. */
  private readonly made = new Map<string, object | undefined>();
  private readonly later: (() => void)[] = [];
  /** The issue of an id that could not be found. The engine would report it as the failure of an adapter. */
  private lost: BindingError | undefined;

  constructor(space: Workspace, journal: Journal) {
    this.space = space;
    this.journal = journal;
  }

  all(changes: readonly Change[]): void {
    const { catalog } = this.space;
    const typeOf = catalog.typesByName();
    const seen = new Set<string>();
    const tasks = changes.map((change, index): Task => {
      const [shape, steps] = [typeOf(change.type), ['changes', index]];
      const identity = catalog.identityFor(shape, this.read(idShapeOf(shape), change.id, [...steps, 'id']));
      const task = { change, shape, identity, steps };
      if (seen.size === seen.add(identity).size) this.fail(task, 'duplicate', 'has two changes');
      for (const side of ['before', 'after'] as const)
        for (const key of Object.keys(change[side] ?? {}))
          if (!shape.properties.some((own) => own.key === key && isMapped(own)))
            this.fail(task, 'unknown', `has no property ${quote(key)}`, [side]);
      if (change.action === 'insert') this.inserts.set(identity, task);
      return task;
    });
    for (const task of this.inserts.values()) this.insert(task);
    for (const fill of this.later) fill();
    for (const task of this.inserts.values())
      if (catalog.identityOf(this.insert(task), task.shape) !== task.identity)
        this.fail(task, 'missing', 'has another id among its values, or none', ['after']);
    for (const task of tasks) if (task.change.action !== 'insert') this.edit(task);
  }

  private insert(task: Task): object {
    const { shape, identity } = task;
    const { space, made } = this;
    if (made.has(identity))
      return made.get(identity) ?? this.fail(task, 'cycle', 'is among the arguments of its own creator');
    if (space.pull(identity)) this.fail(task, 'conflict', 'exists already');
    made.set(identity, undefined);
    const args = (shape.creation?.args ?? []).map((key) => this.value(task, 'after', propertyOf(shape, key)));
    const object = construct(shape, args, space.catalog.anatomy.quietRun());
    made.set(identity, object);
    space.inserted.set(object, { object, shape, identity });
    for (const property of shape.properties) {
      if (!isMapped(property) || isArgument(shape, property.key)) continue;
      const fill = (): void => putState(object, shape, property, this.value(task, 'after', property));
      if (!holdsObjects(property.shape)) fill();
      else this.later.push(fill);
    }
    return object;
  }

  private edit(task: Task): void {
    const { space, journal } = this;
    const { before, after, action } = task.change;
    const entry = space.pull(task.identity) ?? this.fail(task, 'conflict', 'is not in the session');
    const { object, shape } = entry;
    if (!isOfType(object, task.shape)) this.fail(task, 'conflict', `is a ${shape.name} in the session`);
    const version = versionOf(shape);
    const keys = new Set([...(version ? [version.key] : []), ...Object.keys({ ...before, ...after })]);
    for (const key of keys) {
      const property = propertyOf(shape, key);
      const value = valueIn(object, property);
      const data = value === undefined ? undefined : writeState(space.catalog, property.shape, value);
      const isAsBefore =
        sameData(data, memberOf(before, key)) || (data === null && memberOf(before, key) === undefined);
      const clash = (steps: Step[] = []): never =>
        this.fail(task, 'conflict', 'has another value here', ['before', key, ...steps]);
      if (property === version && !isAsBefore) {
        const [now, then] = [data, memberOf(before, key)].map((part) =>
          part === undefined ? 'none' : fingerprint(part),
        );
        this.fail(task, 'conflict', `is at version ${now}, but the change rests on ${then}`, ['before', key]);
      }
      if (action === 'delete') {
        if (!isAsBefore) clash();
        continue;
      }
      const next = this.value(task, 'after', property);
      if (property === version) {
        if (!sameData(data, memberOf(after, key))) space.nextVersions.set(task.identity, next);
      } else if (isAsBefore) journal.set(object, shape, property, next);
      else if (!sameData(data, memberOf(after, key))) {
        const base = this.value(task, 'before', property);
        journal.set(object, shape, property, joinEdits(space, property.shape, [base, next, value], clash));
      }
    }
    if (action === 'delete') space.deleted.add(object);
  }

  private value(task: Task, side: 'before' | 'after', { key, shape }: Property): unknown {
    const data = memberOf(task.change[side], key);
    return data === undefined ? undefined : this.read(shape, data, [...task.steps, side, key]);
  }

  private read(shape: Property['shape'], data: unknown, steps: readonly (string | number)[]): unknown {
    const find = (declared: ObjectShape, id: unknown): object => {
      try {
        return this.find(declared, id, steps);
      } catch (error) {
        if (error instanceof BindingError) this.lost = error;
        throw error;
      }
    };
    this.lost = undefined;
    try {
      return readState({ catalog: this.space.catalog, find }, shape, data, steps);
    } catch (error) {
      throw this.lost ?? error;
    }
  }

  private find(shape: ObjectShape, id: unknown, steps: readonly (string | number)[]): object {
    const identity = this.space.catalog.identityFor(shape, id);
    const task = this.inserts.get(identity);
    const object = task ? this.insert(task) : this.space.pull(identity)?.object;
    return object ?? this.fail({ shape, identity, steps }, 'conflict', 'is not in the session');
  }

  private fail(task: Omit<Task, 'change'>, code: IssueCode, message: string, steps: Step[] = []): never {
    const path = formatPath([...task.steps, ...steps]);
    throw new BindingError([{ code, message: `${this.space.catalog.describe(task)} ${message}`, path }]);
  }
}
