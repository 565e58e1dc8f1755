// The type of the items at a path, so that --select needs no --type.
import {
  describeShape,
  type Model,
  objectOf,
  oneOf,
  type QName,
  quote,
  refuse,
  type Shape,
  stepsOf,
  suggest,
  type TypeLike,
  t,
  wireShape,
} from '@treebind/core';
import { expandedName, type Group, isOnPath, layoutOf, repetitionOf, takesAnyElement } from '@treebind/xml';
import { type Mapping, modelOf } from './load';
import type { Root } from './roots';

export interface Selection {
  readonly type: TypeLike;
  /** Where the path is that of XML: the root element, and the items' unless they have several. */
  readonly root?: QName;
  readonly item?: QName;
}

/** An element that the mapping knows. A wrapper has a group and no shape. */
interface Place {
  readonly element: QName;
  readonly shape?: Shape;
  readonly group?: Group;
  readonly inherited: string;
}

export function selectInXml(mapping: Mapping, roots: readonly Root[], select: string, stated?: TypeLike): Selection {
  const model = modelOf(mapping, 'xml');
  const steps = stepsOf(select);
  const rootsCalled = (step: string): Place[] =>
    roots.flatMap(({ element, type }) =>
      element && isOnPath(step, element.name)
        ? { element, shape: model.shapeOf(type), inherited: element.namespace }
        : [],
    );
  let places = rootsCalled(steps[0]);
  const root = places.length === 1 ? places[0].element : undefined;
  if (places.length === 0) {
    if (stated) return { type: stated };
    // The items may be all that is mapped of the document.
    const alone = roots.filter(({ element }) => element?.name === steps.at(-1));
    if (alone.length === 1) return { type: alone[0].type, item: alone[0].element };
    unknownStep(
      steps,
      0,
      roots.flatMap(({ element }) => element?.name ?? []),
    );
  }
  /** Whether a wildcard lets elements stand here that the mapping does not list. */
  let isOpen = false;
  for (let at = 1; at < steps.length; at++) {
    const groups = places.flatMap((place) => groupsOf(place, model));
    const children = groups.flatMap(childrenOf);
    const hasWildcard = groups.some((group) =>
      group.children.some((child) => child.kind !== 'group' && takesAnyElement(child)),
    );
    isOpen = hasWildcard || (isOpen && (places.length === 0 || steps[at - 1] === '*'));
    places = children.filter(({ element }) => isOnPath(steps[at], element.name));
    if (places.length > 0) continue;
    if (!isOpen && !stated)
      unknownStep(
        steps,
        at,
        children.map(({ element }) => element.name),
      );
    if (steps[at] !== '*') places = rootsCalled(steps[at]);
  }
  const byName = new Map<string, Place[]>();
  for (const place of places)
    byName.set(expandedName(place.element), [...(byName.get(expandedName(place.element)) ?? []), place]);
  const isAny = steps.at(-1) === '*';
  const item = byName.size === 1 && !isAny ? places[0].element : undefined;
  if (stated || item) return { type: stated ?? typeAt(places), root, item };
  // Items of several elements each need their name.
  const options = [...byName].map(([expanded, namesakes]) => {
    const { name, namespace } = namesakes[0].element;
    const key = places.some(({ element }) => element.name === name && element.namespace !== namespace)
      ? expanded
      : name;
    return [key, { type: typeAt(namesakes), xml: { name, namespace }, json: { name: key } }];
  });
  return { type: t.choice(Object.fromEntries(options), isOpen ? { any: 'skip' } : {}), root };
}

function typeAt(namesakes: readonly Place[]): TypeLike {
  const { name } = namesakes[0].element;
  const shapes = namesakes.map(
    ({ shape }) => shape ?? refuse('usage', `<${name}> only stands around other elements; add one of them to --select`),
  );
  return commonType(shapes, `<${name}> has`);
}

function commonType(shapes: readonly Shape[], subject: string): TypeLike {
  const [first, ...others] = shapes.map((shape) => (shape.kind === 'maybe' && !shape.nullable ? shape.inner : shape));
  if (others.some((other) => describeShape(other) !== describeShape(first)))
    refuse('usage', `${subject} several types there; narrow --select, or name one with --type`);
  return typeOfShape(first);
}

export function selectInJson(mapping: Mapping, roots: readonly Root[], select: string): Selection {
  const model = modelOf(mapping, 'json');
  const steps = stepsOf(select);
  const isKeyed = roots[0].key !== undefined;
  if (isKeyed && steps.length === 0) refuse('usage', 'name the type of the items with --type or --root');
  const root = isKeyed ? roots.find(({ key }) => key === steps[0]) : roots[0];
  let shapes = [
    model.shapeOf(
      root?.type ??
        unknownStep(
          steps,
          0,
          roots.map(({ key }) => key ?? ''),
        ),
    ),
  ];
  for (let at = isKeyed ? 1 : 0; at < steps.length; at++) {
    const members = shapes.flatMap((shape) => {
      const item = wireShape(itemOf(shape));
      if (item.kind === 'choice') return item.options.map(({ property }) => property);
      return objectsOf(item).flatMap(({ properties }) => properties);
    });
    shapes = members.filter(({ name }) => steps[at] === '*' || name === steps[at]).map(({ shape }) => shape);
    if (shapes.length === 0)
      unknownStep(
        steps,
        at,
        members.map(({ name }) => name),
        // A pipe has no name to tell JSON Lines by, and their path starts with the root element.
        at === 0 && steps[0] === root?.element?.name ? '; JSON Lines take --from jsonl' : undefined,
      );
  }
  return { type: commonType(shapes.map(itemOf), 'the items have') };
}

/** Whether there are simple values among the items, whose facets only the schema's check of their holder knows. */
export function escapesSchema(mapping: Mapping, { type }: Selection): boolean {
  const model = modelOf(mapping, 'validation');
  const shape = model.shapeOf(type);
  const kinds = shape.kind === 'choice' ? shape.options.map(({ property }) => property.shape) : [shape];
  return model.sources.schemaElements.size > 0 && kinds.some((kind) => !objectOf(kind));
}

function itemOf(shape: Shape): Shape {
  return repetitionOf(shape)?.list.item ?? shape;
}

function objectsOf(shape: Shape) {
  const wire = wireShape(shape);
  if (wire.kind === 'family') return [wire.base, ...wire.members.map((member) => member.shape)];
  return wire.kind === 'object' ? [wire] : [];
}

function groupsOf({ group, shape, inherited }: Place, model: Model): Group[] {
  return group ? [group] : objectsOf(shape as Shape).map((object) => layoutOf(object, inherited, model).own);
}

function childrenOf({ children }: Group): Place[] {
  return children.flatMap((child): Place[] => {
    if (child.kind === 'group') return child.step ? [{ element: child.step.name, group: child, inherited: '' }] : [];
    const { choice, item, inherited } = child;
    return child.readSteps.flatMap((steps, at) =>
      steps.map(({ name }) => ({ element: name, shape: choice ? choice.options[at].property.shape : item, inherited })),
    );
  });
}

function unknownStep(steps: readonly string[], at: number, known: readonly string[], advice?: string): never {
  const names = [...new Set(known)];
  const where = at === 0 ? 'at the start of --select' : `after ${quote(steps.slice(0, at).join('/'))} in --select`;
  const hint =
    advice ??
    (suggest(steps[at], names) || '; for what the mapping does not have, name the type of the items with --type');
  return refuse('usage', `expected ${oneOf(names.map(quote))} ${where}, found ${quote(steps[at])}${hint}`);
}

/** A shape belongs to one format, and the items are read in one and written in another. */
function typeOfShape(shape: Shape): TypeLike {
  switch (shape.kind) {
    case 'scalar':
    case 'unknown':
      return shape as unknown as TypeLike;
    case 'maybe':
      return shape.nullable ? t.nullable(typeOfShape(shape.inner)) : typeOfShape(shape.inner);
    case 'array':
      return t.array(typeOfShape(shape.item));
    case 'union':
      return t.union(shape.branches.map(typeOfShape) as [TypeLike]);
    case 'restricted':
      return t.restrict(typeOfShape(shape.inner), {
        ...shape.facets,
        pattern: shape.facets.pattern?.expression,
      } as never);
    case 'choice':
      return t.choice(
        Object.fromEntries(
          shape.options.map(({ property: { key, name, shape } }) => [key, { type: typeOfShape(shape), name }]),
        ),
        { text: shape.text, any: shape.any && 'skip' },
      );
    default:
      return (
        ((shape.kind === 'object' || shape.kind === 'family') && objectOf(shape)?.class) ||
        refuse('usage', `the items are ${describeShape(shape)}; name their type with --type`)
      );
  }
}
