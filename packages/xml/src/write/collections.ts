import { entriesOf, INVALID, itemsOf, type ListShape, type MapShape, type TupleShape } from '@treebind/core';
import { entryShape } from '../layout/boxes';
import { itemName } from '../layout/forms';
import { xmlName } from '../print/names';
import { type Write, type WriterOf, writeNil } from './elements';

/** Writes a list that is an element of its own. */
export function listWriter(shape: ListShape | TupleShape, inherited: string, writerOf: WriterOf): Write {
  const parts = (shape.kind === 'tuple' ? shape.items : [shape.item]).map((item) => {
    const { name, namespace } = itemName(item, inherited);
    return { name: xmlName(name, namespace), write: writerOf(item, inherited) };
  });
  return (value, printer) => {
    const { run, ancestors } = printer;
    const items = itemsOf(shape, value, run);
    if (items === INVALID) return printer.discard();
    ancestors.push(value as object);
    for (let index = 0; index < items.length; index++) {
      const { name, write } = parts[index % parts.length];
      run.enter(index);
      printer.start(name);
      write(items[index], printer);
      // A tolerated item keeps its place in a tuple.
      if (!printer.end() && shape.kind === 'tuple') {
        printer.start(name);
        writeNil(printer);
        printer.end();
      }
      run.leave();
    }
    return ancestors.pop();
  };
}

export function mapWriter(shape: MapShape, inherited: string, writerOf: WriterOf): Write {
  const name = xmlName('entry', inherited);
  const writeEntry = writerOf(entryShape(shape), inherited);
  return (map, printer) => {
    const { run, ancestors } = printer;
    const entries = entriesOf(shape, map, run);
    if (entries === INVALID) return printer.discard();
    ancestors.push(map as object);
    let index = 0;
    for (const [key, value] of entries) {
      run.enter(index++);
      printer.start(name);
      printer.discardedAt = -1;
      writeEntry({ key, value }, printer);
      if (printer.discardedAt === printer.depth) printer.discard();
      printer.end();
      run.leave();
    }
    return ancestors.pop();
  };
}
