import { compileOnce, type Shape } from '@treebind/core';

/** Gives the codec of a shape inside a class of some namespace. */
export type CodecOf<Codec> = (shape: Shape, inherited: string) => Codec;

/** A class without a namespace takes that of its holder, so a shape is compiled once for each. */
export function codecTable<Codec extends (a: never, b: never, c: never) => unknown>(
  build: CodecOf<Codec>,
): CodecOf<Codec> {
  const tables = new Map<string, (shape: Shape) => Codec>();
  return (shape, inherited) => {
    let table = tables.get(inherited);
    if (table === undefined) {
      table = compileOnce((inner) => build(inner, inherited));
      tables.set(inherited, table);
    }
    return table(shape);
  };
}
