import {
  entriesOf,
  entryStep,
  INVALID,
  itemsOf,
  type ListShape,
  type MapShape,
  type Model,
  quote,
  type Shape,
  type TupleShape,
} from '@treebind/core';
import { hasTextKeys } from '../layout';
import { createKeyWriters } from '../map-keys';
import type { JsonOutput, Write, WriterOf } from './output';

export function listWriter(shape: ListShape | TupleShape, writerOf: WriterOf): Write {
  const writers = shape.kind === 'tuple' ? shape.items.map(writerOf) : [writerOf(shape.item)];
  return (value, output) => {
    const { run, ancestors } = output;
    const items = itemsOf(shape, value, run);
    if (items === INVALID) return output.null();
    ancestors.push(value as object);
    output.beginArray();
    for (let index = 0; index < items.length; index++) {
      run.enter(index);
      output.item();
      writers[writers.length === 1 ? 0 : index](items[index], output);
      run.leave();
    }
    output.endArray();
    return ancestors.pop();
  };
}

type Entries = Iterable<readonly [unknown, unknown]>;

export function mapWriter(shape: MapShape, model: Model, writerOf: WriterOf): Write {
  const writeValue = writerOf(shape.value);
  const omitsUndefined = shape.kind === 'record' && allowsUndefined(shape.value);
  const omitsNull = shape.value.kind === 'unknown' && (model.options.json?.nulls ?? model.options.nulls) === 'omit';
  const alwaysText = hasTextKeys(shape);
  const keyText = alwaysText || shape.key.kind === 'unknown' ? model.engine(createKeyWriters)(shape.key) : undefined;
  const writeKey = writerOf(shape.key);

  function writeMembers(entries: Entries, output: JsonOutput): void {
    const { run } = output;
    // Two keys of a Map may be spelled alike, such as two Dates of one instant.
    const seen = shape.kind === 'map' ? new Set<string>() : undefined;
    let index = 0;
    output.beginObject();
    for (const [key, item] of entries) {
      if ((item === undefined && omitsUndefined) || (item === null && omitsNull)) continue;
      run.enter(entryStep(key, index++));
      const name = keyText?.(key, output) ?? run.report('unwritable', 'a key cannot be null or undefined');
      if (name !== INVALID && seen?.has(name)) run.report('duplicate', `two keys are both written as ${quote(name)}`);
      else if (name !== INVALID) {
        seen?.add(name);
        output.key(name);
        writeValue(item, output);
      }
      run.leave();
    }
    output.endObject();
  }

  function writePairs(entries: Entries, output: JsonOutput): void {
    let index = 0;
    output.beginArray();
    for (const [key, item] of entries) {
      output.run.enter(entryStep(key, index++));
      output.item();
      output.beginArray();
      output.item();
      writeKey(key, output);
      output.item();
      writeValue(item, output);
      output.endArray();
      output.run.leave();
    }
    output.endArray();
  }

  return (value, output) => {
    const entries = entriesOf(shape, value, output.run);
    if (entries === INVALID) return output.null();
    output.ancestors.push(value as object);
    if (alwaysText || (keyText && [...entries].every(([key]) => typeof key === 'string')))
      writeMembers(entries, output);
    else writePairs(entries, output);
    return output.ancestors.pop();
  };
}

function allowsUndefined(shape: Shape): boolean {
  return shape.kind === 'unknown' || (shape.kind === 'maybe' && shape.optional);
}
