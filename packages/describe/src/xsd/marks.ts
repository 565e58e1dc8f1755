// Where the writers may add `xsi:type` and the marks of untyped data.
import { isLayer, type Shape, wireShape } from '@treebind/core';
import { certainFields, mayBeNone } from '../presence';
import type { Outline } from './outline';
import { namedBranches } from './simple';

/** Whether a value is written by what it is, and not by a type that the mapping states. */
export function isUntyped(shape: Shape): boolean {
  if (shape.kind === 'maybe' || isLayer(shape)) return isUntyped(shape.inner);
  if (shape.kind === 'union') return shape.branches.some(isUntyped);
  if (shape.kind === 'object') return shape.standIn !== undefined;
  return shape.kind === 'unknown' || (shape.kind === 'family' && shape.isOpen);
}

export function mayBeNamed(shape: Shape): boolean {
  const wire = wireShape(shape);
  if (wire.kind === 'family') return wire.style === 'xsi';
  if (wire.kind !== 'union') return false;
  const isClass = (branch: Shape): boolean => branch.kind === 'object' && branch.class !== undefined;
  return (
    namedBranches(wire).length > 0 || wire.branches.some((branch) => mayBeNamed(branch) || isClass(wireShape(branch)))
  );
}

/** Whether its element, or a child of it, may have attributes beside a simple `xsi:type`. */
export function hasMarks(shape: Shape): boolean {
  const properties = shape.kind === 'object' && !shape.isDeferred ? shape.properties : [];
  return isUntyped(shape) || properties.some(({ shape: own, xml }) => xml.path?.includes('[') && mayBeNamed(own));
}

/** Whether reading by one outline must fail on what another writes, so that no `xsi:type` is needed to tell them apart. */
export function needsMore(reader: Outline, writer: Outline): boolean {
  const shape = reader.object?.shape;
  if (!shape || reader.named || writer.isAny || writer.anyAttribute || shape.caseInsensitive) return false;
  if (writer.particles.some(({ elements }) => elements === 'any')) return false;
  const written = [
    ...writer.attributes,
    ...writer.particles.flatMap(({ elements }) => (elements === 'any' ? [] : elements)),
  ].map(({ name }) => name.name);
  const certain = certainFields(shape, 'input');
  return (
    shape.properties.every(({ flatten }) => flatten === undefined) &&
    shape.properties.some(
      ({ reads, readNames, shape: own, xml }, at) =>
        certain[at] &&
        reads &&
        !mayBeNone(own) &&
        wireShape(own).kind === 'scalar' &&
        xml.path === undefined &&
        xml.wrapper === undefined &&
        xml.as !== 'text' &&
        !readNames.some((name) => written.includes(name.replace(/^.*[:}]/, ''))),
    )
  );
}
