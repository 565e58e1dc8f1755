import {
  builtinTag,
  isPlainObject,
  isSet,
  NamedElement,
  type ObjectShape,
  type Property,
  type Shape,
} from '@treebind/core';
import { idsOf, isMapped, propertyOf, valueIn } from './access';
import type { Anatomy, Parts } from './anatomy';
import { sameAtom } from './atoms';
import { sketchOf } from './sketch';

/** Gives what an object is compared by in place of its content, if anything. */
export type Identify = (object: object, shape: ObjectShape) => unknown;

type PartsOf<K> = Parts & { kind: K };

export function areEqual(anatomy: Anatomy, shape: Shape, a: unknown, b: unknown, identify?: Identify): boolean {
  return a === b || new Comparison(anatomy, identify).equal(shape, a, b);
}

class Comparison {
  private readonly anatomy: Anatomy;
  private readonly identify: Identify | undefined;
  /** The pairs that are equal or under way. Taking them for equal is what ends a cycle. */
  private readonly assumed = new Map<unknown, Set<unknown>>();
  private readonly trail: [unknown, unknown][] = [];

  constructor(anatomy: Anatomy, identify: Identify | undefined) {
    this.anatomy = anatomy;
    this.identify = identify;
  }

  equal(shape: Shape, a: unknown, b: unknown): boolean {
    if (a === b) return true;
    // Where null is not allowed for itself, it is another way to say that there is no value.
    if (shape.kind === 'maybe' && !shape.nullable && (a ?? b ?? null) === null) return true;
    const [ours, theirs] = [this.anatomy.partsOf(shape, a), this.anatomy.partsOf(shape, b)];
    if (ours.kind === 'atom' || theirs.kind === 'atom') return sameAtom(a, b);
    if (ours.kind !== theirs.kind || !areOfOneClass(a as object, b as object)) return false;
    if (ours.kind === 'object' && theirs.kind === 'object') {
      const identity = this.identify?.(a as object, ours.shape);
      const other = this.identify?.(b as object, theirs.shape);
      if (identity !== undefined || other !== undefined) return identity === other;
      const ids = ours.isReference ? idsOf(ours.shape) : [];
      if (ids.some((id) => valueIn(a as object, id) !== undefined))
        return ids.every((id) => this.property(id, a as object, b as object));
    }
    if (this.assumed.get(a)?.has(b)) return true;
    const { length } = this.trail;
    this.assumed.set(a, (this.assumed.get(a) ?? new Set()).add(b));
    this.trail.push([a, b]);
    if (this.content(ours, theirs, a as object, b as object)) return true;
    // The items of a set are tried against several others, so what rested on a wrong guess must go.
    for (const [one, other] of this.trail.splice(length)) this.assumed.get(one)?.delete(other);
    return false;
  }

  private content(ours: Parts, theirs: Parts, a: object, b: object): boolean {
    if (ours.kind === 'object') return this.objects(ours.shape, (theirs as PartsOf<'object'>).shape, a, b);
    if (ours.kind === 'wrapped') {
      const isRenamed =
        a instanceof NamedElement && b instanceof NamedElement && (a.name !== b.name || a.namespace !== b.namespace);
      return !isRenamed && this.equal(ours.shape, ours.inner, (theirs as PartsOf<'wrapped'>).inner);
    }
    if (ours.kind === 'entries') {
      const present = ({ entries }: PartsOf<'entries'>): [unknown, unknown][] =>
        isPlainObject(a) ? entries.filter(([, value]) => value !== undefined) : entries;
      return this.unordered(present(ours), present(theirs as PartsOf<'entries'>), ours.key, ours.value);
    }
    const { items, shapeAt } = ours as PartsOf<'list'>;
    const others = (theirs as PartsOf<'list'>).items;
    if (isSet(a) && isSet(b)) return this.unordered([...a.entries()], [...b.entries()], shapeAt(0), shapeAt(0));
    return items.length === others.length && items.every((item, at) => this.equal(shapeAt(at), item, others[at]));
  }

  /** Two instances of an open class may have gained different fields. */
  private objects(ours: ObjectShape, theirs: ObjectShape, a: object, b: object): boolean {
    const gained = ours === theirs ? [] : theirs.properties.filter(({ key }) => !propertyOf(ours, key));
    return [...ours.properties, ...gained].every((property) => !isMapped(property) || this.property(property, a, b));
  }

  private property(property: Property, a: object, b: object): boolean {
    return this.equal(property.shape, valueIn(a, property), valueIn(b, property));
  }

  private unordered(ours: [unknown, unknown][], theirs: [unknown, unknown][], key: Shape, value: Shape): boolean {
    if (ours.length !== theirs.length) return false;
    const left = new Map(theirs);
    let bySketch: Map<string, Set<unknown>> | undefined;
    return ours.every(([name, item]) => {
      if (left.has(name) && this.equal(value, item, left.get(name))) return left.delete(name);
      if (typeof name !== 'object') return false;
      bySketch ??= this.sketched(key, left.keys());
      const likely = bySketch.get(sketchOf(this.anatomy, key, name)) ?? new Set();
      for (const others of [likely, left.keys()]) {
        for (const other of others) {
          if (!left.has(other) || !this.equal(key, name, other) || !this.equal(value, item, left.get(other))) continue;
          likely.delete(other);
          return left.delete(other);
        }
      }
      return false;
    });
  }

  private sketched(shape: Shape, values: Iterable<unknown>): Map<string, Set<unknown>> {
    const groups = new Map<string, Set<unknown>>();
    for (const value of values) {
      const sketch = sketchOf(this.anatomy, shape, value);
      groups.set(sketch, (groups.get(sketch) ?? new Set()).add(value));
    }
    return groups;
  }
}

/** Built-in objects may come from different realms. */
function areOfOneClass(a: object, b: object): boolean {
  if (builtinTag(a) !== builtinTag(b)) return false;
  return (
    builtinTag(a) !== 'Object' ||
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) ||
    (isPlainObject(a) && isPlainObject(b)) ||
    (a instanceof NamedElement && b instanceof NamedElement)
  );
}
