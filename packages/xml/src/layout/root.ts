import {
  alike,
  type ChoiceShape,
  type Class,
  isSubclass,
  type Model,
  objectOf,
  plainShape,
  type Shape,
  wireShape,
} from '@treebind/core';
import type { RootOptions } from '../options';
import { textBox, unseenProperty } from './boxes';
import { isSimple } from './forms';
import { layoutOf } from './layout';
import type { Slot } from './slots';

/** What is known of the root element of a shape's documents. */
interface Root {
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
  const xml = objectOf(shape)?.xml ?? {};
  const stated = options.root ?? xml.root;
  return {
    stated,
    name: stated ?? xml.defaultRoot,
    namespace: options.namespace ?? xml.rootNamespace ?? xml.namespace ?? '',
    bindsChildren: objectOf(shape) !== undefined || wire.kind === 'map' || wire.kind === 'record',
  };
}

/** The shapes of a model's classes that have an element as their root. One that states the name goes before one that does not. */
export function rootCandidates(model: Model, name: string, namespace: string): Shape[] {
  const shapes = ownClasses(model).map((owner) => model.shapeOf(owner));
  const matching = shapes.filter((shape) => {
    const root = rootOf(shape, {});
    return root.name === name && root.namespace === namespace;
  });
  const stating = matching.filter((shape) => rootOf(shape, {}).stated !== undefined);
  const candidates = stating.length > 0 ? stating : matching;
  // A subclass inherits the root of its parent, which is the one that is meant.
  return candidates.filter((shape) => !candidates.some((other) => extendsShape(shape, other)));
}

/** The shape that bindings give a root element, by its expanded name. A schema's list is one text. */
export function declaredShape(model: Model, element: string): Shape | undefined {
  const type = model.sources.elements.get(element);
  const shape = type === undefined ? undefined : model.shapeOf(type);
  return shape && model.sources.schemaElements.has(element) && !isSimple(shape, true) && isSimple(shape)
    ? textBox(shape)
    : shape;
}

/** The classes of a model, but for those of schemas, whose root elements are listed. */
export function ownClasses({ sources }: Model): Class[] {
  return [...new Set(sources.classes.values())].filter((owner) => !sources.schemaTypes.has(owner));
}

function extendsShape(shape: Shape, other: Shape): boolean {
  return shape !== other && isSubclass(objectOf(shape)?.class, objectOf(other)?.class);
}

/** The subtype whose own root element this is, where a class with subtypes is expected. */
export function substituteAtRoot(shape: Shape, name: string, namespace: string, model: Model): Shape {
  const members = shape.kind === 'family' ? shape.members : [];
  const member = members.find(
    ({ shape: { xml } }) =>
      xml.ownsRoot &&
      (xml.root ?? xml.defaultRoot) === name &&
      (xml.rootNamespace ?? xml.namespace ?? '') === namespace,
  );
  return member && member.class !== objectOf(shape)?.class ? alike(shape, model.shapeOf(member.class)) : shape;
}

/** A choice at the root is one of its elements, with nothing around it. */
export function rootChoice(choice: ChoiceShape, namespace: string, model: Model): Slot {
  return layoutOf(plainShape('root', [unseenProperty('root', choice)]), namespace, model).readers[0] as Slot;
}
