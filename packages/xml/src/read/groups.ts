// Reading an element that holds properties: an object's own, a wrapper, or a step that paths share.

import { foldName, type Values } from '@treebind/codec';
import { isBlank } from '../characters';
import { leafScalar, takesEmptyText } from '../layout/forms';
import { type Group, isTaken, takesAnyElement } from '../layout/layout';
import { TYPE } from '../layout/marks';
import type { PathStep } from '../layout/paths';
import type { Slot } from '../layout/slots';
import type { XmlScanner } from '../scan/scanner';
import { attributesReader } from './attributes';
import { type Child, ChildTable, type Entry } from './children';
import { mixedTextFiller, nodeReader, optionReaders } from './choices';
import { isNil, type ReaderOf, skipElement, skipText } from './elements';
import { keepPrefixes, restFiller } from './rest';
import { elementFiller, type FillFromElement, filler, textFiller } from './slots';

export function groupReader(group: Group, readerOf: ReaderOf): FillFromElement {
  const slots = group.children.filter((node): node is Slot => node.kind !== 'group');
  const reading = (test: (slot: Slot) => boolean | undefined): Slot | undefined =>
    slots.find((slot) => slot.property.reads && test(slot));
  const [textSlot, nameSlot, mixed, wildcard] = [
    reading(({ kind }) => kind === 'text'),
    reading(({ kind }) => kind === 'name'),
    reading(({ choice }) => choice?.text),
    reading(takesAnyElement),
  ];
  const [fillText, fillName, fillMixed] = [
    textSlot && textFiller(textSlot),
    nameSlot && textFiller(nameSlot),
    mixed && mixedTextFiller(mixed),
  ];
  const readAttributes = attributesReader(group, wildcard?.kind === 'rest' ? wildcard : undefined);
  // Where xsi:type is only data, the text may be a value with prefixes in it.
  const prefixHolder =
    mixed && isTaken(TYPE, group.attributes) ? group.attributes.find(({ kind }) => kind === 'attributes') : undefined;
  const ignoresText = slots.some(({ kind, choice }) => kind === 'text' || choice?.text);
  const isStrict = slots.some(({ choice }) => choice?.any === 'strict');
  // Joining 1<sup>2</sup>5 would give a number that the document does not have.
  const needsOnePiece = textSlot !== undefined && !takesEmptyText(textSlot.item) && textSlot.item.kind !== 'unknown';
  const textStep = textSlot?.property.step ?? [];
  const keepsSpace = fillText !== undefined || fillMixed !== undefined;
  const table = new ChildTable(
    group.children.flatMap((node) => childrenOf(node, readerOf)),
    (name) => foldName(name, group.caseInsensitive),
  );
  const fillOther: FillFromElement = wildcard
    ? wildcardFiller(wildcard, readerOf)
    : (scanner) => skipElement(scanner, table.names, isStrict);

  return (scanner, values) => {
    const { start } = scanner;
    fillName?.(scanner.element, scanner, start, values);
    if (scanner.attributes.count > 0) readAttributes(scanner, values);
    const counts = table.newCounts();
    let text = '';
    let isSplit = false;
    let likely = table.first;
    let next: 'start' | 'end' | 'text' | undefined;
    for (;;) {
      if (next === undefined && likely?.leaf !== undefined && !keepsSpace && values[likely.index] === undefined) {
        values[likely.index] = scanner.leaf(likely.leaf);
        if (values[likely.index] !== undefined) {
          likely = likely.likely;
          continue;
        }
      }
      const event = next ?? (keepsSpace ? scanner.nextContent() : scanner.nextTag());
      next = undefined;
      if (event === 'end') break;
      if (event === 'text') {
        if (prefixHolder) keepPrefixes(scanner.value, prefixHolder, scanner, values);
        if (fillMixed !== undefined) fillMixed(scanner, values);
        else if (fillText !== undefined) {
          if (isSplit && !isBlank(scanner.value))
            scanner.run.reportAt(
              textStep,
              'type',
              'expected one piece of text, found an element inside it',
              scanner.start,
            );
          text += scanner.value;
        } else if (!ignoresText) skipText(scanner);
        continue;
      }
      isSplit = needsOnePiece && !isBlank(text);
      const child = table.find(scanner, likely, counts);
      if (child === undefined) fillOther(scanner, values);
      else {
        child.leaf?.expectPrefix(scanner.prefix);
        if (child.likely === child && !keepsSpace) next = readRepeats(child, scanner, values);
        else child.fill(scanner, values);
        likely = child.likely;
      }
    }
    fillText?.(text, scanner, start, values);
  };
}

/**
 * Takes an element and its repeats, and gives the event after them. V8 optimizes a function with a long loop from within that,
 * and may then leave its start slow for good, so the loop stays out of the function that every object goes through.
 */
function readRepeats({ fill, local, namespace }: Entry, scanner: XmlScanner, values: Values): 'start' | 'end' | 'text' {
  for (;;) {
    fill(scanner, values);
    const event = scanner.nextTag();
    if (event !== 'start' || !scanner.is(local, namespace)) return event;
  }
}

function childrenOf(node: Slot | Group, readerOf: ReaderOf): Child[] {
  if (node.kind === 'group')
    return [{ steps: [node.step as PathStep], fill: wrapperReader(node, readerOf), repeats: false, reads: true }];
  if (node.kind !== 'element' && node.kind !== 'choice') return [];
  const { reads, writes } = node.property;
  const repeats = node.repetition !== undefined;
  const fills = !reads
    ? []
    : node.kind === 'element'
      ? [elementFiller(node, readerOf)]
      : optionReaders(node, readerOf).map((read) => filler(node, read));
  // An element that is only written is no stranger, so a document can come back as it went out.
  const written =
    writes && (!reads || node.property.name !== node.property.readNames[0])
      ? [{ steps: node.steps, fill: skipQuietly, repeats, reads: false }]
      : [];
  const scalar = node.kind === 'element' && !repeats ? leafScalar(node.item, node.property.xml) : undefined;
  const simple = scalar && { scalar, index: node.index };
  return [...fills.map((fill, at) => ({ steps: node.readSteps[at], fill, repeats, reads, simple })), ...written];
}

const skipQuietly: FillFromElement = (scanner) => scanner.skip();

function wildcardFiller(slot: Slot, readerOf: ReaderOf): FillFromElement {
  return slot.kind === 'rest'
    ? restFiller(slot, readerOf)
    : filler(slot, slot.kind === 'named' ? readerOf(slot.item, slot.inherited) : nodeReader);
}

/** A wrapper that is there makes its lists empty rather than absent, and a nil one makes them null. */
function wrapperReader(group: Group, readerOf: ReaderOf): FillFromElement {
  const read = groupReader(group, readerOf);
  const lists = group.children.flatMap((node) =>
    node.kind !== 'group' && node.repetition && node.property.reads ? [node] : [],
  );
  const isOwn = group.children.length + group.attributes.length === 1;
  // In a wrapper that others share, an optional list cannot tell whether it is empty or absent.
  const present = lists.filter(({ property }) => isOwn || property.required).map(({ index }) => index);
  return (scanner, values) => {
    const nil = isNil(scanner);
    for (const index of present) values[index] ??= nil ? null : [];
    read(scanner, values);
  };
}
