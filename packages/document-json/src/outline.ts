// What the groups and slots of a layout are in JSON, for reading and writing alike.
import { Faults, quote } from '@treebind/core';
import { type Group, isSimple, type PathStep, repetitionOf, type Slot } from '@treebind/xml';
import type { DocumentJsonView } from './view';

/** The text slot of a group that has nothing else. Such a group is no object, but the text's value. */
export function soleText({ attributes, children }: Group): Slot | undefined {
  const [only] = children;
  return attributes.length === 0 && children.length === 1 && only.kind === 'text' ? only : undefined;
}

/** The slot whose list or text stands directly under the key of its group. */
export function soleContent(group: Group, { options }: DocumentJsonView): Slot | undefined {
  const [only] = group.children;
  const isWrapper =
    group.attributes.length === 0 && group.children.length === 1 && only.kind === 'element' && only.repetition;
  return isWrapper && options.wrapperAsArrayName ? only : soleText(group);
}

/** A slot whose list is one string of words, as a slot whose list is repeated. */
export function asWords(slot: Slot): Slot | undefined {
  const repetition =
    slot.repetition || !isSimple(slot.item) || slot.property.xml.single ? undefined : repetitionOf(slot.item);
  return repetition && { ...slot, kind: 'element', repetition, item: repetition.list.item };
}

/** The keys of a node: one, or one for each option of a choice. */
export function keysOf(node: Slot | Group, { keys }: DocumentJsonView): string[] {
  if (node.kind === 'group') return [keys.step(node.step as PathStep)];
  if (node.kind === 'attribute') return [keys.attribute(node.steps[0].name)];
  return node.kind === 'text' ? [keys.text] : node.steps.map((step) => keys.step(step));
}

/** Throws where XML has two nodes and JSON would have one key. */
export function checkKeys(group: Group, name: string, view: DocumentJsonView, leading?: string): void {
  const faults = new Faults();
  for (const direction of ['reads', 'writes'] as const) {
    const nodes = [...group.attributes, ...group.children].filter(
      (node) => node.kind === 'group' || node.property[direction],
    );
    const all = [leading, ...nodes.flatMap((node) => keysOf(node, view))];
    for (const key of all.filter((own, at) => all.indexOf(own) !== at)) {
      faults.add(
        { path: name },
        `two nodes would both have the key ${quote(key as string)}; tell them apart with attributePrefix, valueWrapper or namespaces`,
      );
    }
  }
  faults.throwIfAny();
}
