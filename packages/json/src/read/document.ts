import { afterReading } from '@treebind/codec';
import { type Input, type Model, Run, type Shape, sniffUnicode, textOf } from '@treebind/core';
import { BAD_ROOT, withIJson } from '../i-json';
import type { JsonReadOptions } from '../options';
import { scannerFor } from './dialect-scanner';
import type { JsonInput } from './input';
import { createJsonReaders } from './readers';

function detectEncoding(bytes: Uint8Array): string {
  return sniffUnicode(bytes) ?? 'UTF-8';
}

export function openText(document: Input, run: Run): JsonInput {
  run.source = textOf(document, run.options, detectEncoding);
  return scannerFor(run.source, run);
}

export function readJson<Source>(
  model: Model,
  open: (source: Source, run: Run) => JsonInput,
  source: Source,
  shape: Shape,
  options: JsonReadOptions,
): unknown {
  const read = model.engine(createJsonReaders)(shape);
  const run = new Run('json', withIJson(options));
  const input = open(source, run);
  return run.result(() => {
    if (options.iJson && input.peek() !== 'object' && input.peek() !== 'array') run.fail('type', BAD_ROOT, input.start);
    const value = read(input);
    input.finish();
    afterReading(model, shape, value, run);
    return value;
  });
}
