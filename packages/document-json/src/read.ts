import { Assembler, CLEARED, restShape, type Values } from '@treebind/codec';
import {
  type ChoiceShape,
  EntryCollector,
  type Fields,
  INVALID,
  type MapShape,
  type ObjectShape,
  quote,
  suggest,
  valueOfOption,
} from '@treebind/core';
import { type JsonInput, keyReader, keysToWatch, type Read, readUntyped, unexpected, watchKey } from '@treebind/json';
import {
  absenceOf,
  expandedName,
  finisher,
  type Group,
  layoutOf,
  type Slot,
  takesAnyElement,
  words,
} from '@treebind/xml';
import { nodeFromData } from './nodes';
import { asWords, checkKeys, keysOf, soleContent, soleText } from './outline';
import type { DocumentJsonView } from './view';

/** Takes the value of one key. */
type Fill = (input: JsonInput, values: Values, key: string) => void;

const skip: Fill = (input) => input.skip();

/** `typeKey` is the key that has named the subtype. */
export function objectReader(shape: ObjectShape, inherited: string, view: DocumentJsonView, typeKey?: string): Read {
  const { own, readers } = layoutOf(shape, inherited, view.model);
  const fill = groupReader(own, shape.name, view, typeKey);
  const text = soleText(own);
  const fillText = text && slotReader(text, view);
  const absences = readers.map(
    (slot) => slot && { ...absenceOf(slot), label: `the key ${quote(keysOf(slot, view)[0] ?? slot.property.key)}` },
  );
  const finishers = readers.map(
    (slot) => slot && (slot.repetition || asWords(slot)) && finisher(asWords(slot) ?? slot),
  );
  const assembler = new Assembler(shape, absences);
  return (input) => {
    const isObject = input.peek() === 'object';
    if (!isObject && !fillText) return unexpected(input, 'an object');
    const { run, start } = input;
    const begun = assembler.begin(run, start);
    const values = new Array<unknown>(readers.length);
    (isObject ? fill : (fillText as Fill))(input, values, '');
    for (const [index, finish] of finishers.entries()) {
      const value = values[index];
      if (value instanceof EntryCollector) values[index] = value.finish();
      else if (finish && value !== undefined && value !== INVALID) values[index] = finish(value, run, start);
    }
    return assembler.finish(values, run, start, begun);
  };
}

function groupReader(group: Group, name: string, view: DocumentJsonView, typeKey?: string): Fill {
  checkKeys(group, name, view, typeKey);
  const nodes = [...group.attributes, ...group.children];
  const slots = nodes.filter((node): node is Slot => node.kind !== 'group' && node.property.reads);
  const fills = new Map<string | undefined, Fill>([
    [typeKey, skip],
    ...nodes.flatMap((node) => keysOf(node, view).map((key) => [key, skip] as const)),
  ]);
  for (const node of nodes)
    if (node.kind === 'group') fills.set(keysOf(node, view)[0], wrapperReader(node, name, view));
  for (const slot of slots) {
    for (const [at, key] of keysOf(slot, view).entries())
      fills.set(key, slot.choice ? optionReader(slot, at, view) : slotReader(slot, view));
    if (slot.choice?.text)
      fills.set(
        view.keys.text,
        itemsReader(slot, (input) => (input.peek() === 'string' ? input.text() : unexpected(input, 'text'))),
      );
  }
  const [attributes, elements] = [slots.find(({ kind }) => kind === 'attributes'), slots.find(takesAnyElement)];
  const [fillAttribute, fillElement] = [
    attributes && entryReader(attributes, view),
    elements && wildcardReader(elements, view),
  ];

  const fillOther: Fill = (input, values, key) => {
    const { run, start } = input;
    const isAttribute =
      view.keys.attributeOf(key) !== undefined && input.peek() !== 'object' && input.peek() !== 'array';
    const fill = isAttribute && (fillAttribute || view.keys.marksAttributes) ? fillAttribute : fillElement;
    if (fill) return fill(input, values, key);
    run.skipped++;
    if (run.rejectsUnknown)
      run.reportAt(
        key,
        'unknown',
        `the key ${quote(key)} is not known here${suggest(
          key,
          [...fills.keys()].flatMap((known) => known ?? []),
        )}`,
        start,
      );
    return input.skip();
  };
  return (input, values) => {
    if (input.peek() !== 'object') return void unexpected(input, 'an object');
    const seen = keysToWatch(input);
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      const key = input.key();
      (seen && !watchKey(seen, key, input) ? skip : (fills.get(key) ?? fillOther))(input, values, key);
    }
  };
}

function wrapperReader(group: Group, name: string, view: DocumentJsonView): Fill {
  const sole = soleContent(group, view);
  const fillSole = sole && (sole.property.reads ? slotReader(sole, view) : skip);
  const fill = groupReader(group, name, view);
  const lists = group.children.flatMap((node) =>
    node.kind !== 'group' && node.repetition && node.property.reads ? [node.index] : [],
  );
  return (input, values, key) => {
    const kind = input.peek();
    for (const index of lists) values[index] ??= kind === 'null' ? null : [];
    (kind !== 'object' && fillSole ? fillSole : kind === 'null' ? skip : fill)(input, values, key);
  };
}

function slotReader(slot: Slot, view: DocumentJsonView): Fill {
  const list = asWords(slot);
  if (!list) return itemsReader(slot, view.readerOf(slot.item, slot.inherited));
  const [readWord, fillItems] = [keyReader(list.item), itemsReader(list, view.readerOf(list.item, slot.inherited))];
  return (input, values, key) => {
    if (input.peek() !== 'string') return fillItems(input, values, key);
    const { run, start } = input;
    run.enter(slot.property.step);
    values[slot.index] = words(input.text()).map((word) => readWord(word, input, start));
    return run.leave();
  };
}

/** A list takes an array, or one item alone. A choice that is no list takes an array of one, as wildcards are written. */
function itemsReader(
  { index, repetition, choice, property, item }: Slot,
  read: (input: JsonInput, key: string) => unknown,
): Fill {
  return (input, values, key) => {
    const { run } = input;
    const take = (): void => {
      if (!repetition) {
        const value = read(input, key);
        values[index] = value === undefined && !property.required ? CLEARED : value;
        return;
      }
      const items = Array.isArray(values[index]) ? (values[index] as unknown[]) : [];
      values[index] = items;
      run.enter(items.length);
      items.push(read(input, key));
      run.leave();
    };
    run.enter(property.step);
    const kind = input.peek();
    if (kind === 'null' && repetition && item.kind !== 'maybe') {
      values[index] = null;
      input.skip();
    } else if (kind === 'array' && (repetition || choice?.any)) {
      if (repetition) values[index] ??= [];
      for (let more = input.beginArray(); more; more = input.nextItem()) take();
    } else take();
    run.leave();
  };
}

function optionReader(slot: Slot, at: number, view: DocumentJsonView): Fill {
  const option = (slot.choice as ChoiceShape).options[at];
  const read = view.readerOf(option.property.shape, slot.inherited);
  return itemsReader(slot, (input) => valueOfOption(option, read(input)));
}

function wildcardReader(slot: Slot, view: DocumentJsonView): Fill {
  if (slot.kind === 'rest') return entryReader(slot, view);
  if (slot.kind !== 'named') return itemsReader(slot, (input, key) => nodeFromData(key, readUntyped(input), view.keys));
  const shape = slot.item as ObjectShape;
  const named = shape.properties.find(({ xml }) => xml.isName);
  // The name comes from the key, once the rest has been read.
  const read = view.readerOf(
    { ...shape, properties: shape.properties.filter((property) => property !== named) },
    slot.inherited,
  );
  return itemsReader(slot, (input, key) => {
    const { start } = input;
    const object = read(input);
    const name =
      named && object !== INVALID ? keyReader(named.shape)(view.keys.elementOf(key).name, input, start) : INVALID;
    if (!named || name === INVALID) return INVALID;
    if (named.set) named.set(object as object, name);
    else (object as Fields)[named.key] = name;
    return object;
  });
}

function entryReader({ kind, index, property, inherited }: Slot, view: DocumentJsonView): Fill {
  const shape = restShape(property) as MapShape;
  const read = view.readerOf(shape.value, inherited);
  return (input, values, key) => {
    const { run, start } = input;
    const attribute = kind === 'attributes' ? view.keys.attributeOf(key) : undefined;
    const name = attribute ? expandedName(attribute) : key;
    values[index] ??= new EntryCollector(shape, run);
    run.enter([property.step as string, name].flat());
    (values[index] as EntryCollector).add(name, read(input), start);
    run.leave();
  };
}
