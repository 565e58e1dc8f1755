import { INVALID, indentUnit, inView, type Model, Run, type Shape, type Transform } from '@treebind/core';
import { checkSchemaObjects } from '@treebind/validator';
import { withIJson } from '../i-json';
import type { JsonWriteOptions } from '../options';
import { JsonPrinter } from '../write/printer';
import { createJsonWriters } from '../write/writers';
import type { LinesOption } from './read';

export function jsonItemWriter(
  model: Model,
  type: Shape | undefined,
  options: JsonWriteOptions & LinesOption,
): Transform<unknown, string> {
  const writerOf = model.engine(createJsonWriters);
  const run = new Run('json', withIJson(options));
  run.scope = 'subtree';
  const style = options.lines ? { ...options, indent: undefined } : options;
  const unit = indentUnit(style.indent);
  const printer = new JsonPrinter(run, style);
  let index = 0;
  let opener = '[';
  return (value, isLast) => {
    if (isLast) return options.lines ? [] : [opener === '[' ? '[]' : `${unit && '\n'}]`];
    const shape = type ?? inView(model.shapeToWrite(value), options.view);
    const outcome = run.item(index++, () => {
      writerOf(shape)(value, printer);
      checkSchemaObjects(model, shape, value, run);
    });
    const text = printer.buffer.drain();
    if (outcome === INVALID) return [];
    const piece = options.lines ? `${text}\n` : opener + (unit ? `\n${text}`.replaceAll('\n', `\n${unit}`) : text);
    opener = ',';
    return [piece];
  };
}
