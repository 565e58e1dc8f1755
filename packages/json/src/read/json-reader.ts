import {
  checkOptions,
  expectedFound,
  INVALID,
  type Infer,
  type Input,
  type Model,
  Reported,
  Run,
  refuse,
  type Scalar,
  scalars,
  type TypeLike,
} from '@treebind/core';
import { JSON_READ_RULES, type JsonReadOptions } from '../options';
import { openText } from './document';
import { describeNext, type JsonInput, type JsonKind, type Read } from './input';
import { createJsonReaders } from './readers';
import { scalarReader } from './scalars';
import { keysToWatch, watchKey } from './skip';
import { readUntyped } from './untyped';

/** What comes next: a value of some kind, the name of a member, or the end of an object, an array or the document. */
export type JsonToken = JsonKind | 'name' | 'endObject' | 'endArray' | 'end';

interface Frame {
  readonly kind: 'object' | 'array';
  readonly seen: Set<string> | undefined;
  count: number;
}

/**
 * Pulls a JSON document token by token. Asking for what does not come next throws a `BindingError`.
 * @example
 * const reader = new JsonReader('{"id":7}');
 * reader.beginObject();
 * while (reader.hasNext()) console.log(reader.nextName(), reader.nextNumber());
 * reader.endObject();
 */
export class JsonReader {
  private readonly input: JsonInput;
  private readonly frames: Frame[] = [];
  private state: 'value' | 'name' | 'endObject' | 'endArray' | 'end' = 'value';

  /** Set where the reader is lent to a codec, for one value of a larger document. */
  private readonly model: Model | undefined;

  constructor(
    input: Input,
    options?: Pick<JsonReadOptions, 'duplicates' | 'encoding' | 'limits' | 'lenient' | 'coerce' | 'nonFinite'>,
  );
  /** @internal */
  constructor(input: JsonInput, options: undefined, model: Model);
  constructor(input: Input | JsonInput, options: JsonReadOptions = {}, model?: Model) {
    this.input = model
      ? (input as JsonInput)
      : openText(input as Input, new Run('json', checkOptions(options, JSON_READ_RULES)));
    this.model = model;
  }

  /** @internal Has a codec read the next value. Whatever goes wrong, the input is left after that value. */
  static lend(input: JsonInput, model: Model, read: (reader: JsonReader) => unknown): unknown {
    input.peek();
    const { run, start } = input;
    const reader = new JsonReader(input, undefined, model);
    try {
      const value = read(reader);
      if (reader.state === 'end') return value;
      reader.abandon();
      return run.report('callback', 'the codec left a part of its value unread', start);
    } catch (error) {
      if (run.ended) throw error;
      reader.abandon();
      return error instanceof Reported ? INVALID : run.threw('the codec', error, start);
    }
  }

  /** Where the reader is, such as `$.lines[2]`. */
  get path(): string {
    return this.input.run.path();
  }

  peek(): JsonToken {
    return this.state === 'value' ? this.input.peek() : this.state;
  }

  /** Whether the object or array at hand has more. */
  hasNext(): boolean {
    return this.state === 'value' || this.state === 'name';
  }

  beginObject(): void {
    this.expect('object', 'an object');
    this.frames.push({ kind: 'object', seen: keysToWatch(this.input), count: 0 });
    this.moveOn(this.input.beginObject());
  }

  endObject(): void {
    this.end('endObject', 'the end of the object');
  }

  beginArray(): void {
    this.expect('array', 'an array');
    this.frames.push({ kind: 'array', seen: undefined, count: 0 });
    this.moveOn(this.input.beginArray());
  }

  endArray(): void {
    this.end('endArray', 'the end of the array');
  }

  nextName(): string {
    this.expect('name', 'a name');
    const { input } = this;
    const { seen } = this.frames[this.frames.length - 1];
    const name = input.key();
    input.run.enter(name);
    if (seen) watchKey(seen, name, input);
    if (!this.model) input.run.complete(() => {});
    this.state = 'value';
    return name;
  }

  nextString(): string {
    return this.scalar(scalars.string);
  }

  nextBoolean(): boolean {
    return this.scalar(scalars.boolean);
  }

  nextNumber(): number {
    return this.scalar(scalars.number);
  }

  /** An integer that a double holds exactly. */
  nextInt(): number {
    return this.scalar(scalars.int);
  }

  nextBigInt(): bigint {
    return this.scalar(scalars.bigint);
  }

  /** A number's exact digits, with its scale. */
  nextDecimal(): string {
    return this.scalar(scalars.decimal);
  }

  nextNull(): null {
    this.expect('null', 'null');
    return this.nextValue() as null;
  }

  /** Any value, as plain data. */
  nextValue(): unknown {
    return this.take(readUntyped);
  }

  skipValue(): void {
    this.take((input) => input.skip());
  }

  /** In a codec, reads the next value by a type and the mappings of the call. */
  read<X extends TypeLike>(type: X): Infer<X> {
    const model = this.model ?? refuse('usage', 'only the reader that a codec is given can read by a type');
    return this.take(model.engine(createJsonReaders)(model.shapeOf(type))) as Infer<X>;
  }

  private abandon(): void {
    while (this.state !== 'end') {
      if (this.state === 'name') this.nextName();
      else if (this.state === 'value') this.skipValue();
      else this.end(this.state, '');
    }
  }

  private scalar<T>(scalar: Scalar<T>): T {
    return this.take(scalarReader(scalar)) as T;
  }

  private take(read: Read): unknown {
    if (this.state !== 'value') this.refuse('a value');
    const value = this.model ? read(this.input) : this.input.run.complete(() => read(this.input));
    this.afterValue();
    if (value === INVALID) throw new Reported();
    return value;
  }

  private end(token: JsonToken, expected: string): void {
    this.expect(token, expected);
    this.frames.pop();
    this.afterValue();
  }

  private afterValue(): void {
    const { input } = this;
    const frame = this.frames.at(-1);
    if (frame) {
      input.run.leave();
      this.moveOn(frame.kind === 'object' ? input.nextMember() : input.nextItem());
    } else {
      if (!this.model) input.finish();
      this.state = 'end';
    }
  }

  private moveOn(more: boolean): void {
    const frame = this.frames[this.frames.length - 1];
    if (frame.kind === 'object') this.state = more ? 'name' : 'endObject';
    else {
      this.state = more ? 'value' : 'endArray';
      if (more) this.input.run.enter(frame.count++);
    }
  }

  private expect(token: JsonToken, expected: string): void {
    if (this.peek() !== token) this.refuse(expected);
  }

  private refuse(expected: string): never {
    const { input, state } = this;
    const { start } = input;
    const found = state === 'value' ? describeNext(input) : FOUND[state];
    if (!this.model) input.run.fail('type', expectedFound(expected, found), start);
    input.run.report('type', expectedFound(expected, found), start);
    if (state === 'value') this.afterValue();
    throw new Reported();
  }
}

const FOUND = {
  name: 'a name',
  endObject: 'the end of the object',
  endArray: 'the end of the array',
  end: 'the end of the document',
};
