// From a place to the object that it holds, and from there to its properties.
import { flattenedShape } from '@treebind/codec';
import {
  describeShape,
  describeValue,
  type FamilyMember,
  type Fields,
  memberOfValue,
  type ObjectShape,
  objectOf,
  type Property,
  type Shape,
  type UnionShape,
} from '@treebind/core';
import { createValidator } from '@treebind/validator';
import type { Slot } from '../layout/slots';
import { callAt, failAt, ghostOf, isAbsent, type Place, type Query, runAt, unwrapped } from './place';

/** The object at a place by its runtime class, and a ghost for each other class that could stand there. */
export function objectsAt(outer: Place, query: Query): Place<ObjectShape>[] {
  const { model } = query;
  const place = unwrapped(outer, query);
  const { shape, value } = place;
  const as = (actual: Shape | undefined): Place<ObjectShape>[] =>
    actual ? objectsAt({ ...place, shape: actual }, query) : [];
  const ghosts = (others: readonly Shape[]): Place<ObjectShape>[] => {
    const lock = isAbsent(value)
      ? 'the type of the missing object is not certain; set that object first'
      : `the mapping of ${describeValue(value)} does not have it`;
    return others.flatMap((other) => objectsAt(ghostOf(place, other, place.lock ?? lock), query));
  };
  if (shape.kind === 'unknown') return isAbsent(value) ? [] : as(model.shapeOfValue(value));
  if (shape.kind === 'union') return [...as(branchOf(shape, place, query)), ...ghosts(shape.branches)];
  if (shape.kind === 'family') {
    const member = isAbsent(value)
      ? shape.members.find((other) => other === shape.untagged && other.class === shape.class)
      : (runAt(place, query, (run) => memberOfValue(shape, value, model, run)) as FamilyMember);
    return [...as(member?.shape), ...ghosts([shape.base, ...shape.members.map((other) => other.shape)])];
  }
  if (shape.kind !== 'object') return [];
  const actual = isAbsent(value) ? shape : model.shapeOfInstance(shape, value);
  if (!actual) runAt(place, query, (run) => run.mismatch(describeShape(shape), value));
  return actual === shape ? [place as Place<ObjectShape>] : as(actual);
}

/** The class decides first, since an object that is still being filled is valid for no branch. */
function branchOf(union: UnionShape, place: Place, query: Query): Shape | undefined {
  const { value } = place;
  if (isAbsent(value)) return undefined;
  const own = union.branches.find((branch) => objectOf(branch)?.class === Object.getPrototypeOf(value)?.constructor);
  if (own && objectOf(own)?.class) return own;
  const choice = runAt(place, query, (run) => query.model.engine(createValidator).choose(union, value, run));
  return 'message' in choice ? failAt(place, 'union', choice.message) : union.branches[choice.index];
}

/** The place of a slot's property, which may lie inside flattened objects. */
export function slotPlace(object: Place<ObjectShape>, { property: field }: Slot, query: Query): Place {
  let holder = object;
  const keys = [field.step].flat();
  const propertyOf = (key: unknown): Property => holder.shape.properties.find((own) => own.key === key) as Property;
  for (const key of keys.slice(0, -1)) {
    const property = propertyOf(key);
    const inner = unwrapped(propertyPlace(holder, property, query), query);
    holder = { ...inner, shape: flattenedShape(property) as ObjectShape };
  }
  const place = propertyPlace(holder, propertyOf(keys.at(-1)), query);
  return field.reads ? place : { ...place, lock: place.lock ?? 'it is output-only' };
}

function propertyPlace(holder: Place<ObjectShape>, property: Property, query: Query): Place {
  const { key, get, set, shape } = property;
  const object = (holder.value ?? undefined) as Fields | undefined;
  const at = { steps: [...holder.steps, key] };
  const read = (from: Fields | undefined): unknown =>
    from && callAt(at, query, 'the getter', (run) => (get ? get(from, run) : from[key]));
  const value = read(object);
  const put = (given: unknown): void => {
    if (!object && given === undefined) return;
    const target = object ?? create(holder, query);
    if (get && !set && !(key in target)) failAt(at, 'usage', 'only the creator of its object can set this property');
    callAt(at, query, 'setting the property', () => (set ? set(target, given) : (target[key] = given)));
    if (object) holder.changed();
    else holder.put(target);
  };
  const isShared = holder.isShared || (object !== undefined && object.constructor?.prototype === object);
  return {
    ...at,
    shape,
    value,
    lock: holder.lock ?? (isShared ? 'its object belongs to a prototype; set the whole object' : undefined),
    isShared: !get && object !== undefined && !isAbsent(value) && !Object.hasOwn(object, key),
    isGhost: holder.isGhost,
    put,
    // A getter may give a copy, whose change would be lost.
    changed: () => (get && read(object) !== value ? put(value) : holder.changed()),
  };
}

function create(place: Place<ObjectShape>, query: Query): Fields {
  const { class: owner, creation, name } = place.shape;
  if (!owner) return {};
  if (creation?.args.length)
    failAt(place, 'missing', `the ${name} is missing, and its creator needs arguments; set that object first`);
  const made = callAt(place, query, `the ${creation ? 'creator' : 'constructor'} of ${name}`, (run) =>
    creation ? creation.create([], run) : new (owner as new () => object)(),
  );
  return made instanceof owner
    ? (made as Fields)
    : failAt(place, 'callback', `the creator of ${name} gave ${describeValue(made)}`);
}
