// Where the properties of an object stand in its element. Reading and writing both follow this.
import { checkRest, fieldsOf, foldName } from '@treebind/codec';
import {
  Faults,
  type Model,
  type ObjectShape,
  type Property,
  type QName,
  type Report,
  type Shape,
  surveyor,
} from '@treebind/core';
import { expandedName, sameName } from '../namespaces';
import { nameFault } from '../print/names';
import { isSimple } from './forms';
import { type PathStep, spellStep } from './paths';
import { type Placed, type Slot, slotsOf } from './slots';

/** An element that holds properties: the object's own, a wrapper, or a step that paths share. */
export interface Group {
  readonly kind: 'group';
  /** Undefined for the object's own element. */
  readonly step: PathStep | undefined;
  readonly attributes: Slot[];
  readonly children: (Slot | Group)[];
  readonly caseInsensitive: boolean;
}

interface Layout {
  readonly own: Group;
  /** For each field, the slot that reads it. */
  readonly readers: readonly (Slot | undefined)[];
}

export function layoutOf(shape: ObjectShape, inherited: string, model: Model): Layout {
  const faults = new Faults();
  const layout = buildLayout(shape, inherited, model, faults);
  faults.throwIfAny();
  return layout;
}

/** Throws the faults that a mapping has only as XML. */
export function createXmlSurvey(model: Model): (root: Shape) => void {
  return surveyor((shape, faults) => {
    if (shape.kind === 'object') buildLayout(shape, '', model, faults);
  });
}

function buildLayout(shape: ObjectShape, inherited: string, model: Model, faults: Faults): Layout {
  const rootFault = nameFault(shape.xml.root ?? 'root', shape.xml.namespace ?? '');
  if (rootFault) faults.add({ path: shape.name }, rootFault);
  const fields = fieldsOf(shape, faults);
  checkRest(
    fields.filter(({ rest, reads, writes }) => rest && (reads || writes)),
    faults,
  );
  const placed = fields.flatMap((field, index) =>
    field.reads || field.writes ? slotsOf(field, index, inherited, model, faults) : [],
  );
  const shared = new Set(placed.flatMap(({ groups }) => groups.map((_, at) => spellPath(groups.slice(0, at + 1)))));
  const own: Group = {
    kind: 'group',
    step: undefined,
    attributes: [],
    children: [],
    caseInsensitive: shape.caseInsensitive,
  };
  const slots = placed.map((item) => insert(asTextIfShared(item, shared), own, faults.at(item.slot.property.place)));
  return { own, readers: fields.map((_, index) => slots.find((slot) => slot.index === index && slot.property.reads)) };
}

function spellPath(steps: readonly PathStep[]): string {
  return steps.map(spellStep).join('/');
}

/** A simple element that another path goes through is the text of a group. */
function asTextIfShared({ slot, groups }: Placed, shared: ReadonlySet<string>): Placed {
  if (slot.kind !== 'element' || slot.repetition || !isSimple(slot.property.shape, !slot.property.xml.list))
    return { slot, groups };
  const path = [...groups, slot.steps[0]];
  return shared.has(spellPath(path)) ? { slot: { ...slot, kind: 'text', steps: [] }, groups: path } : { slot, groups };
}

function insert({ slot, groups }: Placed, own: Group, report: Report): Slot {
  const group = groups.reduce((parent, step) => groupIn(parent, step, report), own);
  add(
    slot,
    slot.kind === 'attribute' || slot.kind === 'attributes' ? group.attributes : group.children,
    own.caseInsensitive,
    report,
  );
  return slot;
}

function groupIn(parent: Group, step: PathStep, report: Report): Group {
  const known = parent.children.find(
    (child) => child.kind === 'group' && spellStep(child.step as PathStep) === spellStep(step),
  );
  if (known) return known as Group;
  const group: Group = { kind: 'group', step, attributes: [], children: [], caseInsensitive: parent.caseInsensitive };
  add(group, parent.children, parent.caseInsensitive, report);
  return group;
}

function add(node: Slot | Group, siblings: (Slot | Group)[], caseInsensitive: boolean, report: Report): void {
  for (const direction of ['writes', 'reads'] as const) {
    const claimsOf = (claimant: Slot | Group): string[] =>
      claims(claimant, direction).map((claim) => foldName(claim, caseInsensitive));
    const ours = claimsOf(node);
    const twin = siblings.find((other) => claimsOf(other).some((claim) => ours.includes(claim)));
    const repeat = ours.find((claim, at) => ours.indexOf(claim) !== at && direction === 'writes');
    if (repeat) report(`${repeat} is that of two options`);
    if (!twin) continue;
    const claim = claimsOf(twin).find((other) => ours.includes(other));
    report(
      `${claim} is also ${twin.kind === 'group' ? 'around other properties' : `that of the property ${[twin.property.step].flat().join('.')}`}`,
    );
  }
  siblings.push(node);
}

/** What a node takes of its parent's content, as messages name it. */
function claims(node: Slot | Group, direction: keyof Pick<Property, 'reads' | 'writes'>): string[] {
  if (node.kind === 'group') return [describeElement(node.step as PathStep)];
  if (!node.property[direction]) return [];
  const steps = direction === 'reads' ? node.readSteps.flat() : node.steps;
  if (node.kind === 'attribute') return steps.map(({ name }) => `the attribute ${expandedName(name)}`);
  if (node.kind === 'text' || node.kind === 'attributes' || node.kind === 'name') return [describeSlot(node)];
  return [
    ...steps.map(describeElement),
    ...(node.choice?.text ? ['the text'] : []),
    ...(takesAnyElement(node) && direction === 'reads' ? ['any other element'] : []),
  ];
}

/** Whether an element or an attribute of this name would be read by one of some nodes. */
export function isTaken(name: Readonly<QName>, nodes: Group['children']): boolean {
  const stepsOf = (node: Slot | Group): (PathStep | undefined)[] =>
    node.kind === 'group' ? [node.step] : [...node.steps, ...node.readSteps.flat()];
  return nodes.some((node) => stepsOf(node).some((step) => step && !step.where && sameName(step.name, name)));
}

export function takesAnyElement({ kind, choice }: Slot): boolean {
  return kind === 'named' || kind === 'rest' || choice?.any === 'skip' || choice?.any === 'lax';
}

function describeElement(step: PathStep): string {
  return `the element <${spellStep(step)}>`;
}

export function describeSlot({ kind, readSteps }: Slot): string {
  if (kind === 'text' || kind === 'name') return `the ${kind}`;
  if (kind === 'attribute') return `the attribute ${expandedName(readSteps[0][0].name)}`;
  return kind === 'element'
    ? describeElement(readSteps[0][0])
    : kind === 'attributes'
      ? 'any other attribute'
      : 'such an element';
}

/** The element that a child of a group starts with, where it has a fixed one. */
export function stepOf(node: Slot | Group): PathStep | undefined {
  return node.kind === 'group' ? node.step : node.kind === 'element' ? node.steps[0] : undefined;
}
