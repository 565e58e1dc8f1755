import { type Model, type Shape, wireShape } from '@treebind/core';
import type { RootOptions } from '../options';

/** What is known of the root element of a shape's documents. */
export interface Root {
  /** The name that a document must have. */
  readonly stated: string | undefined;
  /** The name to write. */
  readonly name: string | undefined;
  readonly namespace: string;
  /** Whether the namespace decides what the children mean, so that a document must have it. */
  readonly bindsChildren: boolean;
}

export function rootOf(shape: Shape, options: RootOptions): Root {
  const wire = wireShape(shape);
  const xml = wire.kind === 'object' ? wire.xml : {};
  const stated = options.root ?? xml.root;
  return {
    stated,
    name: stated ?? xml.defaultRoot,
    namespace: options.namespace ?? xml.namespace ?? '',
    bindsChildren: wire.kind === 'object' || wire.kind === 'map' || wire.kind === 'record',
  };
}

/** The shapes of a model's classes that have an element as their root. One that states the name goes before one that does not. */
export function rootCandidates(model: Model, name: string, namespace: string): Shape[] {
  const shapes = [...new Set(model.sources.classes.values())].map((owner) => model.shapeOf(owner));
  const matching = shapes.filter((shape) => {
    const root = rootOf(shape, {});
    return root.name === name && root.namespace === namespace;
  });
  const stating = matching.filter((shape) => rootOf(shape, {}).stated !== undefined);
  const candidates = stating.length > 0 ? stating : matching;
  // A subclass inherits the root of its parent, which is the one that is meant.
  return candidates.filter((shape) => !candidates.some((other) => extendsShape(shape, other)));
}

function extendsShape(shape: Shape, other: Shape): boolean {
  const [ours, theirs] = [wireShape(shape), wireShape(other)];
  return (
    ours.kind === 'object' &&
    theirs.kind === 'object' &&
    !!theirs.class &&
    ours.class?.prototype instanceof theirs.class
  );
}
