// The ids and references of one call.

import { type ObjectShape, type Property, type ReferenceShape, type Shape, valueShape } from '../model/shape';
import { isHolderEnd, reachableShapes } from '../model/walk';
import { NOWHERE, type Run } from '../run/run';
import type { Class } from '../types/type';
import { builtinTag, type Fields, isPlainObject } from '../types/values';
import { Awaited, awaits, resolved } from './awaited';

export function holdsReferences(shape: Shape): boolean {
  return reachableShapes(shape, isHolderEnd).some(({ kind }) => kind === 'reference');
}

export function linksOf(run: Run): Links {
  const memo = run.memo<0, Links>(Links);
  if (!memo.has(0)) memo.set(0, new Links(run));
  return memo.get(0) as Links;
}

/** Where several objects have one id, none is meant. */
type ById = Map<string, object | undefined>;

/** The objects that are in no document, but may be referred to. They outlast the items of a stream. */
interface Outsiders {
  readonly objects: Set<object>;
  readonly byId: Map<ReferenceShape, ById>;
}

const outsiders = new WeakMap<Run, Outsiders>();

function outsidersOf(run: Run): Outsiders {
  if (!outsiders.has(run)) outsiders.set(run, { objects: new Set(run.options.references), byId: new Map() });
  return outsiders.get(run) as Outsiders;
}

class Links {
  private readonly run: Run;
  private readonly spaces = new Map<object | undefined, Map<string, object>>();
  /** The objects with ids. They have dealt with their own references, and may be part of cycles. */
  private readonly found = new Set<unknown>();
  /** The objects that references have been written for. */
  private readonly referred: object[] = [];
  private readonly checks: (() => void)[] = [];
  private readonly assignments: (() => void)[] = [];

  constructor(run: Run) {
    this.run = run;
    run.atEnd = (result) => {
      for (const check of this.checks) check();
      if (run.failed || this.assignments.length + this.checks.length === 0) return result;
      for (const assign of this.assignments) assign();
      return resolved(result, this.found);
    };
  }

  /** Notes an object of the tree by its id. */
  register(shape: ObjectShape, object: object, offset: number): void {
    if (this.run.holdsBack()) return;
    const ids = shape.properties.filter(({ isId }) => isId);
    const id = idIn(ids, object);
    if (id === undefined) return;
    const objects = this.objectsLike(shape);
    this.found.add(object);
    if (!objects.has(id)) objects.set(id, object);
    else {
      const cause =
        objects.get(id) === object
          ? 'this object stands in the tree twice; refer to it with t.ref'
          : 'another object has it too';
      this.run.reportAt(ids[0].key, 'duplicate', `the id ${id} must be unique, but ${cause}`, offset);
    }
  }

  /** The object that a key which was just read refers to, or something that stands for it until the document ends. */
  find(reference: ReferenceShape, key: unknown, offset: number): unknown {
    const { target, ids, isComposite } = reference;
    const isWhole = ids.length === target.properties.filter(({ isId }) => isId).length;
    const awaited = new Awaited();
    if (this.run.holdsBack()) return awaited;
    const id = idOf(ids, (property) => (isComposite ? (key as Fields)[property.key] : key));
    const lookUp = (): object | undefined => {
      const found = (isWhole ? this.objectsLike(target) : this.objectsBy(reference)).get(id ?? '');
      return !target.class || found instanceof target.class ? found : undefined;
    };
    const known = isWhole && lookUp();
    if (known) return known;
    const report = this.run.reporterHere(offset);
    this.checks.push(() => {
      awaited.target =
        lookUp() ??
        this.outsider(reference, id) ??
        report('reference', `no ${isWhole ? '' : 'one '}${target.name} in the document has the id ${id}`);
    });
    return awaited;
  }

  /** The key to write for an object, which must be in the tree by the end. */
  keyOf(reference: ReferenceShape, object: unknown): unknown {
    const { run } = this;
    const { target, ids, isComposite } = referenceTo(object, reference);
    if (!isPlainObject(object) && !(target.class && object instanceof target.class))
      return run.mismatch(`a reference to an object of type ${target.name}`, object);
    const id = ids.length > 0 ? idIn(ids, object as object) : undefined;
    if (id === undefined) return run.report('reference', `the ${target.name} that this refers to has no id`);
    this.referred.push(object as object);
    if (!run.inTrial && run.validates && run.scope === 'tree') {
      const report = run.reporterHere(NOWHERE);
      this.checks.push(
        () =>
          this.found.has(object) ||
          outsidersOf(run).objects.has(object as object) ||
          report(
            'reference',
            `the ${target.name} with the id ${id} is outside the tree${run.format ? '; the references option can allow that' : ''}`,
          ),
      );
    }
    return isComposite
      ? Object.fromEntries(ids.map((part) => [part.key, valueIn(object as object, part)]))
      : valueIn(object as object, ids[0]);
  }

  /** Lets references find the objects of another tree too, and those that it refers to. */
  adopt({ spaces, referred }: Links): void {
    for (const object of referred) outsidersOf(this.run).objects.add(object);
    for (const [idSpace, others] of spaces) {
      const objects = this.objectsLike({ idSpace });
      for (const [id, object] of others) if (!objects.has(id)) objects.set(id, object);
      for (const object of others.values()) this.found.add(object);
    }
  }

  awaits(value: unknown): boolean {
    return awaits(value, this.found);
  }

  /** Hands on a value once the objects that it refers to exist. One that was never found is INVALID. */
  whenResolved(value: unknown, put: (value: unknown) => void): void {
    if (this.run.holdsBack()) return;
    if (!this.awaits(value)) {
      put(value);
      return;
    }
    const report = this.run.reporterHere(NOWHERE);
    this.assignments.push(() => {
      try {
        put(resolved(value, this.found));
      } catch (cause) {
        report('callback', 'setting a reference threw', { cause });
      }
    });
  }

  private outsider(reference: ReferenceShape, id = ''): object | undefined {
    const { objects, byId } = outsidersOf(this.run);
    if (!byId.has(reference))
      byId.set(
        reference,
        byUniqueId(objects, (object) => idFor(reference, object)),
      );
    const object = byId.get(reference)?.get(id);
    if (object) this.found.add(object);
    return object;
  }

  /** The objects by a part of their ids, once all are known. */
  private objectsBy(reference: ReferenceShape): ById {
    const indexes = this.run.memo<ReferenceShape, ById>(this);
    if (!indexes.has(reference))
      indexes.set(
        reference,
        byUniqueId(this.objectsLike(reference.target).values(), (object) => idIn(reference.ids, object)),
      );
    return indexes.get(reference) as ById;
  }

  private objectsLike({ idSpace }: Pick<ObjectShape, 'idSpace'>): Map<string, object> {
    const objects = this.spaces.get(idSpace) ?? new Map<string, object>();
    this.spaces.set(idSpace, objects);
    return objects;
  }
}

function byUniqueId(objects: Iterable<object>, idOfObject: (object: object) => string | undefined): ById {
  const byId: ById = new Map();
  for (const object of objects) {
    const id = idOfObject(object);
    if (id !== undefined) byId.set(id, byId.has(id) ? undefined : object);
  }
  return byId;
}

/** Undefined for an object that the reference cannot lead to. */
function idFor(reference: ReferenceShape, object: object): string | undefined {
  const { target, ids } = referenceTo(object, reference);
  const fits = ids.length > 0 && (target.class ? object instanceof target.class : isPlainObject(object));
  return fits ? idIn(ids, object) : undefined;
}

/** A reference to any object, as it is for one of a known class. */
function referenceTo(object: unknown, reference: ReferenceShape): ReferenceShape {
  const own =
    builtinTag(object) === 'Object' && !isPlainObject(object)
      ? reference.shapeOfClass?.((object as object).constructor as Class)
      : undefined;
  return own ? { ...reference, target: own, ids: own.properties.filter(({ isId }) => isId) } : reference;
}

function valueIn(object: object, { key, get }: Property): unknown {
  try {
    return get ? get(object) : (object as Fields)[key];
  } catch {
    return undefined;
  }
}

function idIn(ids: readonly Property[], object: object): string | undefined {
  return idOf(ids, (property) => valueIn(object, property));
}

/** An id as text that is the same for equal ids, and fit for messages. */
export function idOf(ids: readonly Property[], valueFor: (property: Property) => unknown): string | undefined {
  const parts = ids.map((property) => {
    const value = valueFor(property);
    const shape = valueShape(property.shape.kind === 'maybe' ? property.shape.inner : property.shape);
    if (value === undefined || value === null) return undefined;
    if (shape.kind === 'object')
      return idIn(
        shape.properties.filter(({ writes }) => writes),
        value as object,
      );
    if (shape.kind === 'scalar' && shape.is(value)) return JSON.stringify(shape.format(value));
    return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
  });
  return parts.includes(undefined) ? undefined : parts.join(', ');
}
