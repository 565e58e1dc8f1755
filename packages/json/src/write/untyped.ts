import { describeShape, isMap, type MapShape, type Model, type Scalar, scalars, UNKNOWN } from '@treebind/core';
import { mismatch, type Write, type WriterOf } from './output';

/** Plain digits beyond 2⁵³ would come back as a bigint. */
const LARGE_DOUBLE: Scalar<number> = { ...scalars.number, format: (value) => value.toExponential(), write: undefined };

const MAP_AS_OBJECT: MapShape = { kind: 'map', key: scalars.string, value: UNKNOWN };

/** Writes a value by what it is. */
export function untypedWriter(model: Model, writerOf: WriterOf): Write {
  return (value, output) => {
    if (typeof value === 'string') return output.string(value);
    if (value === undefined || value === null) return output.null();
    if (Number.isInteger(value) && !Number.isSafeInteger(value)) return output.scalar(LARGE_DOUBLE, value);
    const shape = model.shapeOfValue(value);
    if (!shape) return mismatch(output, describeShape(UNKNOWN), value);
    const named = shape.kind === 'map' && isMap(value) ? withTextKeys(value) : undefined;
    if (!named) return writerOf(shape)(value, output);
    output.ancestors.push(value as object);
    writerOf(MAP_AS_OBJECT)(named, output);
    return output.ancestors.pop();
  };
}

/** The map with its keys as text, if they are all primitives and stay apart. */
function withTextKeys(map: Map<unknown, unknown>): Map<string, unknown> | undefined {
  const named = new Map<string, unknown>();
  for (const [key, value] of map) {
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof key)) return undefined;
    named.set(String(key), value);
  }
  return named.size === map.size ? named : undefined;
}
