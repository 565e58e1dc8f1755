import {
  BindingError,
  ChunkDecoder,
  INVALID,
  type Input,
  type Model,
  Run,
  type SelectOptions,
  type Shape,
  sniffUnicode,
  stepsOf,
  TextWindow,
  type Transform,
} from '@treebind/core';
import { checkSchemaObjects } from '@treebind/validator';
import { withIJson } from '../i-json';
import type { JsonReadOptions } from '../options';
import { scannerFor } from '../read/dialect-scanner';
import { createJsonReaders } from '../read/readers';
import { JsonSplitter } from './splitter';

export interface LinesOption {
  /** JSON Lines: a value on each line. Without `select`, reading assumes it of a stream that starts with no array. */
  readonly lines?: boolean;
}

export function jsonItemReader(
  model: Model,
  shape: Shape,
  options: JsonReadOptions & SelectOptions & LinesOption,
): Transform<Input, unknown> {
  const read = model.engine(createJsonReaders)(shape);
  const run = new Run('json', withIJson(options));
  run.scope = 'subtree';
  const decoder = new ChunkDecoder(options.encoding, (head) => sniffUnicode(head) ?? 'UTF-8');
  const window = new TextWindow(run);
  const splitter = new JsonSplitter(window, run, stepsOf(options.select), options.lines);
  let index = 0;

  function readItem(text: string): unknown {
    const input = scannerFor(text, run);
    return run.item(index++, () => {
      const value = read(input);
      input.finish();
      checkSchemaObjects(model, shape, value, run);
      return value;
    });
  }

  /** The next line is a new start, so even a line that is no JSON can be skipped. */
  function readLine(text: string): unknown {
    try {
      return readItem(text);
    } catch (error) {
      const issue = error instanceof BindingError ? error.issues.at(-1) : undefined;
      if (issue?.code === 'syntax' && options.onIssue?.(issue) === true) return INVALID;
      throw error;
    }
  }

  return function* (chunk, isLast) {
    splitter.add(decoder.take(chunk, isLast));
    const isOver = isLast && !decoder.fault;
    for (let text = splitter.next(isOver); text !== undefined; text = splitter.next(isOver)) {
      const item = splitter.isByLine ? readLine(text) : readItem(text);
      if (item !== INVALID) yield item;
    }
    if (decoder.fault) window.failAtEnd('encoding', decoder.fault);
    if (isLast) splitter.finish();
  };
}
