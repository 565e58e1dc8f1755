import { afterWriting, beforeWriting, eachRestEntry, restShape } from '@treebind/codec';
import {
  bareValue,
  type ChoiceShape,
  describeShape,
  INVALID,
  isLayer,
  itemsOf,
  type MapShape,
  type ObjectShape,
  optionOfValue,
  quote,
  type Run,
  type Step,
  takeValue,
  UNKNOWN,
  type XmlElementNode,
} from '@treebind/core';
import { createKeyWriters, type JsonOutput, mismatch, type Write } from '@treebind/json';
import { outward } from '@treebind/validator';
import { type Group, layoutOf, nameOfKey, type Slot } from '@treebind/xml';
import { type Emit, Members } from './members';
import { nodeToData } from './nodes';
import { asWords, checkKeys, keysOf, soleContent, soleText } from './outline';
import type { DocumentJsonView } from './view';

/** Adds what an object has for a node. Tells whether it has anything, be it only an empty list. */
type Gather = (object: object, members: Members, output: JsonOutput) => boolean;

/** `type` is the key and the name of a subtype. */
export function objectWriter(
  shape: ObjectShape,
  inherited: string,
  view: DocumentJsonView,
  type?: readonly [string, string],
): Write {
  const { own } = layoutOf(shape, inherited, view.model);
  const gather = groupGatherer(own, shape.name, view, type?.[0]);
  const isText = soleText(own) !== undefined && !type;
  const variants = new WeakMap<ObjectShape, Write>();
  return (value, output) => {
    const actual = view.model.shapeOfInstance(shape, value);
    if (!actual) return mismatch(output, describeShape(shape), value);
    if (actual !== shape && (!type || actual.kind !== 'object')) return view.writerOf(actual, inherited)(value, output);
    if (actual !== shape && actual.kind === 'object') {
      if (!variants.has(actual)) variants.set(actual, objectWriter(actual, inherited, view, type));
      return variants.get(actual)?.(value, output);
    }
    const { run, ancestors } = output;
    const members = new Members(run);
    ancestors.push(value as object);
    beforeWriting(shape, value as object, run);
    if (type) members.set(type[0], () => output.string(type[1]));
    gather(value as object, members, output);
    members.write(output, isText);
    afterWriting(shape, value as object, run);
    return ancestors.pop();
  };
}

function groupGatherer(group: Group, name: string, view: DocumentJsonView, typeKey?: string): Gather {
  checkKeys(group, name, view, typeKey);
  const parts = [...group.attributes, ...group.children].flatMap((node) => {
    if (node.kind === 'group') return [wrapperGatherer(node, name, view)];
    if (!node.property.writes || node.kind === 'name') return [];
    return [
      node.kind === 'rest' || node.kind === 'attributes' ? entriesGatherer(node, view) : slotGatherer(node, view),
    ];
  });
  return (object, members, output) => parts.filter((gather) => gather(object, members, output)).length > 0;
}

function wrapperGatherer(group: Group, name: string, view: DocumentJsonView): Gather {
  const [[key], gather, sole] = [keysOf(group, view), groupGatherer(group, name, view), soleContent(group, view)];
  return (object, members, output) => {
    const inner = new Members(output.run);
    if (!gather(object, inner, output) || (sole && inner.isEmpty)) return false;
    members.set(key, () => inner.write(output, sole !== undefined));
    return true;
  };
}

/** What is written later, at its own path. */
function at(steps: readonly Step[], write: Write, value: unknown, output: JsonOutput): Emit {
  return () => {
    for (const step of steps) output.run.enter(step);
    write(value, output);
    for (const _ of steps) output.run.leave();
  };
}

function slotGatherer(slot: Slot, view: DocumentJsonView): Gather {
  const { property, repetition, kind } = slot;
  const [key] = keysOf(slot, view);
  const list = asWords(slot);
  const spread = spreader(list ?? slot);
  const writeWord = list && view.model.engine(createKeyWriters)(list.item);
  const place = kind === 'choice' || kind === 'named' ? itemPlacer(slot, view) : undefined;
  const write = kind === 'choice' || list ? undefined : view.writerOf(slot.item, slot.inherited);

  function add(value: unknown, members: Members, output: JsonOutput): void {
    const items = spread(value, output.run);
    if (items === INVALID) return;
    if (items === null) {
      if (!place) members.set(key, () => output.null());
    } else if (writeWord) {
      const text = items.map((item) => writeWord(item, output)).filter((word) => typeof word === 'string');
      if (text.some((word) => !/^\S+$/.test(word)))
        output.run.report('unwritable', 'a space-separated list cannot hold white space or empty text');
      members.set(key, () => output.string(text.join(' ')));
    } else {
      if (repetition && !place && (items.length > 0 || view.options.emptyCollections !== false)) members.list(key);
      for (const [index, item] of items.entries()) {
        const steps = repetition ? [property.step, index] : [property.step];
        const placed = place ? place(item, output) : { key, write: write as Write, value: item, isListed: false };
        if (placed)
          members[repetition || placed.isListed ? 'append' : 'set'](
            placed.key,
            at(steps, placed.write, placed.value, output),
          );
      }
    }
  }

  return (object, members, output) => {
    output.run.enter(property.step);
    const value = takeValue(object, property, output.run);
    if (value !== undefined) add(value, members, output);
    output.run.leave();
    return value !== undefined;
  };
}

/** From the value of a property to the values of its elements; null where it is none. */
function spreader({ repetition }: Slot): (value: unknown, run: Run) => readonly unknown[] | null | typeof INVALID {
  const passes = repetition?.wrappers.map((wrapper) => (isLayer(wrapper) ? outward(wrapper) : undefined)) ?? [];
  return (given, run) => {
    let value = given;
    for (const pass of passes) {
      if (!pass && (value === null || value === undefined)) return null;
      if (pass && value !== INVALID) value = pass(value, run);
    }
    return value === INVALID ? value : repetition ? itemsOf(repetition.list, value, run) : [value];
  };
}

interface Placed {
  readonly key: string;
  readonly write: Write;
  readonly value: unknown;
  /** Whether it stands in an array even where it is alone. */
  readonly isListed: boolean;
}

/** Finds the key of an element whose name depends on its value. */
function itemPlacer(slot: Slot, view: DocumentJsonView): (item: unknown, output: JsonOutput) => Placed | undefined {
  const { inherited } = slot;
  if (slot.kind === 'named') {
    const named = (slot.item as ObjectShape).properties.filter(({ xml }) => xml.isName)[0];
    return (value, output) => {
      const own = typeof value === 'object' && value !== null ? takeValue(value, named, output.run) : undefined;
      const key = view.model.engine(createKeyWriters)(named.shape)(own, output);
      return typeof key === 'string'
        ? { key, write: view.writerOf(slot.item, inherited), value, isListed: false }
        : undefined;
    };
  }
  const choice = slot.choice as ChoiceShape;
  const [keys, writeData] = [keysOf(slot, view), view.writerOf(UNKNOWN, inherited)];
  return (value, { run }) => {
    const option = value === null && slot.item.kind === 'maybe' ? INVALID : optionOfValue(choice, value, run);
    if (option === INVALID) return undefined;
    if (option === 'text') return { key: view.keys.text, write: writeData, value, isListed: false };
    if (option === 'node')
      return {
        key: view.keys.element(value as XmlElementNode),
        write: writeData,
        value: nodeToData(value as XmlElementNode, view.keys),
        isListed: true,
      };
    return {
      key: keys[option],
      write: view.writerOf(choice.options[option].property.shape, inherited),
      value: bareValue(value),
      isListed: choice.any !== undefined,
    };
  };
}

function entriesGatherer({ kind, property, inherited }: Slot, view: DocumentJsonView): Gather {
  const write = view.writerOf((restShape(property) as MapShape).value, inherited);
  return (object, members, output) => {
    let present = false;
    eachRestEntry(object, property, output.run, (key, value) => {
      const name = kind === 'attributes' && !key.startsWith('xmlns:') ? nameOfKey(key, '', true) : undefined;
      if (kind === 'attributes' && !name && !key.startsWith('xmlns:'))
        output.run.report('unwritable', `expected the name of an attribute, found ${quote(key)}`);
      if (kind === 'attributes' && !name) return;
      members.set(name ? view.keys.attribute(name) : key, at([property.step, key], write, value, output));
      present = true;
    });
    return present;
  };
}
