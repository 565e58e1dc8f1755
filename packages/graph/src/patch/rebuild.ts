// Reads patched data back into the objects that it was written from, so that they keep all that JSON does not show.
import {
  type Fields,
  isPlainObject,
  linksOf,
  NOWHERE,
  type ObjectShape,
  type Property,
  Run,
  type Shape,
  setOwn,
  UNKNOWN,
} from '@treebind/core';
import { createJsonReaders, type JsonReadOptions } from '@treebind/json';
import { withProperties } from '../derive';
import { construct, isArgument, isSettable, propertyOf, setValue, valueIn } from '../values/access';
import type { Anatomy } from '../values/anatomy';
import { areEqual } from '../values/equals';
import type { Link } from '../values/links';
import { copyLoosely, unmappedKeys } from '../values/unmapped';
import { DataInput } from './data';
import { type Document, type JsonView, objectDeriver } from './document';
import { Edit, holdsObjects, untouched } from './edit';
import type { Origins } from './origins';

/** An object of the result, with the node that it was read from. */
export interface Built {
  readonly object: object;
  readonly shape: ObjectShape;
  readonly node: object;
  readonly report: ReturnType<Run['reporterHere']>;
}

const rebuilds = new WeakMap<Run, Rebuild>();

export class Rebuild {
  readonly run: Run;
  readonly built: Built[] = [];
  private readonly anatomy: Anatomy;
  private readonly document: Document;
  private readonly origins: Origins;
  private readonly input: DataInput;
  /** How many nodes each object was written into. */
  private readonly uses = new Map<object, number>();
  private readonly restoring: (() => void)[] = [];

  constructor(anatomy: Anatomy, document: Document, origins: Origins, { options }: JsonView) {
    this.anatomy = anatomy;
    this.document = document;
    this.origins = origins;
    const own: JsonReadOptions = { bigNumbers: 'safe', unknown: 'reject', duplicates: 'reject' };
    this.run = new Run('json', { ...options, ...own });
    this.input = new DataInput(origins.data, this.run);
    for (const { object } of [...document.sources.values()].flat())
      this.uses.set(object, (this.uses.get(object) ?? 0) + 1);
    rebuilds.set(this.run, this);
  }

  /** References may lead to `known` objects that the document does not have. */
  read({ model, shape }: JsonView, known: readonly Pick<Link, 'object' | 'shape'>[]): unknown {
    const { run, input } = this;
    const read = model.engine(createJsonReaders)(reusing(shape));
    const value = run.result(() => {
      const others = this.anatomy.quietRun();
      for (const link of known)
        if (!this.uses.has(link.object)) linksOf(others).register(link.shape, link.object, NOWHERE);
      const result = read(input);
      // They come second, so that an object of the document goes before one with its id.
      if (known.length > 0) linksOf(run).adopt(linksOf(others));
      return result;
    });
    for (const restore of this.restoring) restore();
    return holdsObjects(shape)
      ? value
      : untouched(this.document.value, value, this.document.data, this.origins.data, shape);
  }

  instanceFor(shape: ObjectShape, prefix: string | undefined, args: unknown[]): object {
    const { run } = this;
    const node = this.input.node as object;
    const origin = this.origins.of(node);
    const source = this.document.sources
      .get(origin)
      ?.find((candidate) => isSameType(candidate.declared, shape) && candidate.prefix === prefix)?.object;
    const isTrial = run.holdsBack();
    const edit = source && new Edit(source, shape, prefix ?? '', origin as object, node);
    const object = edit ? this.successor(edit, args, isTrial) : construct(shape, args, run);
    if (!isTrial && prefix === undefined) this.built.push({ object, shape, node, report: run.reporterHere(NOWHERE) });
    return object;
  }

  private successor(edit: Edit, args: unknown[], isTrial: boolean): object {
    const { source, shape } = edit;
    const keys = isPlainObject(source) ? [] : (shape.creation?.args ?? []);
    const hasNewArguments = keys.some(
      (key) => edit.touches(propertyOf(shape, key)) || holdsObjects(propertyOf(shape, key).shape),
    );
    // An object that stands in two places may be patched in one of them.
    const target = hasNewArguments || isTrial || this.uses.get(source) !== 1 ? this.remade(edit, keys, args) : source;
    for (const property of shape.properties) {
      if (!property.reads || !property.writes || property.isTag || keys.includes(property.key)) continue;
      const old = valueIn(source, property);
      if (edit.removes(property)) setValue(target, property, undefined);
      if (isTrial || property.flatten !== undefined || holdsObjects(property.shape)) continue;
      this.restoring.push(() => {
        const value = edit.valueOf(property, old, valueIn(target, property));
        if (!Object.is(value, valueIn(target, property))) setValue(target, property, value);
      });
    }
    return target;
  }

  /** A new instance with all else of the old one. What the creator works out from its arguments is worked out anew. */
  private remade(edit: Edit, keys: readonly string[], args: unknown[]): object {
    const { source } = edit;
    const parts = this.anatomy.partsOf(edit.shape.class ? UNKNOWN : edit.shape, source);
    const shape = parts.kind === 'object' ? parts.shape : edit.shape;
    const olds = keys.map((key) => valueIn(source, propertyOf(edit.shape, key)));
    const news = keys.map((key, index) => edit.valueOf(propertyOf(edit.shape, key), olds[index], args[index]));
    const create = (values: unknown[]): object => {
      if (isPlainObject(source)) return {};
      const argumentOf = (key: string): unknown =>
        keys.includes(key) ? values[keys.indexOf(key)] : valueIn(source, propertyOf(shape, key));
      return construct(shape, (shape.creation?.args ?? []).map(argumentOf), this.run);
    };
    const target = create(news);
    const pristine = keys.length > 0 ? create(olds) : undefined;
    const isOwn = (get: (object: object) => unknown): boolean =>
      !pristine || !areEqual(this.anatomy, UNKNOWN, get(pristine), get(source));
    for (const key of unmappedKeys(source, target, shape))
      if (isOwn((object) => (object as Fields)[key])) setOwn(target, key, copyLoosely((source as Fields)[key]));
    for (const property of shape.properties) {
      const isState = property.reads || property.writes || property.inverse !== undefined;
      if (!isState || (pristine && isArgument(shape, property.key)) || !isSettable(target, property, shape)) continue;
      if (isOwn((object) => valueIn(object, property))) setValue(target, property, valueIn(source, property));
    }
    return target;
  }
}

/** An object may be moved to where its class is in another view or family. */
function isSameType(a: ObjectShape, b: ObjectShape): boolean {
  return a === b || (a.class !== undefined && a.class === b.class);
}

/** Has each object made by the rebuild at hand. Inverse properties are left for later, since they may be outside of the copy. */
const reusing: (shape: Shape) => Shape = /* @__PURE__ */ objectDeriver(
  (shape, prefix, inner) => {
    const { args = [], arity = 0 } = shape.creation ?? {};
    const property = (own: Property): Property => {
      const isFree = !shape.properties.some(({ reads, readNames }) => reads && readNames.includes(own.name));
      return {
        ...own,
        shape: own.reads ? inner(own) : own.shape,
        readNames: own.writes && isFree ? [own.name, ...own.readNames] : own.readNames,
        // A merge patch cannot tell null from absent.
        omitsNull: own.omitsNull || (own.shape.kind === 'maybe' && own.required),
        inverse: undefined,
      };
    };
    return withProperties(shape, () => shape.properties.map(property), {
      project: (other) => reusing(shape.project?.(other) ?? other),
      creation: {
        args,
        get arity() {
          // The old object may have an argument that the document does not show.
          return args.every((key) => propertyOf(shape, key).writes) ? arity : 0;
        },
        create: (values, run) => (rebuilds.get(run) as Rebuild).instanceFor(shape, prefix, values),
      },
    });
  },
  (shape) => (shape.kind === 'reference' ? { ...shape, target: withoutInverses(shape.target) } : undefined),
);

function withoutInverses(shape: ObjectShape): ObjectShape {
  return withProperties(shape, () => shape.properties.map((property) => ({ ...property, inverse: undefined })), {});
}
