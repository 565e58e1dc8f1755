import { type Model, Run, type Shape, type TextBuffer } from '@treebind/core';
import { checkSchemaObjects } from '@treebind/validator';
import { BAD_ROOT, withIJson } from '../i-json';
import type { JsonWriteOptions } from '../options';
import { PlainOutput } from './plain-output';
import { JsonPrinter } from './printer';
import { createJsonWriters } from './writers';

export function writeJson(model: Model, value: unknown, shape: Shape, options: JsonWriteOptions): TextBuffer {
  const write = model.engine(createJsonWriters)(shape);
  const run = new Run('json', withIJson(options));
  const printer = new JsonPrinter(run, options);
  run.complete(() => {
    write(value, printer);
    checkSchemaObjects(model, shape, value, run);
  });
  // A bracket and a brace differ in one bit.
  if (options.iJson && (printer.buffer.bytes[0] | 0x20) !== 0x7b) run.fail('unwritable', BAD_ROOT);
  return printer.buffer;
}

/** The result is meant for JSON.stringify, which has no way to write a big number bare. */
export function writePlain(model: Model, value: unknown, shape: Shape, options: JsonWriteOptions): unknown {
  const write = model.engine(createJsonWriters)(shape);
  const output = new PlainOutput(new Run('json', withIJson<JsonWriteOptions>({ bigNumbers: 'safe', ...options })));
  output.run.complete(() => {
    write(value, output);
    checkSchemaObjects(model, shape, value, output.run);
  });
  return output.result;
}
