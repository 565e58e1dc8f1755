import { type Model, Run, type Shape, type TextBuffer } from '@treebind/core';
import type { JsonWriteOptions } from '../options';
import { JsonPrinter } from './printer';
import { createJsonWriters } from './writers';

export function writeJson(model: Model, value: unknown, shape: Shape, options: JsonWriteOptions): TextBuffer {
  const write = model.engine(createJsonWriters)(shape);
  const run = new Run('json', options);
  const printer = new JsonPrinter(run, options);
  run.complete(() => write(value, printer));
  return printer.buffer;
}
