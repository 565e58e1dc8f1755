import {
  collect,
  EntryCollector,
  type Fields,
  INVALID,
  isRequired,
  type ListShape,
  type MapShape,
  type Shape,
  type TupleShape,
} from '@treebind/core';
import { entryShape } from '../layout/boxes';
import { xmlName } from '../print/names';
import { nextChild, passAttributes, type Read, type ReaderOf, refuseNil, skipElement } from './elements';
import { readUntyped } from './untyped';

/** Reads a list that is an element of its own. Each child is an item, whatever its name. */
export function listReader(shape: ListShape | TupleShape, inherited: string, readerOf: ReaderOf): Read {
  const positional = shape.kind === 'tuple' ? shape.items.map((item) => readerOf(item, inherited)) : [];
  const readItem = shape.kind === 'tuple' ? readUntyped : readerOf(shape.item, inherited);
  return (scanner) => {
    if (!passAttributes(scanner)) return refuseNil(scanner, 'a list');
    const { run, start } = scanner;
    const items: unknown[] = [];
    while (nextChild(scanner)) {
      run.enter(items.length);
      items.push((positional[items.length] ?? readItem)(scanner));
      run.leave();
    }
    return collect(shape, items, !items.includes(INVALID), run, start);
  };
}

export function mapReader(shape: MapShape, inherited: string, readerOf: ReaderOf): Read {
  const name = xmlName('entry', inherited);
  const readEntry = readerOf(entryShape(shape), inherited);
  return (scanner) => {
    if (!passAttributes(scanner)) return refuseNil(scanner, 'entries');
    const { run } = scanner;
    const entries = new EntryCollector(shape, run);
    for (let index = 0; nextChild(scanner); ) {
      if (!scanner.is(name.name, name.namespace)) {
        skipElement(scanner, [name]);
        continue;
      }
      const { start } = scanner;
      run.enter(index++);
      const entry = readEntry(scanner);
      const { key, value } = entry === INVALID ? { key: entry, value: entry } : (entry as Fields);
      entries.add(orInvalid(key, shape.key), orInvalid(value, shape.value), start);
      run.leave();
    }
    return entries.finish();
  };
}

/** A part is missing only where that was tolerated, and half an entry is none. */
function orInvalid(part: unknown, shape: Shape): unknown {
  return part === undefined && isRequired(shape) ? INVALID : part;
}
