// Where the properties of an object stand in its element. Reading and writing both follow this.
import {
  describeShape,
  Faults,
  type Model,
  type ObjectShape,
  type Property,
  type Shape,
  surveyor,
} from '@treebind/core';
import { expandedName, sameName } from '../namespaces';
import { nameFault, type XmlName, xmlName } from '../print/names';
import { isSimple, type Repetition, repetitionOf } from './forms';

/** The place of one property. */
export interface Slot {
  readonly kind: 'attribute' | 'text' | 'element';
  readonly property: Property;
  /** The index of the property in its shape. */
  readonly index: number;
  readonly name: XmlName;
  /** The namespace that a class inside takes if it states none. */
  readonly inherited: string;
  /** Set where each item of a list is an element. */
  readonly repetition: Repetition | undefined;
  readonly wrapped: boolean;
}

/** An element that holds properties: the object's own, or a wrapper. */
export interface Group {
  readonly kind: 'group';
  readonly name: XmlName;
  readonly attributes: Slot[];
  readonly children: (Slot | Group)[];
}

export interface Layout {
  readonly own: Group;
  readonly slots: readonly Slot[];
}

const UNNAMED = /* @__PURE__ */ xmlName('', '');

export function layoutOf(shape: ObjectShape, inherited: string): Layout {
  const faults = new Faults();
  const layout = buildLayout(shape, inherited, faults);
  faults.throwIfAny();
  return layout;
}

/** Throws the faults that a mapping has only as XML. */
export function createXmlSurvey(_: Model): (root: Shape) => void {
  return surveyor((shape, faults) => {
    if (shape.kind === 'object') buildLayout(shape, '', faults);
  });
}

function buildLayout(shape: ObjectShape, inherited: string, faults: Faults): Layout {
  const own: Group = { kind: 'group', name: UNNAMED, attributes: [], children: [] };
  const rootFault = nameFault(shape.xml.root ?? 'root', shape.xml.namespace ?? '');
  if (rootFault) faults.add({ path: shape.name }, rootFault);
  const slots = shape.properties.map((property, index) =>
    place(property, index, own, property.xml.classNamespace ?? inherited, faults.at(property.place)),
  );
  return { own, slots };
}

function place(
  property: Property,
  index: number,
  own: Group,
  inherited: string,
  report: (message: string) => void,
): Slot {
  const { as: kind = 'element', name, namespace, wrapper } = property.xml;
  const checked = (local: string, isAttribute: boolean): XmlName => {
    const uri = namespace ?? (isAttribute ? '' : inherited);
    const fault = nameFault(local, uri, isAttribute);
    if (fault) report(fault);
    return xmlName(local, uri);
  };
  const slot: Slot = {
    kind,
    property,
    index,
    name: kind === 'text' ? UNNAMED : checked(name, kind === 'attribute'),
    inherited,
    repetition: kind === 'element' && !property.xml.single ? repetitionOf(property.shape) : undefined,
    wrapped: wrapper !== undefined,
  };
  if (kind !== 'element' && !isSimple(property.shape))
    report(`${kind === 'text' ? 'text' : 'an attribute'} cannot hold ${describeShape(property.shape)}`);
  const group = wrapper === undefined ? own : groupIn(own, checked(wrapper, false), report);
  const siblings = kind === 'attribute' ? group.attributes : group.children;
  const twin = siblings.find(
    (other) => sameName(other.name, slot.name) && (other.kind === 'group' || compete(other.property, property)),
  );
  if (twin) report(clash(slot, twin));
  siblings.push(slot);
  return slot;
}

function groupIn(parent: Group, name: XmlName, report: (message: string) => void): Group {
  const known = parent.children.find((child) => sameName(child.name, name));
  if (known?.kind === 'group') return known;
  const group: Group = { kind: 'group', name, attributes: [], children: [] };
  if (known) report(clash(group, known));
  parent.children.push(group);
  return group;
}

function compete({ xml: a }: Property, { xml: b }: Property): boolean {
  return (a.reads && b.reads) || (a.writes && b.writes);
}

function clash(node: Slot | Group, other: Slot | Group): string {
  return `${describeNode(node)} is also ${other.kind === 'group' ? 'a wrapper' : `that of the property ${other.property.key}`}`;
}

export function describeNode({ kind, name }: Slot | Group): string {
  if (kind === 'text') return 'the text';
  return kind === 'attribute' ? `the attribute ${expandedName(name)}` : `the element <${expandedName(name)}>`;
}
