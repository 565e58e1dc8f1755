import { scalars } from '../scalars';
import type { Class, TypeNode } from './type';

interface TypedArrayClass {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (items: unknown): ArrayLike<number | bigint>;
}

/** A typed array as a list of numbers. One that it would wrap around or turn into infinity is refused. */
export function typedArrayType(owner: Class): TypeNode | undefined {
  const View = owner as unknown as TypedArrayClass;
  if (Object.getPrototypeOf(View).name !== 'TypedArray' || View.name === 'Uint8Array') return undefined;
  const isFloat = View.name.startsWith('Float');
  const stored = (item: unknown): unknown => new View([item])[0];
  const unmarshal = (items: unknown[]): unknown => {
    const array = new View(items);
    const lost = items.find((item, at) =>
      isFloat ? Number.isFinite(item) && !Number.isFinite(array[at]) : array[at] !== item,
    );
    if (lost !== undefined) throw new RangeError(`${View.name} cannot hold ${lost}`);
    return array;
  };
  /** The shortest number that is stored as the same one, so that 0.1 does not come out as 0.10000000149. */
  const shortest = (item: number | bigint): unknown => {
    for (let digits = 1; digits < 10; digits++) {
      const rounded = Number(Number(item).toPrecision(digits));
      if (Object.is(stored(rounded), item)) return rounded;
    }
    return item;
  };
  const marshal = (array: ArrayLike<number | bigint>): unknown =>
    isFloat && View.BYTES_PER_ELEMENT < 8 ? Array.from(array, shortest) : Array.from(array);
  const item = isFloat ? scalars.number : View.name.startsWith('Big') ? scalars.bigint : scalars.int;
  return { kind: 'adapt', wire: { kind: 'array', item }, adapter: { for: owner, marshal, unmarshal }, isStrict: true };
}
