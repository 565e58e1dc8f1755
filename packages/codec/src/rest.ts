// The property that keeps what no other takes.
import {
  entriesOf,
  type Faults,
  INVALID,
  isMap,
  type MapShape,
  type Property,
  type Run,
  type Shape,
  scalars,
  takeValue,
  UNKNOWN,
} from '@treebind/core';
import type { Absence } from './parts';

const UNTYPED: MapShape = { kind: 'record', key: scalars.string, value: UNKNOWN };

/** The record or map of a catch-all property; undefined where it has another type. */
export function restShape({ shape }: Property): MapShape | undefined {
  const inner: Shape = shape.kind === 'maybe' ? shape.inner : shape;
  if (inner.kind === 'unknown') return UNTYPED;
  const hasNames =
    inner.kind === 'record' ||
    (inner.kind === 'map' &&
      (inner.key.kind === 'unknown' || (inner.key.kind === 'scalar' && inner.key.name === 'string')));
  return hasNames ? (inner as MapShape) : undefined;
}

export function checkRest(fields: readonly Property[], faults: Faults): void {
  for (const [index, field] of fields.entries()) {
    if (!restShape(field)) faults.add(field.place, 'a catch-all property must be a record, or a map with string keys');
    if (index > 0) faults.add(field.place, `${fields[0].key} catches all that is left already`);
  }
}

export function restAbsence(field: Property): Absence {
  return { label: 'its content', fallback: () => (restShape(field)?.kind === 'map' ? new Map() : {}) };
}

/** Calls `write` for each entry, inside its path. */
export function eachRestEntry(
  object: object,
  field: Property,
  run: Run,
  write: (name: string, value: unknown) => void,
): void {
  run.enter(field.step);
  const value = takeValue(object, field, run);
  const shape = restShape(field) as MapShape;
  const entries =
    value === undefined || value === null
      ? []
      : entriesOf(shape === UNTYPED && isMap(value) ? { ...shape, kind: 'map' } : shape, value, run);
  for (const [name, item] of entries === INVALID ? [] : entries) {
    run.enter(String(name));
    if (typeof name !== 'string') run.mismatch('a string as the key', name);
    else if (item !== undefined) write(name, item);
    run.leave();
  }
  run.leave();
}
