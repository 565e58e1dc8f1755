// What a path has reached, and what the mapping has inside it.
import {
  builtinTag,
  describeShape,
  type Model,
  type ObjectShape,
  oneOf,
  type Property,
  quote,
  suggest,
  wireShape,
} from '@treebind/core';
import { isSimple } from '../layout/forms';
import { type Group, layoutOf } from '../layout/layout';
import type { Slot } from '../layout/slots';
import { hasName, spellTarget, targetsIn } from './match';
import { objectsAt } from './objects';
import type { QueryStep } from './parse';
import { failAt, type Place, type Query } from './place';

/** An element, an attribute or a text of the document that the tree would be written as. */
export interface Spot {
  /** Its value, or the object whose properties its `group` holds. */
  readonly place: Place;
  readonly inherited: string;
  readonly group?: Group;
  readonly slot?: Slot;
}

export interface GroupSpot extends Spot {
  readonly place: Place<ObjectShape>;
  readonly group: Group;
}

function createGroups(model: Model): (shape: ObjectShape, inherited: string) => Group {
  const groups = new WeakMap<ObjectShape, Map<string, Group>>();
  return (shape, inherited) => {
    const known = groups.get(shape) ?? new Map<string, Group>();
    const group = known.get(inherited) ?? layoutOf(shape, inherited, model).own;
    groups.set(shape, known.set(inherited, group));
    return group;
  };
}

export function groupsAt(spot: Spot, query: Query): GroupSpot[] {
  const { place, inherited } = spot;
  if (spot.group) return [spot as GroupSpot];
  const groupOf = query.model.engine(createGroups);
  return objectsAt(place, query).map((object) => ({
    place: object,
    inherited,
    group: groupOf(object.shape, inherited),
  }));
}

/** Whether a step names the very value of an element: its text, or the attribute of a list mapped as `task/@id`. */
export function namesOwnValue({ place, slot, group }: Spot, { kind, name }: QueryStep): boolean {
  if (group || !slot) return false;
  const box = slot.repetition && slot.item !== slot.repetition.list.item ? wireShape(slot.item) : undefined;
  if (box?.kind !== 'object') return kind === 'text' && isSimple(place.shape) && !holdsObject(place);
  const [{ name: own, xml }]: readonly Property[] = box.properties;
  return kind === 'attribute' && hasName(name, { name: own, namespace: xml.namespace ?? '' });
}

/** An untyped value counts as simple until it shows otherwise. */
function holdsObject({ shape, value }: Place): boolean {
  return shape.kind === 'unknown' && builtinTag(value) === 'Object';
}

export function failUnmapped(spots: readonly Spot[], step: QueryStep, query: Query): never {
  const spot = spots.find(({ place }) => !place.isGhost) ?? spots[0];
  const groups = spots.flatMap((other) => groupsAt(other, query));
  const targets = groups.flatMap(({ group }) => targetsIn(group, query.sets));
  const known = [...new Set(targets.map((target) => spellTarget(target, step.name.namespace !== undefined)))];
  const holder =
    groups.length > 0 ? `the XML mapping of ${groups[0].place.shape.name}` : describeShape(spot.place.shape);
  // A step may be right but for its predicate, or be the name of the property.
  const meant = targets.find(
    ({ node, step: own }) =>
      own?.name.name === step.name.name || (node.kind !== 'group' && node.property.key === step.text),
  );
  const hint = meant
    ? `; did you mean "${spellTarget(meant, step.name.namespace !== undefined)}"?`
    : suggest(step.text.replace(/\[\s*\d+\s*\]$/, ''), known) || (known.length > 0 ? `; it has ${oneOf(known)}` : '');
  const inside = spot.group?.step ? ` inside <${spot.group.step.name.name}>` : '';
  return failAt(
    spot.place,
    'unknown',
    groups.length > 0
      ? `${holder} has no ${quote(step.text)}${inside}${hint}`
      : `a path cannot go on to ${quote(step.text)} inside ${holder}`,
  );
}
