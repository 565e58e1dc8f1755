import { Faults } from '../model/faults';
import type { Shape } from '../model/shape';
import { childShapes } from '../model/walk';

/** Gives a function that inspects all that a shape reaches, once, and throws the faults together. */
export function surveyor(inspect: (shape: Shape, faults: Faults) => void): (root: Shape) => void {
  const cleared = new WeakSet<Shape>();
  return (root) => {
    if (cleared.has(root)) return;
    const faults = new Faults();
    const shapes = new Set([root]);
    for (const shape of shapes) {
      if (shape.kind === 'object' && shape.isDeferred) continue;
      inspect(shape, faults);
      for (const child of childShapes(shape)) if (!cleared.has(child)) shapes.add(child);
    }
    faults.throwIfAny();
    for (const shape of shapes) cleared.add(shape);
  };
}
