// What the assembly of an object does for each of its properties.
import {
  describeShape,
  type Fields,
  INVALID,
  type Invalid,
  isPlainObject,
  linksOf,
  type Property,
  type Run,
} from '@treebind/core';
import type { Passage } from '@treebind/validator';
import type { Assembler } from './assemble';

/** Stands for a null that clears an optional property, as opposed to an absent one. */
export const CLEARED: unique symbol = Symbol('cleared');

/** One place for each field. An absent field's is undefined. */
export type Values = unknown[];

/** What a format makes of a field that a document leaves out. */
export interface Absence {
  /** Names what is missing, such as `the key "id"`. */
  readonly label: string;
  /** Gives the value of a required property, where its absence means something. */
  readonly fallback?: (run: Run, offset: number) => unknown;
  /** Whether that value goes before an initial one. */
  readonly overrides?: boolean;
}

export interface Part {
  readonly property: Property;
  readonly index: number;
  readonly absence: Absence | undefined;
  /** Its position among the creator's arguments, or -1. */
  readonly argument: number;
  /** Whether more than an assignment is to be done with a value. */
  readonly isSpecial: boolean;
  readonly refers: boolean;
  readonly checkInitial: Passage | undefined;
  readonly fillInverse: ((holder: object, value: unknown) => void) | undefined;
  readonly nested: { readonly assembler: Assembler; readonly pass: Passage } | undefined;
}

/** Deals with all but a plain value. Tells whether the property is in order. */
export function settle(target: object, part: Part, value: unknown, run: Run, offset: number): boolean {
  const { property, argument, absence } = part;
  if (value === INVALID) return false;
  if (value === undefined && property.initial !== undefined && argument < 0) {
    assign(target, property, property.get?.(target));
    return true;
  }
  if (value === CLEARED) {
    if (argument < 0 && (property.set || (target as Fields)[property.key] !== undefined))
      assign(target, property, undefined);
    return true;
  }
  if (value !== undefined) {
    const put = (resolved: unknown): void => {
      if (resolved === INVALID) {
        if (isPlainObject(target)) delete target[property.key];
        return;
      }
      if (argument < 0) assign(target, property, resolved);
      part.fillInverse?.(target, resolved);
    };
    // A plain object holds what it awaits meanwhile, so that an adapter that is given it can be told.
    if (part.refers && isPlainObject(target)) assign(target, property, value);
    if (part.refers) linksOf(run).whenResolved(value, put);
    else put(value);
    return true;
  }
  if (!absence || !(property.required || part.checkInitial)) return true;
  const initial = property.get ? property.get(target) : (target as Fields)[property.key];
  if (initial !== undefined || !property.required) {
    // Leaving a property out must not be a way around its constraints.
    if (!part.checkInitial || initial === undefined || initial === null) return true;
    run.enter(property.step);
    const checked = part.checkInitial(initial, run, offset);
    run.leave();
    return checked !== INVALID;
  }
  // What a creator did with its default cannot be seen where nothing gives the value back.
  if (argument >= 0 && !property.writes) return true;
  run.enter(property.step);
  let fallback = argument < 0 ? fallbackOf(part, run, offset) : undefined;
  if (fallback === undefined && run.validates) fallback = reportMissing(part, run, offset);
  run.leave();
  if (fallback !== undefined && fallback !== INVALID) assign(target, property, fallback);
  return fallback !== INVALID;
}

/** Where null is left out on writing, absence means null. */
export function fallbackOf({ property: { shape, omitsNull }, absence }: Part, run: Run, offset: number): unknown {
  return omitsNull && shape.kind === 'maybe' ? null : absence?.fallback?.(run, offset);
}

export function reportMissing({ property, absence }: Part, run: Run, offset: number): Invalid {
  const expected = property.shape.kind === 'unknown' ? 'a value' : describeShape(property.shape);
  return run.report('missing', `expected ${expected}, but ${absence?.label} is missing`, offset);
}

export function assign(target: object, property: Property, value: unknown): void {
  if (property.set === undefined) (target as Fields)[property.key] = value;
  else property.set(target, value);
}

/** Gives a function that sets a property back to a value, and takes it off the object again if it was not there. */
export function restorer(target: object, property: Property, old: unknown): () => void {
  const wasOwn = Object.hasOwn(target, property.key);
  return () => {
    assign(target, property, old);
    if (!wasOwn && !property.set) delete (target as Fields)[property.key];
  };
}
