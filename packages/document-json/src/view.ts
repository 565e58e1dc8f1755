// Derives, from the shapes of the XML model, those that the JSON engine reads and writes.
import {
  type CustomShape,
  derivedParts,
  type Fields,
  isEnum,
  isLayer,
  type MapShape,
  type Model,
  type Scalar,
  type Shape,
} from '@treebind/core';
import { type CustomEngine, createJsonReaders, createJsonWriters, type Read, type Write } from '@treebind/json';
import { boxed, createXmlSurvey, entryShape } from '@treebind/xml';
import { familyCodec } from './families';
import { Keys } from './keys';
import type { DocumentJsonOptions } from './options';
import { objectReader } from './read';
import { objectWriter } from './write';

/** Each side is built when it is first used, so that shapes can hold each other. */
export interface Codec {
  reader(): Read;
  writer(): Write;
}

export class DocumentJsonView {
  readonly model: Model;
  readonly options: DocumentJsonOptions;
  readonly keys: Keys;
  private readonly derived = new Map<string, WeakMap<Shape, Shape>>();

  constructor(model: Model, options: DocumentJsonOptions) {
    this.model = model;
    this.options = options;
    this.keys = new Keys(options);
  }

  readerOf(shape: Shape, inherited: string): Read {
    return this.model.engine(createJsonReaders)(this.derive(shape, inherited));
  }

  writerOf(shape: Shape, inherited: string): Write {
    return this.model.engine(createJsonWriters)(this.derive(shape, inherited));
  }

  /** A shape whose values are those of `like`. */
  custom(like: Shape | undefined, codec: Codec): CustomShape {
    const engine: CustomEngine = { reader: codec.reader, writer: codec.writer };
    return { kind: 'custom', adapter: {}, typeArguments: [], like, engine };
  }

  private derive(shape: Shape, inherited: string): Shape {
    const shapes = this.derived.get(inherited) ?? new WeakMap<Shape, Shape>();
    this.derived.set(inherited, shapes);
    if (!shapes.has(shape)) {
      this.model.engine(createXmlSurvey)(shape);
      // A list may hold itself, so it exists before its parts.
      const result = { ...shape };
      shapes.set(shape, result);
      Object.assign(result, this.parts(shape, inherited));
    }
    return shapes.get(shape) as Shape;
  }

  private parts(shape: Shape, inherited: string): object {
    const derive = (inner: Shape): Shape => this.derive(inner, inherited);
    if (isLayer(shape) || shape.kind === 'maybe') return { inner: derive(shape.inner) };
    switch (shape.kind) {
      case 'scalar':
        return isEnum(shape) ? ({ token: 'string' } satisfies Partial<Scalar>) : {};
      case 'array':
      case 'set':
      case 'tuple':
        return derivedParts(shape, derive);
      case 'union':
        return { branches: shape.branches.map(derive) };
      case 'map':
      case 'record':
        return this.forwarding(shape, entriesShape(shape), inherited);
      case 'choice':
        return this.forwarding(shape, boxed(shape), inherited);
      case 'family':
        return this.custom(shape, familyCodec(shape, inherited, this));
      case 'object':
        return this.custom(shape, {
          reader: () => objectReader(shape, inherited, this),
          writer: () => objectWriter(shape, inherited, this),
        });
      case 'custom':
        return this.custom(undefined, {
          reader: () => (input) => input.run.fail('mapping', NO_CODEC),
          writer: () => (_, output) => output.run.fail('mapping', NO_CODEC),
        });
      default:
        return {};
    }
  }

  private forwarding(like: Shape, stand: Shape, inherited: string): CustomShape {
    return this.custom(like, {
      reader: () => this.readerOf(stand, inherited),
      writer: () => this.writerOf(stand, inherited),
    });
  }
}

const NO_CODEC = 'an XML codec has no spelling in JSON; use toJson and fromJson';

/** A map is its `entry` elements. */
export function entriesShape(shape: MapShape): Shape {
  const isMap = shape.kind === 'map';
  const marshal = (map: object): unknown =>
    Array.from(isMap ? (map as Map<unknown, unknown>).entries() : Object.entries(map), ([key, value]) => ({
      key,
      value,
    }));
  const unmarshal = (entries: Fields[]): unknown => {
    const pairs = entries.map(({ key, value }) => [key, value] as const);
    return isMap ? new Map(pairs) : Object.fromEntries(pairs);
  };
  return {
    kind: 'adapted',
    inner: boxed({ kind: 'array', item: entryShape(shape) }, undefined, 'entry'),
    adapter: { marshal, unmarshal },
    typeArguments: [],
  };
}
