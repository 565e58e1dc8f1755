import { isRequired, type ObjectShape, type Shape } from './shape';

/** The shape of a plain object that an engine binds on its own account. No naming strategy touches it. */
export function plainShape(name: string, members: Record<string, Shape>): ObjectShape {
  const properties = Object.entries(members).map(([key, shape]) => {
    const view = { name: key, reads: true, writes: true };
    return {
      key,
      shape,
      required: isRequired(shape),
      get: undefined,
      set: undefined,
      json: view,
      xml: { ...view, classNamespace: undefined, single: shape.kind === 'maybe' },
      place: { path: name },
    };
  });
  return { kind: 'object', name, class: undefined, open: false, properties, xml: {} };
}
