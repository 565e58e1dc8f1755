// Values as a change set has them: plain data under the names of properties, with ids in place of the objects that have one.
import {
  derivedFamily,
  type FamilyShape,
  type Fields,
  type ObjectShape,
  type Property,
  plainProperty,
  plainShape,
  Run,
  type Shape,
  type Step,
} from '@treebind/core';
import { createJsonReaders, createJsonWriters, type JsonReadOptions, openPlain, PlainOutput } from '@treebind/json';
import { deriver, withProperties } from '../derive';
import { idsOf, isCollection, isMapped, isSettable, refill, setValue, valueIn } from '../values/access';
import type { Catalog } from './catalog';

/** What the adapters of ids need. */
interface Linking {
  readonly catalog: Catalog;
  /** The object that an id stands for, where one is read. */
  readonly find?: (shape: ObjectShape, id: unknown) => object;
}

/** The call at hand. Adapters are not told their run, and reading one value may start the reading of another. */
let linking: Linking | undefined;

function within<T>(own: Linking, steps: Step, work: (run: Run) => T): T {
  const outer = linking;
  const options: JsonReadOptions = {
    user: own.catalog.anatomy.user,
    validate: false,
    nonFinite: 'string',
    unknown: 'reject',
  };
  const run = new Run('json', options);
  linking = own;
  try {
    run.enter(steps);
    return run.result(() => work(run)) as T;
  } finally {
    linking = outer;
  }
}

export function writeState(catalog: Catalog, shape: Shape, value: unknown, steps: Step = []): unknown {
  const write = catalog.anatomy.model.engine(createJsonWriters)(stateShape(shape));
  return within({ catalog }, steps, (run) => {
    const output = new PlainOutput(run);
    write(value, output);
    return output.result;
  });
}

export function readState(own: Linking, shape: Shape, data: unknown, steps: Step): unknown {
  const read = own.catalog.anatomy.model.engine(createJsonReaders)(stateShape(shape));
  return within(own, steps, (run) => read(openPlain(data, run)));
}

const idShapes = new WeakMap<ObjectShape, Shape>();

/** The shape of an id: that of its one property, or an object of several. */
export function idShapeOf(shape: ObjectShape): Shape {
  if (!idShapes.has(shape)) {
    const ids = idsOf(shape).map(({ key, shape: own }) => plainProperty(key, own.kind === 'maybe' ? own.inner : own));
    idShapes.set(shape, ids.length === 1 ? ids[0].shape : plainShape(`the id of ${shape.name}`, ids));
  }
  return idShapes.get(shape) as Shape;
}

const stateShape: (shape: Shape) => Shape = /* @__PURE__ */ deriver((shape): Shape | undefined => {
  if (shape.kind === 'scalar')
    return shape.name === 'bigint' || shape.name === 'decimal' ? { ...shape, token: 'string' } : shape;
  if (shape.kind === 'reference') return byId(shape.target);
  // Constraints are for the commit to check, on whole objects.
  if (shape.kind === 'refined') return stateShape(shape.inner);
  if (shape.kind === 'family') return shape.base.idSpace && isIdRequired(shape.base) ? byId(shape.base) : named(shape);
  if (shape.kind !== 'object') return undefined;
  if (!shape.idSpace) return whole(shape);
  return isIdRequired(shape) ? byId(shape) : { kind: 'union', branches: [byId(shape), whole(shape)] };
});

function isIdRequired(shape: ObjectShape): boolean {
  return idsOf(shape).every(({ required }) => required);
}

function byId(shape: ObjectShape): Shape {
  return {
    kind: 'adapted',
    inner: stateShape(idShapeOf(shape)),
    typeArguments: [],
    adapter: {
      marshal(object) {
        const { catalog } = linking as Linking;
        const parts = catalog.anatomy.partsOf(shape, object);
        return parts.kind === 'object' ? catalog.idValueOf(object as object, parts.shape) : undefined;
      },
      unmarshal: (id) => linking?.find?.(shape, id),
    },
  };
}

/** The validation model names no subtypes in documents, so each is wrapped in its name. */
function named(family: FamilyShape): FamilyShape {
  const derived = derivedFamily(family, stateShape);
  if (family.isOpen) return derived;
  const members = derived.members.map((member, index) => ({
    ...member,
    name: member.name ?? family.members[index].shape.name,
  }));
  const untagged = members.find((member) => member.class === family.untagged?.class);
  return { ...derived, base: family.base, members, style: 'wrapper', untagged, fallback: undefined };
}

/** All that an object holds goes both ways, whatever documents may do with it. */
function whole(shape: ObjectShape): ObjectShape {
  const property = (own: Property): Property => ({
    ...own,
    shape: isMapped(own) ? stateShape(own.shape) : own.shape,
    name: own.key,
    readNames: [own.key],
    reads: isMapped(own),
    writes: isMapped(own),
    omitsNull: own.shape.kind === 'maybe' && !own.shape.nullable,
    flatten: undefined,
    rest: false,
    get: (object) =>
      own.usual === undefined ? valueIn(object, own) : own.get ? own.get(object) : (object as Fields)[own.key],
    set: (object, value) => putState(object, shape, own, value),
  });
  return withProperties(shape, () => shape.properties.map(property), {
    caseInsensitive: false,
    idSpace: undefined,
    project: stateShape,
  });
}

/** Sets a property of a new object. One that is only worked out stays as it is. */
export function putState(object: object, shape: ObjectShape, property: Property, value: unknown): void {
  if (isSettable(object, property, shape)) setValue(object, property, value);
  else {
    const own = valueIn(object, property);
    if (isCollection(own) && isCollection(value)) refill(own, value);
  }
}
