import { describeShape, type Model, type ObjectShape, omitsNull, takeValue } from '@treebind/core';
import { mismatch, prepareKey, type Write, type WriterOf } from './output';

export function objectWriter(shape: ObjectShape, model: Model, writerOf: WriterOf): Write {
  const members = shape.properties
    .filter(({ json }) => json.writes)
    .map((property) => ({
      property,
      key: prepareKey(property.json.name),
      write: writerOf(property.shape),
      omitsNull: omitsNull(property),
    }));
  const prototype = shape.open ? undefined : (shape.class ?? Object).prototype;

  return (value, output) => {
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== prototype) {
      const actual = model.shapeOfInstance(shape, value);
      if (actual !== shape)
        return actual ? writerOf(actual)(value, output) : mismatch(output, describeShape(shape), value);
    }
    const { run, ancestors } = output;
    ancestors.push(value as object);
    output.beginObject();
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      run.enter(member.property.key);
      const child = takeValue(value as object, member.property, run);
      if (child !== undefined && (child !== null || !member.omitsNull)) {
        output.preparedKey(member.key);
        member.write(child, output);
      }
      run.leave();
    }
    output.endObject();
    return ancestors.pop();
  };
}
