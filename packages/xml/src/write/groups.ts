// Writing an element that holds properties: an object's own, a wrapper, or a step that paths share.
import type { Model } from '@treebind/core';
import { type Group, stepOf } from '../layout/layout';
import type { PathStep } from '../layout/paths';
import type { Slot } from '../layout/slots';
import { sameName } from '../namespaces';
import { starterOf, type WriterOf, writeNil } from './elements';
import { otherAttributesWriter, restWriter } from './rest';
import { slotWriter, type WritePart } from './slots';

type Node = Slot | Group;

export function groupWriter(group: Group, model: Model, writerOf: WriterOf): WritePart {
  const writes = (node: Node): boolean => node.kind === 'group' || (node.property.writes && node.kind !== 'name');
  const nodeWriter = (node: Node): WritePart => {
    if (node.kind === 'group') return wrapperWriter(node, model, writerOf);
    return node.kind === 'rest'
      ? restWriter(node, group, model, writerOf)
      : slotWriter(node, group.children, model, writerOf);
  };
  const attributes = group.attributes.filter(writes);
  const children = group.children.filter(writes);
  const others = [...attributes, ...children].filter(
    (node): node is Slot => node.kind === 'attributes' || node.kind === 'rest',
  );
  const parts = [
    ...attributes.filter(({ kind }) => kind === 'attribute').map(nodeWriter),
    ...others.map((slot) => otherAttributesWriter(slot, group, model)),
    ...children.flatMap((node) => {
      const namesakes = children.filter((other) => other === node || sharesPositions(node, other, children));
      if (namesakes[0] !== node) return [];
      return [
        namesakes.some((other) => stepOf(other)?.position) ? positionsWriter(namesakes, nodeWriter) : nodeWriter(node),
      ];
    }),
  ];
  const hasText = children.some((node) => node.kind === 'text' || (node.kind === 'choice' && node.choice?.text));
  return (object, printer) => {
    if (hasText) printer.keepSpace();
    let present = false;
    for (let index = 0; index < parts.length; index++) if (parts[index](object, printer)) present = true;
    return present;
  };
}

/** Whether two nodes have one name, by whose positions some node goes. */
function sharesPositions(a: Node, b: Node, all: readonly Node[]): boolean {
  const name = stepOf(a)?.name;
  const hasName = (node: Node): boolean =>
    name !== undefined && sameName(stepOf(node)?.name ?? { name: '', namespace: '' }, name);
  return hasName(b) && all.some((node) => hasName(node) && stepOf(node)?.position);
}

/** Writes elements of one name in the order of their positions. A nil element holds the place of one that is absent before another. */
function positionsWriter(nodes: readonly Node[], nodeWriter: (node: Node) => WritePart): WritePart {
  const { name } = stepOf(nodes[0]) as PathStep;
  const placed: (Node | undefined)[] = [];
  for (const node of nodes) if (stepOf(node)?.position) placed[(stepOf(node)?.position as number) - 1] = node;
  const writers = Array.from(placed, (node) => node && nodeWriter(node));
  const unplaced = nodes.filter((node) => !stepOf(node)?.position).map(nodeWriter);
  return (object, printer) => {
    let present = false;
    let restore = printer.checkpoint();
    for (const [at, write] of [...writers, ...unplaced].entries()) {
      const before = printer.buffer.length;
      if (write?.(object, printer) && printer.buffer.length > before) {
        present = true;
        restore = printer.checkpoint();
      } else if (at < writers.length) {
        printer.start(name);
        if (placed[at]?.kind === 'element') writeNil(printer);
        printer.end();
      }
    }
    restore();
    return present;
  };
}

function wrapperWriter(group: Group, model: Model, writerOf: WriterOf): WritePart {
  const [start, write] = [starterOf(group.step), groupWriter(group, model, writerOf)];
  return (object, printer) => {
    start(printer);
    printer.mayDiscard();
    const present = write(object, printer);
    if (!present) printer.discard();
    printer.end();
    return present;
  };
}
