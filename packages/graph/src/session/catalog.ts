// What a session knows of types: their names, and how their objects are identified.
import {
  BindingError,
  type Class,
  childShapes,
  describeValue,
  expectedFound,
  isPlainObject,
  type ObjectShape,
  objectOf,
  quote,
  refuse,
  type Shape,
  suggest,
  type TypeLike,
  UNKNOWN,
} from '@treebind/core';
import { fingerprint } from '../patch/data';
import { idsOf, valueIn } from '../values/access';
import type { Anatomy } from '../values/anatomy';
import { areEqual } from '../values/equals';
import { type Link, linksIn } from '../values/links';
import { idShapeOf, writeState } from './state';

/** An object with an identity of its own. One without is a part of the value of its holder. */
export interface Entity {
  readonly object: object;
  readonly shape: ObjectShape;
  /** Its hierarchy and its id, as text. */
  readonly identity: string;
  /** The type that was stated for it, which may have constraints beyond its shape's. */
  readonly stated?: Shape;
}

export class Catalog {
  readonly anatomy: Anatomy;
  /** The originals and all working copies. */
  readonly members = new WeakMap<object, Entity>();
  /** Those of them whose object has been deleted. */
  readonly departed = new WeakSet<object>();
  private readonly spaces = new Map<object | undefined, number>();
  private readonly names = new Map<object, string>();
  private readonly met = new Set<Shape>();

  constructor(anatomy: Anatomy, types: Readonly<Record<string, TypeLike>> | readonly Class[]) {
    this.anatomy = anatomy;
    for (const [name, type] of Object.entries(types)) {
      const shape = this.objectShapeOf(type);
      if (!Array.isArray(types)) this.names.set(typeKey(shape), name);
      this.meet(anatomy.model.shapeOf(type));
    }
  }

  objectShapeOf(type: TypeLike): ObjectShape {
    const shape = objectOf(this.anatomy.model.shapeOf(type));
    return shape ?? refuse('usage', 'a session needs a class or a t.object type');
  }

  meet(shape: Shape): void {
    this.met.add(shape);
  }

  /** An optional id that is not set leaves an object without identity. */
  isEntity(object: object, shape: ObjectShape): boolean {
    return (
      shape.idSpace !== undefined && idsOf(shape).every((id) => id.required || (valueIn(object, id) ?? null) !== null)
    );
  }

  /** The id as references have it, or undefined where a part of it is missing. */
  idValueOf(object: object, shape: ObjectShape): unknown {
    const parts = idsOf(shape).map((id) => [id.key, valueIn(object, id) ?? undefined] as const);
    if (parts.length === 0 || parts.some(([, value]) => value === undefined)) return undefined;
    return parts.length === 1 ? parts[0][1] : Object.fromEntries(parts);
  }

  idData(shape: ObjectShape, id: unknown): unknown {
    const type = idShapeOf(shape);
    const isUsual = type.kind === 'scalar' && (type.name === 'string' || type.name === 'int') && type.is(id);
    return isUsual ? id : writeState(this, type, id);
  }

  identityFor(shape: ObjectShape, id: unknown): string {
    if (!this.spaces.has(shape.idSpace)) this.spaces.set(shape.idSpace, this.spaces.size);
    return `${this.spaces.get(shape.idSpace)} ${fingerprint(this.idData(shape, id))}`;
  }

  /** Undefined for an object that has no id, or not yet. */
  identityOf(object: object, shape: ObjectShape): string | undefined {
    const id = shape.idSpace && this.idValueOf(object, shape);
    return id === undefined ? undefined : this.identityFor(shape, id);
  }

  /** The entity that the user hands over. */
  entityOf(value: unknown, type: TypeLike | undefined): Entity {
    const member = this.members.get(value as object);
    if (member) return member;
    const stated = type === undefined ? undefined : this.anatomy.model.shapeOf(type);
    const parts = this.anatomy.partsOf(stated ?? UNKNOWN, value);
    if (parts.kind !== 'object') {
      const hint = isPlainObject(value) ? '; state its type' : '';
      refuse('usage', expectedFound('an object with a mapping', describeValue(value)) + hint);
    }
    const { shape } = parts;
    checkHasId(shape);
    this.meet(stated ?? shape);
    const identity = this.identityOf(value as object, shape) ?? refuse('missing', `the ${shape.name} has no id`);
    return { object: value as object, shape, identity, stated };
  }

  /** The places in an entity where objects stand, down to the other entities. */
  linksOf({ object, shape }: Pick<Entity, 'object' | 'shape'>): Link[] {
    const enters = (link: Link): boolean => link.object === object || !this.isEntity(link.object, link.shape);
    return linksIn(this.anatomy, shape, object, enters).slice(1);
  }

  /** Compares values, and the entities in them by their identities alone. */
  same(shape: Shape, a: unknown, b: unknown): boolean {
    return areEqual(this.anatomy, shape, a, b, (object, own) =>
      this.isEntity(object, own) ? (this.identityOf(object, own) ?? object) : undefined,
    );
  }

  nameOf(shape: ObjectShape): string {
    return this.names.get(typeKey(shape)) ?? shape.name;
  }

  /** Such as `Order "A7"`, for messages. */
  describe({ shape, identity }: Pick<Entity, 'shape' | 'identity'>): string {
    return `${this.nameOf(shape)} ${identity.slice(identity.indexOf(' ') + 1, 100)}`;
  }

  /** Gives a function from the names in a change set to shapes. It knows only the types that the session has been shown, and what those lead to. */
  typesByName(): (name: string) => ObjectShape {
    const { model } = this.anatomy;
    const shapes = new Set(this.met);
    const byName = new Map<string, Map<object, ObjectShape>>();
    for (const shape of shapes) {
      for (const inner of shape.kind === 'reference' ? [shape.target] : childShapes(shape)) shapes.add(inner);
      if (shape.kind !== 'object') continue;
      if (shape.class) shapes.add(model.shapeOf(shape.class));
      const name = this.nameOf(shape);
      if (shape.idSpace) byName.set(name, (byName.get(name) ?? new Map()).set(typeKey(shape), shape));
    }
    return (name) => {
      const [shape, other] = byName.get(name)?.values() ?? [];
      if (other) refuse('usage', `two types are called ${quote(name)}; name them in the session's types`);
      const owner = model.sources.names.classOf(name);
      const found = shape ?? (owner && model.exactShapeOf(owner));
      if (found?.idSpace) return found;
      const message = `the type ${quote(name)} is not among the session's types${suggest(name, byName.keys())}`;
      throw new BindingError([{ code: 'unknown', message, path: '$' }]);
    };
  }
}

export function checkHasId({ idSpace, name, schemaType }: ObjectShape): void {
  if (idSpace) return;
  const hint = schemaType
    ? "an ID attribute is one if the schema is loaded with references: 'objects'"
    : 'give one the setting id: true';
  refuse('usage', `${name} has no id property, by which a session could know its objects; ${hint}`);
}

function typeKey(shape: ObjectShape): object {
  return shape.class ?? shape.idSpace ?? shape;
}

export function isOfType(object: object, { class: owner }: ObjectShape): boolean {
  return !owner || object instanceof owner || isPlainObject(object);
}
