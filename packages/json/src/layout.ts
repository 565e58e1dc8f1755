import { checkRest, fieldsOf, sharedName } from '@treebind/codec';
import {
  type Faults,
  type MapShape,
  type ObjectShape,
  type Property,
  quote,
  type Shape,
  surveyor,
  wireShape,
} from '@treebind/core';

/** Whether a map is an object. One with other keys than text can hold is an array of pairs. */
export function hasTextKeys({ key }: MapShape): boolean {
  return isText(key);
}

function isText(shape: Shape): boolean {
  if (shape.kind === 'union') return shape.branches.every(isText);
  return 'inner' in shape ? shape.kind !== 'maybe' && isText(shape.inner) : shape.kind === 'scalar';
}

/** Whether what one shape writes could be taken for the other. */
export function resembles(a: Shape, b: Shape): boolean {
  const [ours, theirs] = [tokenOf(a), tokenOf(b)];
  return ours === undefined || theirs === undefined || ours === theirs;
}

/** The kind of a shape's values, where it is always the same. Options can turn one scalar token into another. */
function tokenOf(shape: Shape): string | undefined {
  const wire = wireShape(shape);
  if (wire.kind === 'scalar') return wire.name === 'rawJson' ? undefined : 'scalar';
  if (wire.kind === 'object' || wire.kind === 'record' || wire.kind === 'family') return 'object';
  return wire.kind === 'array' || wire.kind === 'set' || wire.kind === 'tuple' ? 'array' : undefined;
}

/** Throws the faults that a mapping has only as JSON. */
export function createJsonSurvey(): (root: Shape) => void {
  return surveyor((shape, faults) => {
    if (shape.kind === 'object') checkFields(shape, faults);
    if (shape.kind === 'choice')
      checkNames(
        shape.options.map(({ property }) => property),
        false,
        faults,
      );
  });
}

function checkFields(shape: ObjectShape, faults: Faults): void {
  const fields = fieldsOf(shape, faults).filter(({ reads, writes }) => reads || writes);
  checkRest(
    fields.filter(({ rest }) => rest),
    faults,
  );
  checkNames(
    fields.filter(({ rest }) => !rest),
    shape.caseInsensitive,
    faults,
  );
}

function checkNames(fields: readonly Property[], caseInsensitive: boolean, faults: Faults): void {
  for (const [index, field] of fields.entries()) {
    for (const other of fields.slice(0, index)) {
      const name = sharedName(field, other, caseInsensitive);
      if (name !== undefined)
        faults.add(
          field.place,
          `the JSON key ${quote(name)} is also that of the property ${[other.step].flat().join('.')}`,
        );
    }
  }
}
