// The outline of an element that holds properties, from its layout.
import { isLayer, type Property, parseWhole, type Shape, type XmlPropertySettings } from '@treebind/core';
import { facetChecks } from '@treebind/validator';
import {
  expandedName,
  type Group,
  goesByText,
  type PathStep,
  readsEmptyAsNull,
  type Slot,
  stepOf,
  takesAnyElement,
  XSI_NAMESPACE,
} from '@treebind/xml';
import { constrained, lengthsOf, type Range } from '../constraints';
import { mayBeNone, writtenShape } from '../presence';
import {
  type Attribute,
  type Element,
  fingerprint,
  NOTHING,
  type Outline,
  once,
  type Particle,
  type Source,
} from './outline';
import { deterministic, pooled } from './particles';
import { enumeration, orEmpty, simpleOf } from './simple';
import type { Sources } from './sources';

type Node = Slot | Group;

/** The object whose layout is being described. */
interface Holder {
  readonly sources: Sources;
  readonly hint: string;
  readonly isCertain: (slot: Slot) => boolean;
}

const BLANK: Source = { key: 'blank', hint: 'Empty', outline: () => NOTHING };

function writes(node: Node): boolean {
  return node.kind === 'group' ? slotsIn(node).length > 0 : node.property.writes && node.kind !== 'name';
}

function slotsIn({ attributes, children }: Group): Slot[] {
  return [...attributes, ...children].flatMap((node) =>
    node.kind === 'group' ? slotsIn(node) : writes(node) ? [node] : [],
  );
}

export function groupOutline(group: Group, outer: Holder): Outline {
  // A wrapper is written only where it has something to hold.
  const holder =
    group.step && !group.step.position && slotsIn(group).length === 1 ? { ...outer, isCertain: () => true } : outer;
  const [attributes, children] = [group.attributes.filter(writes), group.children.filter(writes)];
  const particles = deterministic(particlesOf(children, holder));
  const text = children.find((node): node is Slot => node.kind === 'text');
  const mixed = children.some((node) => node.kind === 'choice' && node.choice?.text) || (text && particles.length > 0);
  const type = text && !mixed ? simpleOf(text.item) : undefined;
  const isFilled = text && holder.isCertain(text) && !mayBeNone(text.item) && !takesEmpty(text.property.xml);
  return {
    attributes: attributes
      .filter(({ kind, steps }) => kind === 'attribute' && steps[0].name.namespace !== XSI_NAMESPACE)
      .map((slot) => attributeOf(slot, holder)),
    anyAttribute: [...attributes, ...children].some(({ kind }) => kind === 'attributes' || kind === 'rest'),
    particles,
    mixed: Boolean(mixed),
    text: type && !isFilled ? orEmpty(type) : type,
  };
}

function takesEmpty(xml: XmlPropertySettings): boolean {
  return xml.nullAs === 'empty' || readsEmptyAsNull(xml) || xml.default !== undefined;
}

function attributeOf(slot: Slot, holder: Holder): Attribute {
  const { shape, xml, initial, usual = initial } = slot.property;
  const { wire } = constrained(shape);
  const required = holder.isCertain(slot) && !mayBeNone(writtenShape(slot.property));
  const stated = !required && wire.kind === 'scalar' && wire.is(usual) ? wire.format(usual) : undefined;
  return {
    name: slot.steps[0].name,
    type: takesEmpty(xml) ? orEmpty(simpleOf(shape)) : simpleOf(shape),
    required,
    default: validDefault(shape, stated),
    refers: takesEmpty(xml) ? undefined : spaceOf(shape),
  };
}

/** The id space that a shape's text refers into. */
export function spaceOf(shape: Shape): object | undefined {
  if (shape.kind === 'reference') return shape.isComposite ? undefined : shape.target.idSpace;
  return shape.kind === 'maybe' || isLayer(shape) ? spaceOf(shape.inner) : undefined;
}

/** A default that its own type refuses would spoil the whole schema. */
function validDefault(shape: Shape, text: string | undefined): string | undefined {
  const { wire, facets } = constrained(shape);
  if (text === undefined || wire.kind !== 'scalar' || wire.name === 'qname') return undefined;
  const value = parseWhole(wire, text);
  const checks = facets.flatMap((own) => facetChecks({ kind: 'restricted', inner: wire, facets: own }));
  return value !== undefined && checks.every((check) => !check(value)) ? wire.format(value) : undefined;
}

function particlesOf(nodes: readonly Node[], holder: Holder): Particle[] {
  const nameOf = (node: Node): string => expandedName(stepOf(node)?.name ?? { name: '', namespace: '' });
  return nodes.flatMap((node) => {
    if (node.kind === 'text') return [];
    const namesakes = nodes.filter((other) => nameOf(other) === nameOf(node));
    if (!namesakes.some((other) => stepOf(other)?.position)) return [particleOf(node, holder)];
    return namesakes[0] === node ? [positionsParticle(namesakes, holder)] : [];
  });
}

/** A nil or an empty element holds the place of one that is absent before another. */
function positionsParticle(nodes: readonly Node[], holder: Holder): Particle {
  const all = nodes.map((node) => ({
    node,
    position: stepOf(node)?.position ?? 0,
    particle: particleOf(node, holder),
  }));
  const last = Math.max(...all.map(({ position }) => position));
  const unplaced = pooled(all.filter(({ position }) => !position).map(({ particle }) => particle));
  const places = Array.from({ length: last }, (_, at) => all.find(({ position }) => position === at + 1));
  const gaps = places.slice(0, unplaced.max > 0 ? last : -1).filter((place) => !place?.particle.min);
  const filler: Element = {
    name: (stepOf(nodes[0]) as PathStep).name,
    sources: gaps.some((place) => place?.node.kind !== 'element') ? [BLANK] : [],
    nillable: gaps.some((place) => place?.node.kind === 'element'),
  };
  return {
    elements: pooled([...all.map(({ particle }) => particle), { elements: [filler], min: 0, max: 0 }]).elements,
    min: places.findLastIndex((place) => place?.particle.min) + 1 + unplaced.min,
    max: last + unplaced.max,
  };
}

function particleOf(node: Node, holder: Holder): Particle {
  if (node.kind === 'group') return wrapperParticle(node, holder);
  const { property, steps, choice, repetition, item, inherited } = node;
  const range = rangeOf(node, holder);
  if (takesAnyElement(node)) return { ...range, elements: 'any' };
  const elementFor = (step: PathStep, shape: Shape, { xml, key }: Property): Element =>
    elementOf(step, shape, xml, holder.sources.of(shape, inherited, `${holder.hint} ${key}`, xml));
  if (choice)
    return { ...range, elements: choice.options.map(({ property: own }, at) => elementFor(steps[at], own.shape, own)) };
  return { ...range, elements: [elementFor(steps[0], repetition ? item : writtenShape(property), property)] };
}

export function elementOf(step: PathStep, shape: Shape, xml: XmlPropertySettings, source: Source): Element {
  const byText = goesByText(shape, xml);
  const stated = byText ? validDefault(shape, xml.default) : undefined;
  const isEmptyNull = xml.nullAs === 'empty' && shape.kind === 'maybe';
  const mayBeBlank = stated === undefined && (isEmptyNull || (byText && takesEmpty(xml)));
  return {
    name: step.name,
    sources: [source, ...(mayBeBlank ? [BLANK] : [])].map((own) => tested(own, step)),
    nillable:
      (isEmptyNull && stated === undefined ? mayBeNone(shape.inner) : mayBeNone(shape)) ||
      constrained(shape).wire.kind === 'custom',
    default: stated,
  };
}

function rangeOf(slot: Slot, { isCertain }: Holder): Range {
  const { kind, property, repetition, choice } = slot;
  if (kind === 'rest') return { min: 0, max: Infinity };
  const isSure = isCertain(slot) && !choice?.text;
  const mayLack = mayBeNone(writtenShape(property));
  if (repetition) {
    const { min, max } = lengthsOf(constrained(property.shape).facets);
    return { min: isSure && !mayLack ? min : 0, max };
  }
  // An untyped list is written as an element for each item.
  const max = property.shape.kind === 'unknown' ? Infinity : 1;
  return { min: isSure && !(choice && mayLack) ? 1 : 0, max };
}

function wrapperParticle(group: Group, holder: Holder): Particle {
  const step = group.step as PathStep;
  const hint = `${holder.hint} ${step.name.name}`;
  const outline = groupOutline(group, { ...holder, hint });
  const mayLack = (slot: Slot): boolean => mayBeNone(writtenShape(slot.property));
  const isPresent = (slot: Slot): boolean =>
    holder.isCertain(slot) &&
    slot.kind !== 'attributes' &&
    slot.kind !== 'rest' &&
    (!mayLack(slot) || (slot.kind === 'element' && !slot.repetition));
  const nillable = group.children.some((node) => node.kind !== 'group' && node.repetition && mayLack(node));
  const source = tested({ key: holder.sources.keyFor(fingerprint(outline)), hint, outline: () => outline }, step);
  return {
    min: slotsIn(group).some(isPresent) ? 1 : 0,
    max: 1,
    elements: [{ name: step.name, sources: [source], nillable }],
  };
}

/** With the attribute that a step tests. */
function tested(source: Source, { where }: PathStep): Source {
  if (!where) return source;
  const outline = once((): Outline => {
    const own = source.outline();
    const others = own.attributes.filter(({ name }) => expandedName(name) !== expandedName(where.name));
    const attribute = { name: where.name, type: enumeration('string', [where.value]), required: true };
    return { ...own, object: undefined, attributes: [...others, attribute] };
  });
  // Its attribute cannot stand beside a simple `xsi:type`.
  const isOpaque = source.isOpaque || source.mayBeNamed;
  return { ...source, key: source.key + fingerprint(where), outline, isOpaque };
}
