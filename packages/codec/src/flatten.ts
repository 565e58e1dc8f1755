// The properties of an object as documents have them: those of a flattened object stand in its place.
import {
  type Class,
  describeShape,
  type Faults,
  INVALID,
  isLayer,
  isPlainObject,
  type ObjectShape,
  type Property,
  type Run,
  type Shape,
  takeValue,
  wireShape,
} from '@treebind/core';
import { outward } from '@treebind/validator';

/** Gives the object that some fields belong to, from the outermost one. Undefined where there is none. */
type Reach = (object: object, run: Run) => object | undefined;

interface Holder {
  readonly shapes: readonly ObjectShape[];
  readonly prefix: string;
  readonly steps: readonly string[];
  readonly via: Property;
  readonly reach: Reach;
}

/** The object whose properties take the place of this one, if any do. */
export function flattenedShape({ flatten, shape, reads, writes }: Property): ObjectShape | undefined {
  const wire = wireShape(shape);
  return flatten !== undefined && (reads || writes) && wire.kind === 'object' ? wire : undefined;
}

/** Each field has one place among the values of an object. A flattened property has one too, before those of its own fields. */
export function fieldsOf(shape: ObjectShape, faults?: Faults, holder?: Holder): Property[] {
  return shape.properties.flatMap((own) => {
    const field = holder ? throughHolder(own, holder) : own;
    const inner = flattenedShape(own);
    const shapes = [...(holder?.shapes ?? []), shape];
    if (own.rest)
      return [
        { ...field, reserved: shape.properties.flatMap(({ reads, writes, name }) => (reads || writes ? [] : [name])) },
      ];
    if (own.flatten === undefined || !(own.reads || own.writes)) return [field];
    if (!inner || shapes.includes(inner)) {
      faults?.add(
        own.place,
        inner
          ? 'an object cannot be flattened into itself'
          : `only an object without subtypes can be flattened, not ${describeShape(own.shape)}`,
      );
      return [field];
    }
    const steps = [field.step].flat() as string[];
    const fields = fieldsOf(inner, faults, {
      shapes,
      prefix: (holder?.prefix ?? '') + own.flatten,
      steps,
      via: field,
      reach: reachOf(field, inner),
    });
    return [{ ...field, reads: false, writes: false }, ...fields];
  });
}

function throughHolder(property: Property, { prefix, steps, via, reach }: Holder): Property {
  const { key, get, name, readNames, reads, writes, xml } = property;
  return {
    ...property,
    step: [...steps, key],
    name: prefix + name,
    readNames: readNames.map((readName) => prefix + readName),
    reads: reads && via.reads,
    writes: writes && via.writes,
    xml: {
      ...xml,
      classNamespace: xml.classNamespace ?? via.xml.classNamespace,
      namespaces: { ...via.xml.namespaces, ...xml.namespaces },
    },
    get(outermost, run) {
      const object = reach(outermost, run as Run);
      return object === undefined ? INVALID : get ? get(object, run) : (object as Record<string, unknown>)[key];
    },
  };
}

/** The flattened value is worked out once for all of its fields, so that its adapter runs once and its issues are reported once. */
function reachOf(field: Property, inner: ObjectShape): Reach {
  const pass = passOutward(field.shape, inner);
  return (outermost, run) => {
    const reached = run.memo<object, object | undefined>(field);
    if (!reached.has(outermost)) {
      const object = run.beside(field.step, () => {
        const value = takeValue(outermost, field, run);
        return value === undefined ? undefined : pass(value, run);
      });
      reached.set(outermost, object);
    }
    return reached.get(outermost);
  };
}

function passOutward(shape: Shape, inner: ObjectShape): (value: unknown, run: Run) => object | undefined {
  if (shape.kind === 'maybe') {
    const rest = passOutward(shape.inner, inner);
    return (value, run) => (value === undefined || value === null ? undefined : rest(value, run));
  }
  if (isLayer(shape)) {
    const [pass, rest] = [outward(shape), passOutward(shape.inner, inner)];
    return (value, run) => {
      const passed = pass(value, run);
      return passed === INVALID ? undefined : rest(passed, run);
    };
  }
  return (value, run) => {
    if (isPlainObject(value)) return value;
    if (!(value instanceof (inner.class ?? Object))) run.mismatch(describeShape(inner), value);
    else if (!inner.class || value.constructor === inner.class || inner.admits?.(value.constructor as Class))
      return value;
    else
      run.report(
        'subtype',
        `${value.constructor.name} has other properties than ${inner.name}, and a flattened object cannot tell its class`,
      );
    return undefined;
  };
}
