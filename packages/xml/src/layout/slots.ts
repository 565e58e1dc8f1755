// From the settings of one property to the places that it has in XML.
import { restShape } from '@treebind/codec';
import {
  type ChoiceShape,
  describeShape,
  type Faults,
  type Model,
  PLACEMENT_RULES,
  type Property,
  quote,
  type Report,
  rules,
  type Shape,
  type XmlPlacement,
} from '@treebind/core';
import { boxed } from './boxes';
import { isSimple, type Repetition, repetitionOf } from './forms';
import { type Path, type PathScope, type PathStep, parsePath, resolveName } from './paths';
import { substitutionChoice, withSubstitutes } from './substitution';

/** The place of one property. */
export interface Slot {
  /**
   * Besides the plain kinds: all other `attributes`, the `name` of the object's element, a `choice` of elements,
   * elements that are `named` by their values, and the `rest` of the elements as entries.
   */
  readonly kind: 'attribute' | 'attributes' | 'text' | 'name' | 'element' | 'choice' | 'named' | 'rest';
  readonly property: Property;
  /** The index of the property among the fields of its shape. */
  readonly index: number;
  /** What is written: the one attribute or element, or an element for each option of a choice. */
  readonly steps: readonly PathStep[];
  /** For each of these, what is read. */
  readonly readSteps: readonly (readonly PathStep[])[];
  /** The namespace that a class inside takes if it states none. */
  readonly inherited: string;
  /** Set where each item of a list is an element. */
  readonly repetition: Repetition | undefined;
  /** The shape of the value of each element. */
  readonly item: Shape;
  readonly choice: ChoiceShape | undefined;
  /** Whether an element around it can tell an empty list from an absent one. */
  readonly wrapped: boolean;
}

export interface Placed {
  readonly slot: Slot;
  /** The elements around it, the outermost first. */
  readonly groups: readonly PathStep[];
}

/** The property's own place, and those that it is also written to. */
export function slotsOf(property: Property, index: number, inherited: string, model: Model, faults: Faults): Placed[] {
  const report = faults.at(property.place);
  const copies = (property.xml.also ?? []).map((stated): Property => {
    const placement = rules.checkSettings<XmlPlacement>(stated, PLACEMENT_RULES, report, 'xml.also.');
    const name = placement.name ?? property.name;
    const unplaced = { ...property.xml, as: undefined, namespace: undefined, wrapper: undefined, path: undefined };
    return { ...property, name, readNames: [name], reads: false, required: false, xml: { ...unplaced, ...placement } };
  });
  return [property, ...copies].flatMap(
    (field) => faults.guard(property.place, '', () => place(field, index, inherited, model, report)) ?? [],
  );
}

function scopeOf({ xml }: Property, outer: string): PathScope & { readonly inherited: string } {
  const namespace = xml.classNamespace ?? outer;
  const inherited = xml.elementForm === 'unqualified' ? '' : namespace;
  return {
    inherited,
    elements: xml.namespace ?? inherited,
    attributes: xml.namespace ?? (xml.attributeForm === 'qualified' ? namespace : ''),
    namespaces: xml.namespaces,
  };
}

function pathOf({ xml }: Property, name: string, scope: PathScope): Path {
  const around = xml.wrapper === undefined ? [] : [{ name: resolveName(xml.wrapper, scope, false) }];
  if (xml.path !== undefined) {
    const { steps, end } = parsePath(xml.path, scope);
    return { steps: [...around, ...steps], end: end === 'text' && steps.length > 0 ? undefined : end };
  }
  if (xml.as === 'attribute') return { steps: around, end: resolveName(name, scope, true) };
  if (xml.as === 'text' || xml.as === 'attributes' || xml.isName) return { steps: around, end: 'text' };
  return { steps: [...around, { name: resolveName(name, scope, false) }] };
}

function place(property: Property, index: number, outer: string, model: Model, report: Report): Placed {
  const { shape, xml } = property;
  const scope = scopeOf(property, outer);
  const base = {
    property,
    index,
    steps: [],
    readSteps: [],
    inherited: scope.inherited,
    repetition: undefined,
    item: shape,
    choice: undefined,
    wrapped: false,
  };
  const repetition = xml.single || (xml.list && isSimple(shape)) ? undefined : repetitionOf(shape);
  const item = repetition?.list.item ?? shape;
  const held = item.kind === 'maybe' && !repetition ? item.inner : item;
  const choice = xml.substitution
    ? substitutionChoice(held, property, scope.inherited, model, report)
    : held.kind === 'choice'
      ? withSubstitutes(held, scope.inherited, model, report)
      : undefined;

  if (choice || xml.nameFrom !== undefined || property.rest) {
    // These have no name of their own, so a path is all around them.
    const { steps: groups, end } =
      xml.path === undefined
        ? pathOf({ ...property, xml: { wrapper: xml.wrapper, as: 'text' } }, '', scope)
        : pathOf(property, '', scope);
    if ((xml.as ?? 'element') !== 'element' || typeof end === 'object') report('this property can only be elements');
    const slot = { ...base, repetition, item, wrapped: groups.length > 0 };
    if (property.rest) return { groups, slot: { ...base, kind: 'rest' } };
    if (!choice)
      return { groups, slot: { ...slot, kind: 'named', item: withNameProperty(item, xml.nameFrom as string, report) } };
    const stepsOf = (option: Property, names: readonly string[]): PathStep[] =>
      names.map((name) =>
        optionStep(option, name, xml.classNamespace === undefined ? outer : xml.classNamespace, property),
      );
    const options = choice.options.map((option) => option.property);
    return {
      groups,
      slot: {
        ...slot,
        kind: 'choice',
        choice,
        steps: options.flatMap((option) => stepsOf(option, [option.name])),
        readSteps: options.map((option) => stepsOf(option, option.readNames)),
      },
    };
  }

  const { steps, end } = pathOf(property, property.name, scope);
  const reading = property.readNames
    .slice(0, xml.path === undefined ? undefined : 1)
    .map((name) => pathOf(property, name, scope));
  // With a list, a path such as task/@id means an element for each item.
  const isBoxed = typeof end === 'object' && repetition !== undefined && xml.path !== undefined && steps.length > 0;
  if (end === undefined || isBoxed) {
    if ((xml.list || xml.default !== undefined || isBoxed) && !isSimple(item, !xml.list))
      report(`text cannot hold ${describeShape(item)}`);
    if (repetition && steps[steps.length - 1].position) report('a list cannot stand at one position');
    const own = isBoxed ? boxed(item, { as: 'attribute', namespace: end.namespace }, end.name) : item;
    const slot = {
      ...base,
      steps: steps.slice(-1),
      readSteps: [reading.flatMap((path) => path.steps.slice(-1))],
      repetition,
      item: own,
      wrapped: steps.length > 1,
    };
    return { groups: steps.slice(0, -1), slot: { ...slot, kind: 'element' } };
  }
  if (xml.as === 'attributes') {
    if (!restShape(property)) report('all other attributes need a record, or a map with string keys');
    return { groups: steps, slot: { ...base, kind: 'attributes' } };
  }
  if (!isSimple(shape)) report(`${end === 'text' ? 'text' : 'an attribute'} cannot hold ${describeShape(shape)}`);
  if (end === 'text') return { groups: steps, slot: { ...base, kind: xml.isName ? 'name' : 'text' } };
  return {
    groups: steps,
    slot: {
      ...base,
      kind: 'attribute',
      steps: [{ name: end }],
      readSteps: [reading.map((path) => ({ name: path.end as typeof end }))],
    },
  };
}

/** An option takes what it does not state from the property that holds the choice. */
function optionStep(option: Property, name: string, outer: string, holder: Property): PathStep {
  const { namespace = holder.xml.namespace, elementForm = holder.xml.elementForm, namespaces } = option.xml;
  const scope = scopeOf(
    {
      ...option,
      xml: {
        ...option.xml,
        namespace,
        elementForm,
        classNamespace: outer,
        namespaces: { ...holder.xml.namespaces, ...namespaces },
      },
    },
    outer,
  );
  const { steps, end } = pathOf(option, name, scope);
  if (steps.length !== 1 || end !== undefined || steps[0].position)
    throw new SyntaxError(`the option ${quote(option.key)} must be one element`);
  return steps[0];
}

function withNameProperty(item: Shape, key: string, report: Report): Shape {
  if (item.kind !== 'object' || !item.properties.some((property) => property.key === key)) {
    report(`nameFrom needs an object without subtypes that has the property ${quote(key)}`);
    return item;
  }
  return {
    ...item,
    isExact: true,
    properties: item.properties.map((property) =>
      property.key === key ? { ...property, xml: { isName: true } } : property,
    ),
  };
}
