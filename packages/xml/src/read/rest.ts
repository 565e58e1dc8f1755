// Reading what no other property takes into a record or a map.
import { CLEARED, restShape, type Values } from '@treebind/codec';
import { EntryCollector, type MapShape, type Run } from '@treebind/core';
import { isSimple } from '../layout/forms';
import { attributeKey, elementKey } from '../layout/keys';
import { entrySlot } from '../layout/rest';
import type { Slot } from '../layout/slots';
import { expandedName } from '../namespaces';
import { prefixesIn } from '../nodes/parse';
import type { Attribute } from '../scan/attributes';
import type { XmlScanner } from '../scan/scanner';
import { type ReaderOf, skipElement } from './elements';
import { elementFiller, type FillFromElement, type Finish, finisher, type Gathered } from './slots';
import { textReader } from './text';

class Entries implements Gathered {
  /** For each key, the values of an object with one property, and what finishes that. */
  readonly all = new Map<string, { values: Values; finish?: Finish }>();
  private readonly slot: Slot;

  constructor(slot: Slot) {
    this.slot = slot;
  }

  finish(run: Run, offset: number): unknown {
    const entries = new EntryCollector(restShape(this.slot.property) as MapShape, run);
    run.enter(this.slot.property.step);
    for (const [key, { values, finish }] of this.all) {
      run.enter(key);
      const value = finish ? finish(values[0], run, offset) : values[0];
      if (value !== CLEARED) entries.add(key, value, offset);
      run.leave();
    }
    run.leave();
    return entries.finish();
  }
}

function entriesIn(values: Values, slot: Slot): Entries['all'] {
  values[slot.index] ??= new Entries(slot);
  return (values[slot.index] as Entries).all;
}

export function restFiller(slot: Slot, readerOf: ReaderOf): FillFromElement {
  const inner = entrySlot(slot);
  const [fill, finish] = [elementFiller(inner, readerOf), finisher(inner)];
  return (scanner, values) => {
    const key = elementKey(scanner, slot.inherited);
    if (slot.property.reserved?.includes(key)) return skipElement(scanner, []);
    const all = entriesIn(values, slot);
    const entry = all.get(key) ?? { values: [], finish };
    all.set(key, entry);
    scanner.run.enter([slot.property.step as string, key].flat());
    fill(scanner, entry.values);
    return scanner.run.leave();
  };
}

/** An attribute wildcard also keeps, under `xmlns:p`, the declarations that its values may need. */
export function otherAttributeFiller(
  slot: Slot | undefined,
): ((attribute: Attribute, scanner: XmlScanner, values: Values) => void) | undefined {
  const shape = slot && restShape(slot.property)?.value;
  if (!slot || !shape || !isSimple(shape)) return undefined;
  const read = textReader(shape);
  return (attribute, scanner, values) => {
    if (attribute.namespace === '' && slot.property.reserved?.includes(attribute.name)) return;
    const all = entriesIn(values, slot);
    const key = slot.kind === 'rest' ? attributeKey(attribute) : expandedName(attribute);
    scanner.run.enter([slot.property.step as string, key].flat());
    const value = read(attribute.value, scanner, scanner.offsetOf(attribute.at));
    scanner.run.leave();
    all.set(key, { values: [value] });
    if (slot.kind === 'attributes' && typeof value === 'string') keepPrefixes(value, slot, scanner, values);
  };
}

export function keepPrefixes(text: string, wildcard: Slot, scanner: XmlScanner, values: Values): void {
  for (const prefix of prefixesIn(text)) {
    const namespace = scanner.resolve(prefix);
    if (namespace !== undefined) entriesIn(values, wildcard).set(`xmlns:${prefix}`, { values: [namespace] });
  }
}
