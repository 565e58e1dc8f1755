// What a schema adds to the declarations that were made from it: the rules that only a whole document can be held to.
import type { Run } from '../run/run';
import type { Class } from '../types/type';
import type { Model } from './model';
import type { Shape } from './shape';
import { reachableShapes } from './walk';

/** The key under which bindings, and the classes that were generated with them, keep their grammar. */
export const GRAMMAR: unique symbol = Symbol.for('treebind.grammar');

export interface Grammar {
  /** Reports the issues of a value at the run's path, as the XML that it would be written as. */
  check(model: Model, value: unknown, run: Run, shape: Shape | undefined): void;
}

/** The type that a class has in a schema, by the name that the class has in the schema's bindings. */
export interface SchemaType {
  readonly grammar: Grammar;
  readonly name: string;
}

export function generatedType(owner: Class): SchemaType | undefined {
  return (owner as { [GRAMMAR]?: SchemaType })[GRAMMAR];
}

/** Gives a test of whether the values of a shape may be, or hold, objects of a schema. */
export function createGrammarTest(): (shape: Shape) => boolean {
  const known = new WeakMap<Shape, boolean>();
  const hasGrammar = (shape: Shape): boolean => shape.kind === 'object' && shape.schemaType !== undefined;
  return (shape) => {
    const holds = known.get(shape) ?? reachableShapes(shape, hasGrammar).some(hasGrammar);
    known.set(shape, holds);
    return holds;
  };
}
