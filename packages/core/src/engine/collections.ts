// Between collections and the flat lists of items and entries that documents hold.

import { describeValue } from '../issues/messages';
import type { Step } from '../issues/path';
import { describeShape } from '../model/describe';
import type { ListShape, MapShape, TupleShape } from '../model/shape';
import { INVALID, type Invalid, type Run } from '../run/run';
import { typeOfValue } from '../types/of-value';
import type { TypeNode } from '../types/type';
import { type Fields, isMap, isSet, setOwn } from '../types/values';

/** The items of a value, or INVALID where it is not the collection that the shape expects. */
export function itemsOf(shape: ListShape | TupleShape, value: unknown, run: Run): readonly unknown[] | Invalid {
  if (shape.kind === 'set') return isSet(value) ? [...value] : run.mismatch(describeShape(shape), value);
  if (!Array.isArray(value)) return run.mismatch(describeShape(shape), value);
  return shape.kind === 'tuple' && value.length !== shape.items.length ? wrongLength(shape, value.length, run) : value;
}

export function entriesOf(shape: MapShape, value: unknown, run: Run): Iterable<readonly [unknown, unknown]> | Invalid {
  if (shape.kind === 'map' && isMap(value)) return value;
  // An instance of a class is no record: its mapping may hide some of its fields.
  if (shape.kind === 'record' && (typeOfValue(value) as TypeNode | undefined)?.kind === 'record')
    return Object.entries(value as object);
  return run.mismatch(describeShape(shape), value);
}

/** Makes the collection from items that were read. Those that `onIssue` tolerated as invalid are left out. */
export function collect(
  shape: ListShape | TupleShape,
  items: unknown[],
  whole: boolean,
  run: Run,
  offset: number,
): unknown {
  if (shape.kind === 'tuple' && items.length !== shape.items.length)
    return wrongLength(shape, items.length, run, offset);
  if (!whole && (run.failed || shape.kind === 'tuple')) return INVALID;
  // The copy has no spare room. It also keeps V8 from allocating every later list among long-lived objects, which triples the time.
  const kept = whole ? (items.length === 0 ? [] : items.slice()) : items.filter((item) => item !== INVALID);
  if (shape.kind !== 'set') return kept;
  const set = new Set(kept);
  if (set.size < kept.length) run.takesRepeat('an item of the set', offset);
  return set;
}

function wrongLength(shape: TupleShape, length: number, run: Run, offset?: number): Invalid {
  return run.report('type', `expected ${describeShape(shape)}, found ${length}`, offset);
}

/** Builds a map or a record from entries as they are read. */
export class EntryCollector {
  private readonly target: Map<unknown, unknown> | Fields;
  private readonly run: Run;
  private whole = true;

  constructor(shape: MapShape, run: Run) {
    this.target = shape.kind === 'map' ? new Map() : {};
    this.run = run;
  }

  add(key: unknown, value: unknown, offset: number): void {
    const { target, run } = this;
    if (key === INVALID || value === INVALID) {
      this.whole = false;
      return;
    }
    if (run.watchesDuplicates && (target instanceof Map ? target.has(key) : Object.hasOwn(target, key as string))) {
      if (!run.takesRepeat(`the key ${describeValue(key)}`, offset)) return;
    }
    if (target instanceof Map) target.set(key, value);
    else setOwn(target, key as string, value);
  }

  finish(): unknown {
    return this.whole || !this.run.failed ? this.target : INVALID;
  }
}

/** The step of a path that leads to an entry: its key, or its index where the key is an object. */
export function entryStep(key: unknown, index: number): Step {
  return typeof key === 'object' || typeof key === 'symbol' || typeof key === 'function' ? index : String(key);
}
