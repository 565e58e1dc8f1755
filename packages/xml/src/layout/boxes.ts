// Values that XML binds as if they were objects with properties.
import {
  type Fields,
  type MapShape,
  type ObjectShape,
  type Property,
  plainProperty,
  plainShape,
  type Shape,
} from '@treebind/core';

/** An entry of a map has the elements `key` and `value`. */
export function entryShape({ key, value }: MapShape): ObjectShape {
  return plainShape(
    'entry',
    Object.entries({ key, value }).map(([name, shape]) =>
      plainProperty(name, shape, { single: shape.kind === 'maybe' }),
    ),
  );
}

/** A property that adds nothing to paths. */
export function unseenProperty(name: string, shape: Shape, xml?: Property['xml']): Property {
  return { ...plainProperty(name, shape, xml), key: 'value', step: [] };
}

/** A value that stands inside its element, as its only property would. */
export function boxed(shape: Shape, xml?: Property['xml'], name = 'value'): Shape {
  const adapter = { marshal: (value: unknown) => ({ value }), unmarshal: (box: Fields) => box.value };
  return { kind: 'adapted', inner: plainShape(name, [unseenProperty(name, shape, xml)]), adapter, typeArguments: [] };
}

const textBoxes = new WeakMap<Shape, Shape>();

/** A value that is the text of its element. */
export function textBox(shape: Shape): Shape {
  const box =
    textBoxes.get(shape) ??
    (shape.kind === 'maybe' ? { ...shape, inner: textBox(shape.inner) } : boxed(shape, { as: 'text' }));
  textBoxes.set(shape, box);
  return box;
}
