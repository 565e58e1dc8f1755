// Applies the drafts of a document to an existing object, wholly or not at all.
import {
  describeShape,
  type Fields,
  INVALID,
  idOf,
  isSet,
  linksOf,
  type Model,
  memberOfValue,
  NOWHERE,
  type ObjectShape,
  type Property,
  quote,
  Run,
  type Shape,
} from '@treebind/core';
import { checkSchemaObjects, checkValue, createValidator } from '@treebind/validator';
import { Draft } from './drafts';
import { inverseFiller } from './inverse';
import { assign, restorer } from './parts';

/** What is left to do with the value of a document. */
export function afterReading(model: Model, shape: Shape, value: unknown, run: Run): void {
  const { into } = run.options as { into?: object };
  if (into === undefined) checkSchemaObjects(model, shape, value, run);
  else if (value instanceof Draft) new Merge(model, run).prepare(value, into);
}

interface Target {
  readonly object: object;
  readonly shape: ObjectShape;
}

class Merge {
  private readonly model: Model;
  private readonly run: Run;
  private readonly targets = new Map<Draft, Target>();
  private readonly undoing: (() => void)[] = [];

  constructor(model: Model, run: Run) {
    this.model = model;
    this.run = run;
  }

  /** References may lead to the objects that were there and to the new ones, so those are settled before them, and the values after. */
  prepare(root: Draft, into: object): void {
    const { run, model } = this;
    this.pair(root, into);
    const shape = this.targets.get(root)?.shape;
    if (!shape || run.failed) return;
    if (this.targets.get(root)?.object !== into)
      run.fail('subtype', `the document has ${describeShape(shape)}, and the object to read into is of another class`);
    const links = linksOf(run);
    const before = new Run(undefined, { user: run.options.user, onIssue: () => true });
    before.complete(() => model.engine(createValidator).check(model.shapeToWrite(into))(into, before));
    links.adopt(linksOf(before));
    const { atEnd } = run;
    run.atEnd = (result) => {
      atEnd?.(result);
      let isDone = false;
      try {
        if (!run.failed) this.apply(root);
        if (!run.failed && run.validates) checkValue(model, shape, into, run);
        isDone = !run.failed;
      } finally {
        if (!isDone) for (const undo of this.undoing.reverse()) undo();
      }
      return into;
    };
  }

  /** Finds or makes the object of a draft and of those in it. It changes no existing one. */
  private pair(draft: Draft, existing: unknown): void {
    const { run } = this;
    const target = this.targetOf(draft, existing);
    if (!target) return;
    this.targets.set(draft, target);
    const { object, shape } = target;
    for (const [key, value] of draft.values) {
      const property = shape.properties.find((own) => own.key === key && own.reads);
      run.enter(key);
      if (!property) run.report('unknown', `${shape.name} has no property ${quote(key)}`);
      else if (value instanceof Draft) this.pair(value, valueIn(object, property));
      else if (Array.isArray(value) || isSet(value)) this.pairItems([...value], valueIn(object, property));
      else if (property.isId && object !== existing) assign(object, property, value);
      run.leave();
    }
    if (object !== existing && shape.idSpace) linksOf(run).register(shape, object, NOWHERE);
  }

  private pairItems(items: readonly unknown[], existing: unknown): void {
    const drafts = items.filter((item) => item instanceof Draft);
    if (drafts.length === 0) return;
    const { shape } = drafts[0];
    const ids = (shape.kind === 'family' ? shape.base : shape).properties.filter(({ isId }) => isId);
    const old = new Map(
      (Array.isArray(existing) || isSet(existing) ? [...existing] : []).map((item) => [
        idOf(ids, (id) => valueIn(Object(item), id)),
        item,
      ]),
    );
    for (const [index, draft] of drafts.entries()) {
      const id = idOf(ids, ({ key }) => draft.values.get(key));
      this.run.enter(index);
      this.pair(draft, id === undefined ? undefined : old.get(id));
      this.run.leave();
    }
  }

  private targetOf({ shape: meant }: Draft, existing: unknown): Target | undefined {
    const { run, model } = this;
    const isObject = typeof existing === 'object' && existing !== null;
    const member =
      meant.kind === 'family' &&
      (isObject
        ? memberOfValue(meant, existing, model, run)
        : (meant.untagged ?? run.report('subtype', `a new ${meant.name} must say which subtype it is`)));
    if (member === INVALID) return undefined;
    const shape = member ? member.shape : (meant as ObjectShape);
    const fits =
      isObject &&
      (!shape.class ||
        (shape.isExact && !member
          ? existing.constructor === shape.class
          : existing instanceof shape.class || Boolean(member)));
    if (fits) return { object: existing, shape };
    try {
      return {
        object: (shape.creation?.create([], run) ?? new ((shape.class ?? Object) as new () => object)()) as object,
        shape,
      };
    } catch (error) {
      run.threw(`the constructor of ${shape.name}`, error);
      return undefined;
    }
  }

  private apply(draft: Draft): object | undefined {
    const { run } = this;
    const { object, shape } = this.targets.get(draft) ?? {};
    for (const property of shape?.properties ?? []) {
      const value = draft.values.get(property.key);
      if (value === undefined || !property.reads) continue;
      run.enter(property.step);
      this.put(object as object, property, value === null ? this.none(property) : this.applied(value));
      run.leave();
    }
    return object;
  }

  private applied(value: unknown): unknown {
    if (value instanceof Draft) return this.apply(value);
    const items = Array.isArray(value) || isSet(value) ? [...value] : [];
    if (!items.some((item) => item instanceof Draft)) return value;
    const objects = items.flatMap((item, index) => {
      this.run.enter(index);
      const object = this.apply(item);
      this.run.leave();
      return object ?? [];
    });
    return isSet(value) ? new Set(objects) : objects;
  }

  private none({ shape }: Property): unknown {
    if (shape.kind === 'maybe' || shape.kind === 'unknown')
      return shape.kind === 'maybe' && !shape.nullable ? undefined : null;
    return this.run.report('type', `expected ${describeShape(shape)}, found null; this property cannot be cleared`);
  }

  private put(object: object, property: Property, value: unknown): void {
    const [old, wasOwn] = [valueIn(object, property), Object.hasOwn(object, property.key)];
    if (value === INVALID || (value === old && wasOwn)) return;
    const restore = restorer(object, property, old);
    try {
      assign(object, property, value);
      this.undoing.push(restore);
      if (value === undefined && !wasOwn) restore();
    } catch (error) {
      this.run.threw('setting the property', error);
    }
    inverseFiller(property, this.undoing)?.(object, value);
  }
}

function valueIn(object: object, { key, get, usual }: Property): unknown {
  // The getter of a property with a default hides an empty list.
  return get && !Array.isArray(usual) ? get(object) : (object as Fields)[key];
}
