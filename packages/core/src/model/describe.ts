import { counted, oneOf } from '../issues/messages';
import type { Shape } from './shape';

/** What a shape expects, for messages. */
export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case 'scalar':
      return shape.expected;
    case 'unknown':
      return 'data or an instance of a class that can be mapped';
    case 'array':
      return 'an array';
    case 'set':
      return 'a Set';
    case 'tuple':
      return `an array of ${counted(shape.items.length, 'item')}`;
    case 'map':
      return 'a Map';
    case 'record':
      return 'an object';
    case 'object':
      return shape.class ? `an object of type ${shape.name}` : 'an object';
    case 'family':
      return describeShape(shape.base);
    case 'reference':
      return describeShape(shape.target);
    case 'custom':
      return 'a value for the codec';
    case 'choice': {
      const names = shape.options.map(({ property }) => `<${property.name}>`);
      return oneOf([
        ...names,
        ...(shape.text ? ['text'] : []),
        ...(shape.any === 'skip' || shape.any === 'lax' ? ['any element'] : []),
      ]);
    }
    case 'union':
      return oneOf([...new Set(shape.branches.map(describeShape))]);
    case 'maybe':
      return describeShape(shape.inner) + (shape.nullable ? ' or null' : '');
    default:
      return describeShape(shape.inner);
  }
}
