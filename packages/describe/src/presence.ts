// Whether a document is sure to have a property, and whether it may have it as null.
import { fieldsOf } from '@treebind/codec';
import { initialFields, isLayer, type ObjectShape, objectOf, type Property, type Shape } from '@treebind/core';

export type Direction = 'input' | 'output';

/** Whether a value may be written as null, as nil or not at all. */
export function mayBeNone(shape: Shape): boolean {
  if (isLayer(shape)) return mayBeNone(shape.inner);
  if (shape.kind === 'union') return shape.branches.some(mayBeNone);
  return shape.kind === 'maybe' || shape.kind === 'unknown';
}

/** The shape of those values of a property that are written. */
export function writtenShape({ shape, omitsNull }: Property): Shape {
  return omitsNull && shape.kind === 'maybe' ? shape.inner : shape;
}

/** For each of an object's fields, whether every document has it. */
export function certainFields(shape: ObjectShape, direction: Direction): boolean[] {
  return shape.properties.flatMap((property) => {
    const isCertain = direction === 'output' ? isAlwaysWritten(property) : isNeeded(property, shape);
    const hasFields = fieldsOf({ ...shape, properties: [property] }).length > 1;
    if (!hasFields) return [isCertain];
    const inner = certainFields(objectOf(property.shape) as ObjectShape, direction);
    return [false, ...inner.map((is) => is && isCertain && !mayBeNone(property.shape))];
  });
}

function isAlwaysWritten({ required, omitsNull, shape, rest }: Property): boolean {
  return required && !rest && !(omitsNull && shape.kind === 'maybe');
}

/** Reading does without a property that a new instance has a value for. */
function isNeeded(property: Property, { class: owner, creation }: ObjectShape): boolean {
  if (!isAlwaysWritten(property) || property.initial !== undefined) return false;
  if (!creation) return !owner || initialFields(owner).get(property.key) === undefined;
  return creation.args.slice(0, creation.arity).includes(property.key);
}
