// Reading an element that holds properties: an object's own, or a wrapper.
import type { Group, Slot } from '../layout/layout';
import { sameName } from '../namespaces';
import type { XmlName } from '../print/names';
import type { XmlScanner } from '../scan/scanner';
import { isNil, type ReaderOf, skipAttribute, skipElement, skipText } from './elements';
import { elementFiller, type FillFromElement, textFiller } from './slots';

interface Child {
  readonly name: string;
  readonly namespace: string;
  readonly fill: FillFromElement;
  /** The children that are likeliest to follow it. */
  likely: Child | undefined;
  next: Child | undefined;
}

export function groupReader(group: Group, readerOf: ReaderOf): FillFromElement {
  const readAttributes = attributesReader(group.attributes);
  const textSlot = group.children.find((node) => node.kind === 'text' && node.property.xml.reads) as Slot | undefined;
  const fillText = textSlot && textFiller(textSlot);
  const ignoresText = group.children.some((node) => node.kind === 'text');
  const nodes = withoutShadowed(group.children.filter((node) => node.kind !== 'text'));
  const names = nodes.map(({ name }) => name);
  const children = nodes.map((node): Child => {
    const { name, namespace } = node.name;
    return { name, namespace, fill: childFiller(node, readerOf), likely: undefined, next: undefined };
  });
  const byName = new Map<string, Child[]>();
  for (const [index, child] of children.entries()) {
    const node = nodes[index];
    child.next = children[index + 1];
    child.likely = node.kind !== 'group' && node.repetition ? child : child.next;
    byName.set(child.name, [...(byName.get(child.name) ?? []), child]);
  }

  /** Tries the likely child and the one after it in place, before it makes a string of the name. */
  function find(scanner: XmlScanner, likely: Child | undefined): Child | undefined {
    if (likely !== undefined) {
      if (scanner.is(likely.name, likely.namespace)) return likely;
      const { next } = likely;
      if (next !== undefined && scanner.is(next.name, next.namespace)) return next;
    }
    return byName.get(scanner.element)?.find(({ namespace }) => namespace === scanner.namespace);
  }

  return (scanner, values) => {
    if (scanner.attributes.count > 0) readAttributes(scanner, values);
    const { start } = scanner;
    let text = '';
    let likely: Child | undefined = children[0];
    for (;;) {
      const event = fillText === undefined ? scanner.nextTag() : scanner.nextContent();
      if (event === 'end') break;
      if (event === 'text') {
        if (fillText !== undefined) text += scanner.value;
        else if (!ignoresText) skipText(scanner);
        continue;
      }
      const child = find(scanner, likely);
      if (child === undefined) skipElement(scanner, names);
      else {
        child.fill(scanner, values);
        likely = child.likely;
      }
    }
    fillText?.(text, scanner, start, values);
  };
}

/** Of two slots with one name, only the one that reads is kept. */
function withoutShadowed<Node extends Slot | Group>(nodes: readonly Node[]): Node[] {
  const reads = (node: Slot | Group): boolean => node.kind === 'group' || node.property.xml.reads;
  const isShadowed = (node: Node): boolean => nodes.some((other) => reads(other) && sameName(other.name, node.name));
  return nodes.filter((node) => reads(node) || !isShadowed(node));
}

function childFiller(node: Slot | Group, readerOf: ReaderOf): FillFromElement {
  if (node.kind === 'group') return wrapperReader(node, readerOf);
  // An element that is only written is no stranger, so a document can come back as it went out.
  return node.property.xml.reads ? elementFiller(node, readerOf) : (scanner) => scanner.skip();
}

/** A wrapper that is there makes its lists empty rather than absent, and a nil one makes them null. */
function wrapperReader(group: Group, readerOf: ReaderOf): FillFromElement {
  const read = groupReader(group, readerOf);
  const lists = group.children.flatMap((node) =>
    node.kind === 'element' && node.repetition && node.property.xml.reads ? [node.index] : [],
  );
  return (scanner, values) => {
    const nil = isNil(scanner);
    for (const index of lists) values[index] ??= nil ? null : [];
    read(scanner, values);
  };
}

function attributesReader(all: readonly Slot[]): FillFromElement {
  const slots = withoutShadowed(all);
  const names: XmlName[] = slots.map(({ name }) => name);
  const fillers = slots.map((slot) => (slot.property.xml.reads ? textFiller(slot) : undefined));
  return (scanner, values) => {
    const { items, count } = scanner.attributes;
    for (let index = 0; index < count; index++) {
      const attribute = items[index];
      let at = 0;
      while (at < names.length && !sameName(names[at], attribute)) at++;
      if (at === names.length) skipAttribute(attribute, scanner, names);
      else fillers[at]?.(attribute.value, scanner, scanner.offsetOf(attribute.at), values);
    }
  };
}
