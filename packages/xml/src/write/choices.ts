// Elements whose names depend on their values.

import {
  bareValue,
  type ChoiceShape,
  describeShape,
  INVALID,
  type Model,
  type ObjectShape,
  optionOfValue,
  type Property,
  type QName,
  takeValue,
  type XmlElementNode,
} from '@treebind/core';
import { type Group, isTaken } from '../layout/layout';
import type { Slot } from '../layout/slots';
import { expandedName } from '../namespaces';
import { printNode } from '../nodes/print';
import { nameFault, xmlName } from '../print/names';
import { starterOf, type WriterOf } from './elements';
import { contentWriter } from './scalars';
import type { WriteValue } from './slots';
import { createTextWriters } from './text';

/** What else the parent element holds. */
export type Siblings = Group['children'];

function takenFault(name: Readonly<QName>, siblings: Siblings): string | undefined {
  return isTaken(name, siblings)
    ? `the element <${expandedName(name)}> would be read back by a mapping of its own`
    : undefined;
}

export function choiceWriter(
  { choice: shape, steps, inherited, item }: Slot,
  siblings: Siblings,
  model: Model,
  writerOf: WriterOf,
): WriteValue {
  const choice = shape as ChoiceShape;
  const starts = steps.map(starterOf);
  const writers = choice.options.map(({ property }) =>
    contentWriter(property.shape, property.xml, inherited, model, writerOf),
  );
  return (value, printer) => {
    if (value === null && item.kind === 'maybe') return false;
    const option = optionOfValue(choice, value, printer.run);
    const fault = option === 'node' && takenFault(value as XmlElementNode, siblings);
    if (fault) printer.run.report('unwritable', fault);
    else if (option === 'text') printer.text(value as string);
    else if (option === 'node') printNode(value as XmlElementNode, printer);
    else if (option !== INVALID) {
      starts[option](printer);
      writers[option](bareValue(value), printer);
      printer.end();
    }
    return option !== INVALID;
  };
}

export function namedWriter(
  { item, inherited, property }: Slot,
  siblings: Siblings,
  model: Model,
  writerOf: WriterOf,
): WriteValue {
  const named = (item as ObjectShape).properties.find(({ xml }) => xml.isName) as Property;
  const [writeName, write] = [model.engine(createTextWriters)(named.shape), writerOf(item, inherited)];
  const namespace = property.xml.namespace ?? inherited;
  return (value, printer) => {
    const { run } = printer;
    if (typeof value !== 'object' || value === null) return !run.mismatch(describeShape(item), value);
    run.enter(named.step);
    const own = takeValue(value, named, run);
    const name =
      own === undefined && named.required && run.validates
        ? INVALID
        : own === undefined
          ? own
          : writeName(own, printer);
    const fault =
      name !== INVALID && (nameFault(name, namespace) ?? takenFault({ name: name as string, namespace }, siblings));
    if (fault) run.report('unwritable', fault);
    run.leave();
    if (fault || typeof name !== 'string') return false;
    printer.start(xmlName(name, namespace));
    write(value, printer);
    printer.end();
    return true;
  };
}
