import {
  type AdapterCall,
  type AdapterTarget,
  type CustomShape,
  customType,
  type Model,
  type Type,
  type TypeLike,
} from '@treebind/core';
import { XmlWriter } from './print/xml-writer';
import type { Read } from './read/elements';
import { XmlReader } from './scan/xml-reader';
import type { Write } from './write/elements';

/** Reads and writes the attributes and the content of one element, event by event. */
export interface XmlCodec<T> extends AdapterTarget<T> {
  /** The reader is at the start tag. What is left of the element afterwards is skipped. */
  read(reader: XmlReader, call: AdapterCall): T;
  /** The element has started, and ends by itself. */
  write(writer: XmlWriter, value: T, call: AdapterCall): void;
}

/** What the engine finds in a custom shape. It comes with the type, so that a program without codecs bundles none of this. */
export interface CustomEngine {
  reader(shape: CustomShape, binding: Binding): Read;
  writer(shape: CustomShape, binding: Binding): Write;
}

/** What a codec needs to hand a part of its work back to the mappings. */
export interface Binding {
  readonly model: Model;
  readonly inherited: string;
}

const ENGINE: CustomEngine = {
  reader:
    ({ adapter, typeArguments }, binding) =>
    (scanner) =>
      XmlReader.lend(scanner, binding, (reader) =>
        (adapter as XmlCodec<unknown>).read(reader, scanner.run.callWith(typeArguments)),
      ),
  writer:
    ({ adapter, typeArguments }, binding) =>
    (value, printer) =>
      XmlWriter.lend(printer, binding, (writer) =>
        (adapter as XmlCodec<unknown>).write(writer, value, printer.run.callWith(typeArguments)),
      ),
};

/**
 * A type whose XML form is up to a codec. `otherwise` binds the same values in JSON.
 * @example xmlCodec({ read: (reader) => new RegExp(reader.elementText()), write: (writer, value) => void writer.text(value.source) });
 */
export function xmlCodec<T>(codec: XmlCodec<T>, otherwise?: TypeLike<T>): Type<T> {
  return customType('xml', codec, ENGINE, otherwise);
}
