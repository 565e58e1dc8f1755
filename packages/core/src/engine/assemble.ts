// The last step of reading an object in any format: from the values that were found to the instance.
import { describeShape } from '../model/describe';
import type { ObjectShape, Property } from '../model/shape';
import { INVALID, type Invalid, type Run } from '../run/run';
import type { Fields } from '../types/values';

/** Stands for a null that clears an optional property, as opposed to an absent one. */
export const CLEARED: unique symbol = Symbol('cleared');

/** One place for each property. An absent property's is undefined. */
export type Values = unknown[];

export type Assemble = (values: Values, run: Run, offset: number) => object | Invalid;

/** What a format makes of a property that a document leaves out. */
export interface Absence {
  /** Names what is missing, such as `the key "id"`. */
  readonly label: string;
  /** Gives the value of a property that has no initial one, where its absence means something. */
  readonly fallback?: (run: Run, offset: number) => unknown;
}

/** `absences` has an item for each property, undefined for those that the format does not read. */
export function assembler(shape: ObjectShape, absences: readonly (Absence | undefined)[]): Assemble {
  const { properties } = shape;
  const Constructor = shape.class as (new () => Fields) | undefined;

  /** Deals with all but a plain value. Tells whether the property is in order. */
  function settle(target: Fields, index: number, value: unknown, run: Run, offset: number): boolean {
    const property = properties[index];
    if (value === INVALID) return false;
    if (value === CLEARED) {
      if (property.get || target[property.key] !== undefined) assign(target, property, undefined);
      return true;
    }
    const absence = absences[index];
    if (!absence || !property.required || (property.get ? property.get(target) : target[property.key]) !== undefined)
      return true;
    if (absence.fallback) {
      run.enter(property.key);
      const fallback = absence.fallback(run, offset);
      run.leave();
      if (fallback !== INVALID) assign(target, property, fallback);
      return fallback !== INVALID;
    }
    if (run.validates)
      run.reportAt(
        property.key,
        'missing',
        `expected ${describeShape(property.shape)}, but ${absence.label} is missing`,
        offset,
      );
    return !run.validates;
  }

  return (values, run, offset) => {
    let index = -1;
    try {
      const target = Constructor === undefined ? {} : new Constructor();
      let whole = true;
      for (index = 0; index < properties.length; index++) {
        const value = values[index];
        if (value !== undefined && typeof value !== 'symbol') assign(target, properties[index], value);
        else if (!settle(target, index, value, run, offset)) whole = false;
      }
      return whole || !run.failed ? target : INVALID;
    } catch (error) {
      if (index < 0) return run.threw(`the constructor of ${shape.name}`, error, offset);
      run.enter(properties[index].key);
      run.threw('setting the property', error, offset);
      run.leave();
      return INVALID;
    }
  };
}

function assign(target: Fields, property: Property, value: unknown): void {
  if (property.set === undefined) target[property.key] = value;
  else property.set(target, value);
}
