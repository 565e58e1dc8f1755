import {
  type AdapterCall,
  type AdapterTarget,
  type CustomShape,
  customType,
  type Model,
  type Type,
  type TypeLike,
} from '@treebind/core';
import type { Read } from './read/input';
import { JsonReader } from './read/json-reader';
import { JsonWriter } from './write/json-writer';
import type { Write } from './write/output';

/** Reads and writes values token by token. Each function takes or gives exactly one JSON value. */
export interface JsonCodec<T> extends AdapterTarget<T> {
  read(reader: JsonReader, call: AdapterCall): T;
  write(writer: JsonWriter, value: T, call: AdapterCall): void;
}

/** What the engine finds in a custom shape. It comes with the type, so that a program without codecs bundles none of this. */
export interface CustomEngine {
  reader(shape: CustomShape, model: Model): Read;
  writer(shape: CustomShape, model: Model): Write;
}

const ENGINE: CustomEngine = {
  reader:
    ({ adapter, typeArguments }, model) =>
    (input) =>
      JsonReader.lend(input, model, (reader) =>
        (adapter as JsonCodec<unknown>).read(reader, input.run.callWith(typeArguments)),
      ),
  writer:
    ({ adapter, typeArguments }, model) =>
    (value, output) =>
      JsonWriter.lend(output, model, (writer) =>
        (adapter as JsonCodec<unknown>).write(writer, value, output.run.callWith(typeArguments)),
      ),
};

/**
 * A type whose JSON form is up to a codec. `otherwise` binds the same values in XML.
 * @example jsonCodec({ read: (reader) => new RegExp(reader.nextString()), write: (writer, value) => void writer.value(value.source) });
 */
export function jsonCodec<T>(codec: JsonCodec<T>, otherwise?: TypeLike<T>): Type<T> {
  return customType('json', codec, ENGINE, otherwise);
}
