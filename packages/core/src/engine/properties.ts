// The first step of writing or validating an object: taking the values of its properties.
import { describeShape } from '../model/describe';
import type { MaybeShape, ObjectShape, Property } from '../model/shape';
import { INVALID, type Run } from '../run/run';
import type { Fields } from '../types/values';

/** The value of a property whose path has been entered. Undefined where there is none to write; a missing one is reported. */
export function takeValue(object: object, property: Property, run: Run): unknown {
  const value = property.get === undefined ? (object as Fields)[property.key] : callGetter(object, property, run);
  if (value !== undefined && value !== null) return value === INVALID ? undefined : value;
  if (value === null && !property.omitsNull) return null;
  if (property.required && run.validates && (value === undefined || property.shape.kind !== 'maybe')) {
    run.report(
      'missing',
      `expected ${describeShape(property.shape)}, but the property is ${value === null ? 'null' : 'missing'}`,
    );
  }
  return undefined;
}

function callGetter(object: object, property: Property, run: Run): unknown {
  try {
    return property.get?.(object, run);
  } catch (error) {
    return run.threw('the getter', error);
  }
}

/** Whether a value is written as null or nil. That reads back as null where null is allowed, so undefined would be lost. */
export function isNone(shape: MaybeShape, value: unknown, run: Run): boolean {
  if (value === null) return true;
  if (value !== undefined || !shape.optional) return false;
  if (shape.nullable)
    run.report('unwritable', 'undefined would be read back as null here; write null, or drop t.nullable');
  return true;
}

/**
 * The `constructor` of the objects that a writer can take for this very shape, which costs far less to ask for than a prototype.
 * For a shape whose every instance needs a look, it is something that no object has.
 */
export function usualConstructorOf(shape: ObjectShape): unknown {
  return shape.open || shape.standIn ? shape : (shape.class ?? Object);
}
