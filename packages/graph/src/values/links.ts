// The objects that a value holds or refers to.
import type { ObjectShape, Shape, Step } from '@treebind/core';
import { entryStep, formatTrail, type Trail } from '@treebind/core';
import { stateOf, valueIn } from './access';
import type { Anatomy } from './anatomy';
import { isAtom } from './atoms';

export interface Link {
  readonly object: object;
  readonly shape: ObjectShape;
  readonly isReference: boolean;
  /** The object in whose property it stands, and that property's key. */
  readonly holder: object | undefined;
  readonly key: string | undefined;
  readonly trail: Trail | undefined;
}

export function pathOf({ trail }: Link): string {
  return formatTrail(trail);
}

/** Every place where an object stands, the value itself included. It goes into those that `enters` accepts, and into no reference. */
export function linksIn(anatomy: Anatomy, shape: Shape, value: unknown, enters?: (link: Link) => boolean): Link[] {
  const links: Link[] = [];
  const seen = new Set<unknown>();

  function visit(shape: Shape, value: unknown, trail?: Trail, holder?: object, key?: string): void {
    const parts = anatomy.partsOf(shape, value);
    const below = (inner: Shape, part: unknown, step: Step, by = holder, at = key): void => {
      if (!isAtom(part)) visit(inner, part, { step, outer: trail }, by, at);
    };
    if (parts.kind === 'object') {
      const link = { object: value as object, shape: parts.shape, isReference: parts.isReference, holder, key, trail };
      links.push(link);
      if (parts.isReference || seen.has(value) || enters?.(link) === false) return;
      seen.add(value);
      for (const property of stateOf(link.object, parts.shape))
        below(property.shape, valueIn(link.object, property), property.step, link.object, property.key);
    } else if (parts.kind !== 'atom' && !seen.has(value)) {
      // A collection is visited for each of its holders, but not from inside itself.
      seen.add(value);
      if (parts.kind === 'wrapped') visit(parts.shape, parts.inner, trail, holder, key);
      else if (parts.kind === 'list')
        for (const [index, item] of parts.items.entries()) below(parts.shapeAt(index), item, index);
      else
        for (const [index, [name, item]] of parts.entries.entries()) {
          below(parts.key, name, index);
          below(parts.value, item, entryStep(name, index));
        }
      seen.delete(value);
    }
  }

  visit(shape, value);
  return links;
}
