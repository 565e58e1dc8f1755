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
import { expandedName, type Group, layoutOf, repetitionOf, takesAnyElement } from '@treebind/xml';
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
  const globals = roots.flatMap(({ element, type }): (Place & { type: TypeLike })[] =>
    element
      ? [
          {
            element,
            type,
            get shape() {
              return model.shapeOf(type);
            },
            inherited: element.namespace,
          },
        ]
      : [],
  );
  let [places, isOpen]: [Place[], boolean] = [globals, false];
  let root: QName | undefined;
  for (const [at, step] of steps.entries()) {
    if (at > 0) {
      const groups = places.flatMap((place) => groupsOf(place, model));
      places = groups.flatMap(childrenOf);
      isOpen = groups.some(({ children }) =>
        children.some((child) => child.kind !== 'group' && takesAnyElement(child)),
      );
    }
    const named = ({ element }: Place): boolean => step === '*' || element.name === step;
    const known = places.map(({ element }) => element.name);
    places = places.filter(named);
    // Under a wildcard, any root element may stand.
    if (places.length === 0 && isOpen && step !== '*') places = globals.filter(named);
    if (at === 0) root = places.length === 1 ? places[0].element : undefined;
    if (places.length > 0 || (isOpen && step === '*' && at === steps.length - 1)) continue;
    if (stated) return { type: stated, root };
    // The items may be all that is mapped of the document.
    const alone = at === 0 ? globals.filter(({ element }) => element.name === steps.at(-1)) : [];
    return alone.length === 1 ? { type: alone[0].type, item: alone[0].element } : unknownStep(steps, at, known);
  }
  const items = [...new Map(places.map((place) => [expandedName(place.element), place])).values()];
  const isOne = items.length === 1 && steps.at(-1) !== '*';
  if (stated) return { type: stated, root, item: isOne ? items[0].element : undefined };
  const typeAt = ({ shape, element }: Place): TypeLike => {
    if (!shape) return refuse('usage', `<${element.name}> only stands around others; add one of them to --select`);
    const shapes = places.flatMap((other) =>
      expandedName(other.element) === expandedName(element) ? (other.shape ?? []) : [],
    );
    if (new Set(shapes.map(describeShape)).size > 1)
      refuse('usage', `<${element.name}> has several types there; narrow --select, or name one with --type`);
    return typeOfShape(shape);
  };
  if (isOne) return { type: typeAt(items[0]), root, item: items[0].element };
  const options = items.map((place) => {
    const isShared = items.some((other) => other !== place && other.element.name === place.element.name);
    const key = isShared ? expandedName(place.element) : place.element.name;
    return [key, { type: typeAt(place), xml: place.element, json: { name: key } }];
  });
  return { type: t.choice(Object.fromEntries(options), isOpen && steps.at(-1) === '*' ? { any: 'skip' } : {}), root };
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
      );
  }
  if (new Set(shapes.map(describeShape)).size > 1)
    refuse('usage', 'the items have several types there; narrow --select, or name one with --type');
  return { type: typeOfShape(itemOf(shapes[0])) };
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

function unknownStep(steps: readonly string[], at: number, known: readonly string[]): never {
  const names = [...new Set(known)];
  const where = at === 0 ? 'at the start of --select' : `after ${quote(steps.slice(0, at).join('/'))} in --select`;
  const hint =
    suggest(steps[at], names) || '; for what the mapping does not have, name the type of the items with --type';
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
