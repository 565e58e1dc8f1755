// The first step of writing or validating an object: taking the values of its properties.
import { describeShape } from '../model/describe';
import type { Property } from '../model/shape';
import { INVALID, type Run } from '../run/run';
import type { Fields } from '../types/values';

/** The value of a property whose path has been entered. Undefined where there is none to write; a missing one is reported. */
export function takeValue(object: object, property: Property, run: Run): unknown {
  const value = property.get === undefined ? (object as Fields)[property.key] : callGetter(object, property, run);
  if (value === undefined && property.required && run.validates) {
    run.report('missing', `expected ${describeShape(property.shape)}, but the property is missing`);
  }
  return value === INVALID ? undefined : value;
}

function callGetter(object: object, property: Property, run: Run): unknown {
  try {
    return property.get?.(object);
  } catch (error) {
    return run.threw('the getter', error);
  }
}
