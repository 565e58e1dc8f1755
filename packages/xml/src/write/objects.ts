import { afterWriting, beforeWriting, isWatched } from '@treebind/codec';
import { describeShape, type Model, type ObjectShape, usualConstructorOf } from '@treebind/core';
import { layoutOf } from '../layout/layout';
import { mismatch, type Write, type WriterOf } from './elements';
import { groupWriter } from './groups';

export function objectWriter(shape: ObjectShape, inherited: string, model: Model, writerOf: WriterOf): Write {
  const write = groupWriter(layoutOf(shape, inherited, model).own, model, writerOf);
  const owner = usualConstructorOf(shape);
  const watched = isWatched(shape);
  const prefixes = Object.entries(shape.xml.namespaces ?? {});
  return (value, printer) => {
    if (typeof value !== 'object' || value === null || value.constructor !== owner) {
      const actual = model.shapeOfInstance(shape, value);
      if (actual !== shape)
        return actual ? writerOf(actual, inherited)(value, printer) : mismatch(printer, describeShape(shape), value);
    }
    const object = value as object;
    const { run, ancestors } = printer;
    if (run.scope === 'object' && printer.depth > 1 && shape.class) return;
    const notifies = watched || run.listener !== undefined;
    for (let at = 0; at < prefixes.length; at++) printer.prefixes.prefer(...prefixes[at]);
    ancestors.push(object);
    if (notifies) beforeWriting(shape, object, run);
    write(object, printer);
    if (notifies) afterWriting(shape, object, run);
    return ancestors.pop();
  };
}
