import { afterWriting, beforeWriting, eachRestEntry, fieldsOf, foldName, isWatched, restShape } from '@treebind/codec';
import {
  describeShape,
  type MapShape,
  type Model,
  type ObjectShape,
  type Property,
  quote,
  takeValue,
  usualConstructorOf,
} from '@treebind/core';
import { type JsonOutput, mismatch, prepareKey, type Write, type WriterOf } from './output';

export function objectWriter(shape: ObjectShape, model: Model, writerOf: WriterOf): Write {
  const fields = fieldsOf(shape);
  const members = fields
    .filter(({ writes, rest }) => writes && !rest)
    .map((field) => ({ field, key: prepareKey(field.name), write: writerOf(field.shape) }));
  const writeRest = restWriter(fields, shape.caseInsensitive, writerOf);
  const owner = usualConstructorOf(shape);
  const watched = isWatched(shape);

  return (value, output) => {
    if (typeof value !== 'object' || value === null || value.constructor !== owner) {
      const actual = model.shapeOfInstance(shape, value);
      if (actual !== shape)
        return actual ? writerOf(actual)(value, output) : mismatch(output, describeShape(shape), value);
    }
    const object = value as object;
    const { run, ancestors } = output;
    const notifies = watched || run.listener !== undefined;
    ancestors.push(object);
    if (notifies) beforeWriting(shape, object, run);
    output.beginObject();
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      run.enter(member.field.step);
      const child = takeValue(object, member.field, run);
      if (child !== undefined) {
        output.preparedKey(member.key);
        member.write(child, output);
      }
      run.leave();
    }
    writeRest?.(object, output);
    output.endObject();
    if (notifies) afterWriting(shape, object, run);
    return ancestors.pop();
  };
}

/** An entry may not have the key of a property: it would be written twice, or be read back as that property. */
function restWriter(
  fields: readonly Property[],
  caseInsensitive: boolean,
  writerOf: WriterOf,
): ((object: object, output: JsonOutput) => void) | undefined {
  const field = fields.find(({ rest, writes }) => rest && writes);
  if (!field) return undefined;
  const names = fields.flatMap(({ rest, reads, writes, name, readNames }) =>
    rest ? [] : [...(writes ? [name] : []), ...(reads ? readNames : [])],
  );
  const taken = new Set(names.map((name) => foldName(name, caseInsensitive)));
  const write = writerOf((restShape(field) as MapShape).value);
  return (object, output) =>
    eachRestEntry(object, field, output.run, (name, value) => {
      if (taken.has(foldName(name, caseInsensitive)))
        output.run.report('duplicate', `the key ${quote(name)} is that of a property`);
      else {
        output.key(name);
        write(value, output);
      }
    });
}
