// The JSON view of a value as data, with the object behind each of its nodes.
import { fieldsOf } from '@treebind/codec';
import { type Model, type ObjectShape, type Property, plainProperty, Run, type Shape, UNKNOWN } from '@treebind/core';
import { createJsonWriters, type JsonReadOptions, type JsonWriteOptions } from '@treebind/json';
import { deriver, withProperties } from '../derive';
import { idsOf } from '../values/access';
import { DataOutput, fingerprint, memberOf, statedBigints } from './data';

/** A value's shape in the JSON model, and the options that its documents go by. */
export interface JsonView {
  readonly model: Model;
  readonly shape: Shape;
  readonly options: JsonReadOptions & JsonWriteOptions;
}

/** An object that was written into a node. A node has several where some are flattened. */
export interface Source {
  readonly object: object;
  /** The shape that reading expects there, which is not that of a subclass. */
  readonly declared: ObjectShape;
  /** What stands before the names of its properties. Undefined unless it is flattened. */
  readonly prefix: string | undefined;
}

const documents = new WeakMap<Run, Document>();

export class Document {
  readonly value: unknown;
  readonly data: unknown;
  /** For each node, the outermost first. */
  readonly sources = new Map<unknown, Source[]>();
  private readonly output: DataOutput;

  constructor({ model, shape, options }: JsonView, value: unknown, isExact: boolean) {
    const bigNumbers = options.bigNumbers === 'string' || !isExact ? options.bigNumbers : 'bare';
    const run = new Run('json', { ...options, bigNumbers, validate: false } as JsonReadOptions);
    const write = model.engine(createJsonWriters)(noting(shape));
    this.value = value;
    this.output = new DataOutput(run, isExact);
    documents.set(run, this);
    run.complete(() => write(value, this.output));
    this.data = this.output.result;
  }

  note(source: Source): void {
    const node = this.output.nodes.at(-1);
    this.sources.set(node, [...(this.sources.get(node) ?? []), source]);
  }

  shapeOf(node: unknown): ObjectShape | undefined {
    return this.sources.get(node)?.[0].declared;
  }

  /** The field that a key of a node belongs to. */
  fieldOf(node: unknown, key: string): Property | undefined {
    const shape = this.shapeOf(node);
    return shape && fieldsIn(shape).find(({ name, writes, rest }) => writes && !rest && name === key);
  }

  /** The id of a node as text, where it has one. */
  idOf(node: unknown): string | undefined {
    const shape = this.shapeOf(node);
    return shape && idIn(node, shape);
  }
}

export function idIn(node: unknown, shape: ObjectShape): string | undefined {
  const parts = idsOf(shape).map(({ name }) => memberOf(node, name));
  return parts.length === 0 || parts.includes(undefined) ? undefined : fingerprint(parts);
}

const fields = new WeakMap<ObjectShape, Property[]>();

export function fieldsIn(shape: ObjectShape): Property[] {
  if (!fields.has(shape)) fields.set(shape, fieldsOf(shape));
  return fields.get(shape) as Property[];
}

/** Gives a function that derives shapes with `object`, which is told the prefix of those that are flattened. */
export function objectDeriver(
  object: (shape: ObjectShape, prefix: string | undefined, inner: (property: Property) => Shape) => ObjectShape,
  other: (shape: Shape) => Shape | undefined,
): (shape: Shape) => Shape {
  const at = (prefix: string | undefined): ((shape: Shape) => Shape) =>
    deriver((shape) =>
      shape.kind === 'object'
        ? object(shape, prefix, ({ shape: inner, flatten }) =>
            flatten === undefined ? derive(inner) : at((prefix ?? '') + flatten)(inner),
          )
        : other(shape),
    );
  const derive = at(undefined);
  return derive;
}

let notes = 0;

/** Gives each object a first property that writes nothing, and notes whose turn it is. */
const noting: (shape: Shape) => Shape = /* @__PURE__ */ objectDeriver(
  (declared, prefix, inner) => {
    const note: Property = {
      ...plainProperty(`\0${notes++}`, UNKNOWN),
      reads: false,
      get: (object, run) => void (run && !run.inTrial && documents.get(run)?.note({ object, declared, prefix })),
    };
    const subclasses = deriver((shape) => (shape.kind === 'object' ? withNote(shape) : undefined));
    const withNote = (shape: ObjectShape): ObjectShape =>
      withProperties(
        shape,
        () => [note, ...shape.properties.map((own) => (own.reads && own.writes ? { ...own, shape: inner(own) } : own))],
        { project: (other) => subclasses(declared.project?.(other) ?? other) },
      );
    return withNote(declared);
  },
  (shape) => {
    if (shape.kind !== 'scalar' || shape.name !== 'bigint') return undefined;
    const stated = { ...shape };
    statedBigints.add(stated);
    return stated;
  },
);
