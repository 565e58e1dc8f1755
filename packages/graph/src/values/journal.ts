// Changes to objects that can be taken back.
import {
  builtinTag,
  type Fields,
  isBytes,
  isPlainObject,
  isSet,
  type ObjectShape,
  type Property,
  refuse,
  setOwn,
} from '@treebind/core';
import { idsOf, isCollection, isSettable, refill, setValue, stateOf, valueIn } from './access';
import type { Anatomy } from './anatomy';
import { sameAtom } from './atoms';

export class Journal {
  private readonly anatomy: Anatomy;
  private readonly undoing: (() => void)[] = [];

  constructor(anatomy: Anatomy) {
    this.anatomy = anatomy;
  }

  /** Does some work, and takes back all that the journal has if it fails. */
  attempt<T>(work: () => T): T {
    try {
      return this.anatomy.guard(work);
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  note(undo: () => void): void {
    this.undoing.push(undo);
  }

  rollBack(): void {
    for (const undo of this.undoing.splice(0).reverse()) undo();
  }

  /** Where the property cannot be set, what it holds is changed in place. */
  set(object: object, shape: ObjectShape, property: Property, value: unknown): void {
    const old = valueIn(object, property);
    if (Object.is(old, value)) return;
    if (isSettable(object, property, shape)) {
      const wasOwn = Object.hasOwn(object, property.key);
      setValue(object, property, value);
      this.note(() => {
        setValue(object, property, old);
        if (!wasOwn && !property.set) delete (object as Fields)[property.key];
      });
    } else if (!sameAtom(old, value) && !this.overwrite(property, old, value)) refuseReadOnly(shape, property);
  }

  /** Has the list or the set of a property hold an item. It is false where that cannot be done in place. */
  include(object: object, property: Property, item: unknown): boolean {
    const list = valueIn(object, property);
    if (list !== valueIn(object, property) || !Object.isExtensible(list)) return false;
    if (Array.isArray(list)) {
      if (list.includes(item)) return true;
      list.push(item);
      this.note(() => list.pop());
    } else if (!isSet(list)) return false;
    else if (!list.has(item)) {
      list.add(item);
      this.note(() => list.delete(item));
    }
    return true;
  }

  private overwrite(property: Property, old: unknown, value: unknown): boolean {
    if (builtinTag(old) !== builtinTag(value) || typeof old !== 'object' || old === null) return false;
    const parts = this.anatomy.partsOf(property.shape, old);
    if (parts.kind === 'object') {
      const hasId = idsOf(parts.shape).some((id) => valueIn(old, id) !== undefined);
      if (hasId || Object.getPrototypeOf(old) !== Object.getPrototypeOf(value)) return false;
      for (const inner of stateOf(old, parts.shape)) this.set(old, parts.shape, inner, valueIn(value as object, inner));
      return true;
    }
    const undo = Object.isFrozen(old) && !(old instanceof Date) ? undefined : replaceContent(old, value as object);
    if (undo) this.note(undo);
    return undo !== undefined;
  }
}

export function refuseReadOnly({ name }: ObjectShape, { key }: Property): never {
  return refuse('usage', `${name}.${key} cannot be set, so this object cannot take the change`);
}

/** Gives what takes it back, or nothing where the target is of a kind that cannot be changed. */
function replaceContent(target: object, source: object): (() => void) | undefined {
  const swap = <T>(old: T, fresh: T, put: (content: T) => void): (() => void) => {
    put(fresh);
    return () => put(old);
  };
  if (isCollection(target))
    return swap<Iterable<unknown>>([...target], source as unknown[], (items) => refill(target, items));
  if (builtinTag(target) === 'Date')
    return swap(Number(target), Number(source), (time) => (target as Date).setTime(time));
  if (builtinTag(target) === 'URL')
    return swap(String(target), String(source), (href) => Object.assign(target, { href }));
  if (isBytes(target) && isBytes(source) && target.length === source.length)
    return swap<Uint8Array>(Uint8Array.from(target), source, (bytes) => target.set(bytes));
  if (!isPlainObject(target)) return undefined;
  return swap<object>({ ...target }, source, (fields) => {
    for (const key of Object.keys(target)) delete target[key];
    for (const [key, item] of Object.entries(fields)) setOwn(target, key, item);
  });
}
