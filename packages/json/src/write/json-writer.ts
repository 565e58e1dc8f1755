import {
  checkOptions,
  describeValue,
  expectedFound,
  type Model,
  quote,
  Run,
  refuse,
  type Scalar,
  scalars,
  type TypeLike,
  UNKNOWN,
} from '@treebind/core';
import { JSON_WRITE_RULES, type JsonWriteOptions } from '../options';
import type { JsonOutput, Write } from './output';
import { JsonPrinter } from './printer';
import { scalarWriter } from './scalars';
import { createJsonWriters } from './writers';

/** The names so far of an object, or the count of items of an array. */
type Frame = { readonly names: Set<string> } | { count: number };

/**
 * Pushes a JSON document token by token. A call that would not give valid JSON throws a `BindingError`.
 * @example new JsonWriter().beginObject().name('id').value(7).endObject().finish(); // '{"id":7}'
 */
export class JsonWriter {
  private readonly output: JsonOutput;
  /** Set where the writer is lent to a codec, for one value of a larger document. */
  private readonly model: Model | undefined;
  private readonly frames: Frame[] = [];
  private expects: 'a value' | 'a name' | 'the end of the document' = 'a value';
  private finished: string | undefined;

  constructor(options?: Pick<JsonWriteOptions, 'indent' | 'limits' | 'htmlSafe' | 'bigNumbers' | 'nonFinite'>);
  /** @internal */
  constructor(options: undefined, output: JsonOutput, model: Model);
  constructor(options: JsonWriteOptions = {}, output?: JsonOutput, model?: Model) {
    const checked = output ? options : checkOptions(options, JSON_WRITE_RULES);
    this.output = output ?? new JsonPrinter(new Run('json', checked), checked);
    this.model = model;
  }

  /** @internal Has a codec write one value. Whatever goes wrong, the output stays JSON. */
  static lend(output: JsonOutput, model: Model, write: (writer: JsonWriter) => void): void {
    const writer = new JsonWriter(undefined, output, model);
    try {
      write(writer);
      if (!writer.abandon()) output.run.report('callback', 'the codec left its value incomplete');
    } catch (error) {
      if (output.run.ended) throw error;
      writer.abandon();
      output.run.threw('the codec', error);
    }
  }

  beginObject(): this {
    this.beforeValue('an object');
    this.output.beginObject();
    this.frames.push({ names: new Set() });
    this.expects = 'a name';
    return this;
  }

  endObject(): this {
    if (this.expects !== 'a name') this.refuse('the end of an object');
    this.output.endObject();
    this.frames.pop();
    return this.afterValue();
  }

  beginArray(): this {
    this.beforeValue('an array');
    this.output.beginArray();
    this.frames.push({ count: 0 });
    return this;
  }

  endArray(): this {
    if (!('count' in (this.frames.at(-1) ?? {}))) this.refuse('the end of an array');
    this.output.endArray();
    this.frames.pop();
    return this.afterValue();
  }

  name(name: string): this {
    const { run } = this.output;
    const frame = this.frames.at(-1);
    if (this.expects !== 'a name' || typeof name !== 'string' || !frame || !('names' in frame))
      return this.refuse(`the name ${describeValue(name)}`);
    if (frame.names.has(name)) run.fail('duplicate', `the name ${quote(name)} is written twice`);
    frame.names.add(name);
    run.enter(name);
    this.output.key(name);
    this.expects = 'a value';
    return this;
  }

  value(value: string | number | bigint | boolean | null): this {
    const type = typeof value;
    if (type === 'string' || type === 'number' || type === 'bigint' || type === 'boolean')
      return this.scalar(scalars[type], value);
    if (value !== null)
      this.output.run.fail(
        'usage',
        expectedFound('a string, a number, a bigint, a boolean or null', describeValue(value)),
      );
    this.beforeValue('null');
    this.output.null();
    return this.afterValue();
  }

  /** Writes exact digits, such as `'7.50'`, as a number. */
  decimal(digits: string): this {
    return this.scalar(scalars.decimal, digits);
  }

  /** In a codec, writes a value by the mappings of the call. `type` is needed where the value cannot tell it. */
  write(value: unknown, type?: TypeLike): this {
    const model = this.model ?? refuse('usage', 'only the writer that a codec is given can write by a type');
    return this.put(model.engine(createJsonWriters)(type ? model.shapeOf(type) : UNKNOWN), value);
  }

  /** Gives the text of the complete document. */
  finish(): string {
    if (this.expects !== 'the end of the document' || this.model) this.refuse('the end of the document');
    this.finished ??= (this.output as JsonPrinter).buffer.takeText();
    return this.finished;
  }

  /** Closes what is open, and tells whether nothing was. */
  private abandon(): boolean {
    const wasComplete = this.expects === 'the end of the document';
    while (this.expects !== 'the end of the document') {
      if (this.expects === 'a name') this.endObject();
      else if ('count' in (this.frames.at(-1) ?? {})) this.endArray();
      else this.value(null);
    }
    return wasComplete;
  }

  private scalar(scalar: Scalar, value: unknown): this {
    return this.put(scalarWriter(scalar), value);
  }

  private put(write: Write, value: unknown): this {
    this.beforeValue('a value');
    if (this.model) write(value, this.output);
    else this.output.run.complete(() => write(value, this.output));
    return this.afterValue();
  }

  private beforeValue(what: string): void {
    if (this.expects !== 'a value') this.refuse(what);
    const frame = this.frames.at(-1);
    if (frame && 'count' in frame) {
      this.output.run.enter(frame.count++);
      this.output.item();
    }
  }

  private afterValue(): this {
    const frame = this.frames.at(-1);
    if (frame) this.output.run.leave();
    this.expects = frame ? ('names' in frame ? 'a name' : 'a value') : 'the end of the document';
    return this;
  }

  private refuse(found: string): never {
    return this.output.run.fail('usage', expectedFound(this.expects, found));
  }
}
