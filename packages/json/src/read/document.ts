import { type Input, type Model, Run, type Shape, sniffUnicode, textOf } from '@treebind/core';
import type { JsonReadOptions } from '../options';
import type { JsonInput } from './input';
import { createJsonReaders } from './readers';
import { JsonScanner } from './scanner';

function detectEncoding(bytes: Uint8Array): string {
  return sniffUnicode(bytes) ?? 'UTF-8';
}

export function openText(document: Input, run: Run): JsonInput {
  run.source = textOf(document, run.options.encoding, detectEncoding);
  return new JsonScanner(run.source, run);
}

export function readJson(model: Model, document: Input, shape: Shape, options: JsonReadOptions): unknown {
  const read = model.engine(createJsonReaders)(shape);
  const run = new Run('json', options);
  const input = openText(document, run);
  return run.result(() => {
    const value = read(input);
    input.finish();
    return value;
  });
}
