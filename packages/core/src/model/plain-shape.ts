// Shapes that an engine binds on its own account. No convention touches them.
import { isRequired, type ObjectShape, type Property, type Shape } from './shape';

export function plainProperty(key: string, shape: Shape, xml: Property['xml'] = {}): Property {
  return {
    key,
    step: key,
    shape,
    required: isRequired(shape),
    get: undefined,
    set: undefined,
    name: key,
    readNames: [key],
    reads: true,
    writes: true,
    omitsNull: false,
    flatten: undefined,
    rest: false,
    isId: false,
    inverse: undefined,
    xml,
    place: { path: key },
  };
}

export function plainShape(name: string, properties: readonly Property[]): ObjectShape {
  return {
    kind: 'object',
    name,
    class: undefined,
    open: false,
    isBox: true,
    properties,
    caseInsensitive: false,
    xml: {},
  };
}
