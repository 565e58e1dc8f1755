import type { ObjectShape, Shape } from '../model/shape';

/** Gives the codec of each shape, building it once. A shape that is met inside itself gets a forwarding codec. */
export function compileOnce<Codec extends (a: never, b: never, c: never) => unknown>(
  build: (shape: Shape) => Codec,
): (shape: Shape) => Codec {
  const codecs = new WeakMap<Shape, Codec>();
  return (shape) => {
    const known = codecs.get(shape);
    if (known) return known;
    let codec: Codec | undefined;
    codecs.set(shape, ((a, b, c) => (codec ??= build(shape))(a, b, c)) as Codec);
    codec = build(shape);
    codecs.set(shape, codec);
    return codec;
  };
}

/** Puts off the codec of a schema's type until its first use, since a document meets few of them. */
export function whenNeeded<Codec extends (a: never, b: never) => unknown>(
  build: () => Codec,
  shape: ObjectShape,
): Codec {
  if (!shape.schemaType) return build();
  let codec: Codec | undefined;
  return ((a, b) => (codec ??= build())(a, b)) as Codec;
}
