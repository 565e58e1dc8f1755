// Getting and setting the state of an object, whichever way documents may carry it.
import {
  BindingError,
  describeThrown,
  describeValue,
  type Fields,
  isMap,
  isPlainObject,
  isSet,
  type ObjectShape,
  type Property,
  type Run,
  setOwn,
  wireShape,
} from '@treebind/core';

export function valueIn(object: object, { key, get, set, usual, initial }: Property): unknown {
  // The getter of a property with a default hides an empty list.
  if (!get || (Array.isArray(usual) && !set)) return (object as Fields)[key];
  const value = get(object);
  // What is written in place of no value is not the object's own.
  return (value === null || value === initial) && !set && (object as Fields)[key] === undefined ? undefined : value;
}

export function isSettable(object: object, { key, set, get, reads }: Property, shape: ObjectShape): boolean {
  if (set) return true;
  for (let holder = object; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, key);
    if (found) return Boolean(found.set ?? found.writable);
  }
  return Object.isExtensible(object) && (!get || (reads && !isArgument(shape, key)));
}

export function setValue(object: object, { key, set, usual }: Property, value: unknown): void {
  if (set) set(object, value);
  else if (value === undefined && Array.isArray(usual)) setOwn(object, key, []);
  else if (value === undefined && (usual !== undefined || isPlainObject(object))) delete (object as Fields)[key];
  else if (value !== undefined || (object as Fields)[key] !== undefined) setOwn(object, key, value);
}

export function isArgument({ creation }: ObjectShape, key: string): boolean {
  return creation?.args.includes(key) ?? false;
}

export function isMapped({ reads, writes }: Property): boolean {
  return reads || writes;
}

export function isCollection(value: unknown): value is unknown[] | Set<unknown> | Map<unknown, unknown> {
  return Array.isArray(value) || isSet(value) || isMap(value);
}

/** The mapped properties that hold something, as opposed to working it out. A getter holds a collection if it always gives the same one. */
export function stateOf(object: object, shape: ObjectShape): Property[] {
  return shape.properties.filter((property) => {
    if (!isMapped(property)) return false;
    if (property.reads || Object.hasOwn(object, property.key) || isSettable(object, property, shape)) return true;
    if (wireShape(property.shape).kind === 'scalar') return false;
    const value = valueIn(object, property);
    return isCollection(value) && value === valueIn(object, property);
  });
}

const ids = new WeakMap<ObjectShape, readonly Property[]>();

/** The properties that tell an object from the others of its hierarchy. */
export function idsOf(shape: ObjectShape): readonly Property[] {
  const known = ids.get(shape);
  if (known) return known;
  const whole = shape.properties.filter(({ isId }) => isId === true);
  const found = whole.length > 0 ? whole : shape.properties.filter(({ isId }) => isId);
  ids.set(shape, found);
  return found;
}

export function propertyOf({ properties }: ObjectShape, key: string): Property {
  return properties.find((property) => property.key === key) as Property;
}

/** A new instance, as reading would make it. */
export function construct({ class: owner, creation, name }: ObjectShape, args: unknown[], run: Run): object {
  if (!owner) return {};
  const who = `the ${creation ? 'creator' : 'constructor'} of ${name}`;
  let made: unknown;
  try {
    made = creation ? creation.create(args, run) : new (owner as new () => object)();
  } catch (cause) {
    const hint = creation || owner.length === 0 ? '' : '; if it needs arguments, give the class a creator';
    const message = `${who} threw: ${describeThrown(cause)}${hint}`;
    throw new BindingError([{ code: 'callback', message, path: run.path(), cause }]);
  }
  return made instanceof owner ? (made as object) : run.fail('callback', `${who} gave ${describeValue(made)}`);
}

/** Gives a collection the content of another of its kind. */
export function refill(target: unknown[] | Set<unknown> | Map<unknown, unknown>, content: Iterable<unknown>): void {
  const items = [...content];
  if (Array.isArray(target)) target.length = 0;
  else target.clear();
  for (const item of items) {
    if (Array.isArray(target)) target.push(item);
    else if (isSet(target)) target.add(item);
    else target.set(...(item as [unknown, unknown]));
  }
}
