import {
  type Fields,
  holdsReferences,
  isMap,
  isPlainObject,
  isSet,
  type ObjectShape,
  type Property,
  refuse,
  type Shape,
  setOwn,
} from '@treebind/core';
import {
  construct,
  isArgument,
  isCollection,
  isMapped,
  isSettable,
  propertyOf,
  refill,
  setValue,
  stateOf,
  valueIn,
} from './access';
import type { Anatomy, Parts } from './anatomy';
import { copyAtom, isAtom } from './atoms';
import { linksIn } from './links';
import { copyLoosely, emptyLike, unmappedKeys } from './unmapped';

export interface CopyRules {
  /** What takes the place of an object that is not to be copied. */
  standIn?(object: object, shape: ObjectShape, isReference: boolean): object | undefined;
  /** What takes the place of an object that only an inverse property or an unmapped field leads to. */
  counterpart?(object: object): object | undefined;
  /** Is told of each copy, before that has its content. */
  made?(copy: object, source: object, shape: ObjectShape): void;
  /** Whether a property is left as a new instance has it. */
  resets?(property: Property): boolean;
  /** Whether the shapes are in a view, so that nothing else may be carried over. */
  readonly isCut?: boolean;
}

/** Thrown where a value needs an object whose creator still waits for its arguments. */
class Unborn {}

/** Copies a tree. Its references lead to the copies of what is inside it, and to the very objects that are outside. */
export function copyTree(anatomy: Anatomy, shape: Shape, value: unknown, rules: CopyRules = {}): [unknown, Copier] {
  let inside: Map<object, ObjectShape> | undefined;
  const copier: Copier = new Copier(anatomy, {
    ...rules,
    standIn(object, _, isReference) {
      if (!isReference) return undefined;
      inside ??= new Map(
        linksIn(anatomy, shape, value).flatMap((link) => (link.isReference ? [] : [[link.object, link.shape]])),
      );
      const own = inside.get(object);
      return own ? (copier.copy(own, object) as object) : object;
    },
  });
  return [copier.copy(shape, value), copier];
}

/** Copies values, and each object once however often it is met. */
export class Copier {
  readonly copies = new Map<unknown, unknown>();
  private readonly anatomy: Anatomy;
  private readonly rules: CopyRules;
  private readonly unborn = new Set<object>();
  private readonly filled = new Map<object, Set<ObjectShape>>();
  /** References wait, so that a long chain of them takes no stack. */
  private readonly later: (() => void)[] = [];
  private readonly last: (() => void)[] = [];
  private isBusy = false;

  constructor(anatomy: Anatomy, rules: CopyRules) {
    this.anatomy = anatomy;
    this.rules = rules;
  }

  /** The copy is complete once the outermost call has returned. */
  copy(shape: Shape, value: unknown): unknown {
    if (this.isBusy) return this.value(shape, value);
    this.isBusy = true;
    try {
      const copy = this.value(shape, value);
      while (this.later.length + this.last.length > 0) (this.later.pop() ?? this.last.pop())?.();
      return copy;
    } catch (error) {
      throw error instanceof Unborn ? refuse('cycle', 'an object is among the arguments of its own creator') : error;
    } finally {
      this.isBusy = false;
    }
  }

  private value(shape: Shape, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const parts = this.anatomy.partsOf(shape, value);
    if (parts.kind === 'object') return this.object(value, parts.shape, parts.isReference);
    if (this.copies.has(value)) return this.copies.get(value);
    try {
      return this.container(value, parts);
    } catch (error) {
      this.copies.delete(value);
      throw error;
    }
  }

  private container(source: object, parts: Parts): unknown {
    const begin = <T>(copy: T): T => this.copies.set(source, copy).get(source) as T;
    if (parts.kind === 'wrapped') return begin(parts.back(this.value(parts.shape, parts.inner)));
    if (parts.kind === 'list') {
      const list = begin(isSet(source) ? new Set() : ([] as unknown[]));
      refill(
        list,
        parts.items.map((item, index) => this.value(parts.shapeAt(index), item)),
      );
      return list;
    }
    if (parts.kind !== 'entries') return begin(copyAtom(source));
    const target = begin(isMap(source) ? new Map() : emptyLike(source));
    for (const [key, item] of parts.entries) {
      if (target instanceof Map) target.set(this.value(parts.key, key), this.value(parts.value, item));
      else setOwn(target, key as string, this.value(parts.value, item));
    }
    return target;
  }

  private object(source: object, shape: ObjectShape, isReference: boolean): object {
    const known = this.copies.get(source) as object | undefined;
    if (known) {
      // A view may show different parts of one object in different places.
      if (this.rules.isCut && !isReference) this.fill(source, known, shape);
      return known;
    }
    const other = this.rules.standIn?.(source, shape, isReference);
    if (other) return other;
    const target = isPlainObject(source) ? emptyLike(source) : this.create(source, shape);
    this.copies.set(source, target);
    this.rules.made?.(target, source, shape);
    const resets = shape.properties.filter((property) => this.rules.resets?.(property));
    const initial = resets.map((property) => valueIn(target, property));
    if (!this.rules.isCut) this.carry(source, target, shape);
    // An accessor may keep its value in a field that has just been carried over.
    for (const [index, property] of resets.entries())
      if (isSettable(target, property, shape)) setValue(target, property, initial[index]);
    this.fill(source, target, shape);
    return target;
  }

  private create(source: object, shape: ObjectShape): object {
    if (this.unborn.has(source)) throw new Unborn();
    this.unborn.add(source);
    try {
      const args = (shape.creation?.args ?? []).map((key) => {
        const property = propertyOf(shape, key);
        const isLeftOut = this.rules.resets?.(property) || (this.rules.isCut && !isMapped(property));
        return isLeftOut ? undefined : this.value(property.shape, valueIn(source, property));
      });
      return construct(shape, args, this.anatomy.quietRun());
    } finally {
      this.unborn.delete(source);
    }
  }

  /** Setters may store into these fields, so they come first. The objects in them are told apart only at the end. */
  private carry(source: object, target: object, shape: ObjectShape): void {
    for (const key of unmappedKeys(source, target, shape)) {
      const value = (source as Fields)[key];
      setOwn(target, key, copyLoosely(value));
      if (!isAtom(value)) this.last.push(() => setOwn(target, key, this.redirected((target as Fields)[key])));
    }
  }

  private fill(source: object, target: object, shape: ObjectShape): void {
    if (this.rules.isCut) {
      const shapes = this.filled.get(source) ?? new Set();
      if (shapes.has(shape)) return;
      this.filled.set(source, shapes.add(shape));
    }
    for (const property of stateOf(source, shape)) {
      if (this.rules.resets?.(property)) continue;
      const value = valueIn(source, property);
      const put = (): void => this.put(source, target, shape, property, value);
      if (!isAtom(value) && refers(property)) this.later.push(put);
      else this.attempt(put);
    }
    for (const property of shape.properties) {
      if (property.inverse === undefined || !isSettable(target, property, shape)) continue;
      this.last.push(() => {
        const value = valueIn(source, property);
        const isOutside = (holder: unknown): boolean => Boolean(this.rules.isCut) && !this.copies.has(holder);
        if (isCollection(value) && !isMap(value)) {
          const holders = [...value].filter((holder) => !isOutside(holder)).map((holder) => this.redirected(holder));
          setValue(target, property, isSet(value) ? new Set(holders) : holders);
        } else if (!isOutside(value)) setValue(target, property, this.redirected(value));
      });
    }
  }

  private attempt(put: () => void): void {
    try {
      put();
    } catch (error) {
      if (!(error instanceof Unborn)) throw error;
      this.later.push(put);
    }
  }

  private put(source: object, target: object, shape: ObjectShape, property: Property, value: unknown): void {
    const { key } = property;
    const canSet = isSettable(target, property, shape);
    // What a creator has made of an object, such as a frozen list, is not undone.
    if (isArgument(shape, key) && !isPlainObject(target) && !(canSet && typeof value !== 'object')) return;
    const copy = this.value(property.shape, value);
    if (canSet) {
      if (copy !== undefined || valueIn(target, property) !== undefined) setValue(target, property, copy);
      else if (Object.hasOwn(source, key) && !property.set && !property.get) setOwn(target, key, undefined);
    } else {
      const own = valueIn(target, property);
      if (isCollection(own) && isCollection(copy) && own !== value) refill(own, copy);
    }
  }

  private redirected(value: unknown): unknown {
    return copyLoosely(value, (object) => (this.copies.get(object) as object) ?? this.rules.counterpart?.(object));
  }
}

const referring = new WeakMap<Property, boolean>();

function refers(property: Property): boolean {
  if (!referring.has(property)) referring.set(property, holdsReferences(property.shape));
  return referring.get(property) as boolean;
}
