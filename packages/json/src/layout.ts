// How shapes appear in JSON, for reading and writing alike.
import {
  type Faults,
  type MapShape,
  type Model,
  type ObjectShape,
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

/** The token that a shape's values start with, where it is always the same. */
function tokenOf(shape: Shape): string | undefined {
  const wire = wireShape(shape);
  if (wire.kind === 'scalar') return wire.token;
  if (wire.kind === 'object' || wire.kind === 'record') return 'object';
  return wire.kind === 'array' || wire.kind === 'set' || wire.kind === 'tuple' ? 'array' : undefined;
}

/** Throws the faults that a mapping has only as JSON. */
export function createJsonSurvey(_: Model): (root: Shape) => void {
  return surveyor((shape, faults) => {
    if (shape.kind === 'object') checkNames(shape, faults);
  });
}

function checkNames({ properties }: ObjectShape, faults: Faults): void {
  for (const direction of ['reads', 'writes'] as const) {
    const owners = new Map<string, string>();
    for (const { key, json, place } of properties.filter(({ json }) => json[direction])) {
      const other = owners.get(json.name);
      if (other !== undefined)
        faults.add(place, `the JSON key ${quote(json.name)} is also that of the property ${other}`);
      owners.set(json.name, key);
    }
  }
}
