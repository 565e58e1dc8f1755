// What form the values of a shape take in XML.
import {
  isLayer,
  type Layer,
  type ListShape,
  type MaybeShape,
  objectOf,
  parseWhole,
  type Scalar,
  type Shape,
  wireShape,
  type XmlPropertySettings,
} from '@treebind/core';

/** Whether its values can be one piece of text. A list can, as words. */
export function isSimple(shape: Shape, inList = false): boolean {
  const wire = wireShape(shape);
  if (wire.kind === 'union') return wire.branches.every((branch) => isSimple(branch, inList));
  if (wire.kind === 'array' || wire.kind === 'set') return !inList && isSimple(wire.item, true);
  if (wire.kind === 'tuple') return !inList && wire.items.every((item) => isSimple(item, true));
  return wire.kind === 'scalar' || wire.kind === 'unknown';
}

/** Whether empty text is a value of a simple shape. */
export function takesEmptyText(shape: Shape): boolean {
  const wire = wireShape(shape);
  if (wire.kind === 'union') return wire.branches.some(takesEmptyText);
  return wire.kind === 'scalar' ? parseWhole(wire, '') !== undefined : wire.kind !== 'unknown';
}

/** A list, and what stands around it, the outermost first. */
export interface Repetition {
  readonly wrappers: readonly (Layer | MaybeShape)[];
  readonly list: ListShape;
}

export function repetitionOf(shape: Shape): Repetition | undefined {
  if (shape.kind === 'array' || shape.kind === 'set') return { wrappers: [], list: shape };
  if (shape.kind !== 'maybe' && !isLayer(shape)) return undefined;
  const inner = repetitionOf(shape.inner);
  return inner && { ...inner, wrappers: [shape, ...inner.wrappers] };
}

/** The name of the items of a list that is itself an element: the root name of their class, or `item`. */
export function itemName(item: Shape, inherited: string): { name: string; namespace: string } {
  const { root = 'item', rootNamespace, namespace = inherited } = objectOf(item)?.xml ?? {};
  return { name: root, namespace: rootNamespace ?? namespace };
}

/** Whether the settings of a property have its element bound by way of its text. */
export function goesByText(
  shape: Shape,
  { cdata, list, default: standard, nullAs, emptyIsNull }: XmlPropertySettings,
): boolean {
  return (
    Boolean(cdata || list || standard !== undefined || nullAs === 'empty' || emptyIsNull) && isSimple(shape, !list)
  );
}

export function readsEmptyAsNull({ nullAs, emptyIsNull }: XmlPropertySettings): boolean {
  return emptyIsNull ?? nullAs === 'empty';
}

/** The scalar of an element whose text, where it has any, is simply its value. */
export function leafScalar(shape: Shape, settings: XmlPropertySettings): Scalar | undefined {
  const inner = shape.kind === 'maybe' ? shape.inner : shape;
  return inner.kind === 'scalar' &&
    inner.name !== 'qname' &&
    !goesByText(shape, settings) &&
    !readsEmptyAsNull(settings)
    ? inner
    : undefined;
}

/** Whether a shape is optional or nullable, under any layers. */
export function hasMaybe(shape: Shape): boolean {
  return shape.kind === 'maybe' || (isLayer(shape) && hasMaybe(shape.inner));
}
