// Writing the entries of a catch-all property, or of an attribute wildcard.
import { eachRestEntry, restShape } from '@treebind/codec';
import { type MapShape, type Model, quote } from '@treebind/core';
import { isSimple } from '../layout/forms';
import { keyStarter, nameOfKey } from '../layout/keys';
import { type Group, isTaken } from '../layout/layout';
import { entrySlot } from '../layout/rest';
import type { Slot } from '../layout/slots';
import { intern } from '../namespaces';
import { prefixFault, type XmlName } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import type { WriterOf } from './elements';
import { elementsWriter, type WritePart } from './slots';
import { createTextWriters } from './text';

/** The attribute that a key of a catch-all property stands for, if it stands for one. */
function restAttribute(slot: Slot, key: string, value: unknown): XmlName | undefined {
  const shape = (restShape(slot.property) as MapShape).value;
  return key[0] === '@' && (shape.kind === 'unknown' ? typeof value === 'string' : isSimple(shape))
    ? nameOfKey(key.slice(1), '', true)
    : undefined;
}

export function restWriter(slot: Slot, group: Group, model: Model, writerOf: WriterOf): WritePart {
  const write = elementsWriter(entrySlot(slot), [], model, writerOf);
  return (object, printer) => {
    let present = false;
    eachRestEntry(object, slot.property, printer.run, (key, value) => {
      if (restAttribute(slot, key, value)) return;
      const name = nameOfKey(key, slot.inherited, false);
      if (name && isTaken(name, group.children))
        printer.run.report('duplicate', `the element ${quote(key)} is that of a property`);
      else if (write(value, printer, keyStarter(key, slot.inherited))) present = true;
    });
    return present;
  };
}

export function otherAttributesWriter(slot: Slot, group: Group, model: Model): WritePart {
  const shape = (restShape(slot.property) as MapShape).value;
  const writeText = isSimple(shape) ? model.engine(createTextWriters)(shape) : undefined;
  // The elements of a catch-all property report what is wrong with the property as a whole.
  const property = slot.kind === 'rest' ? { ...slot.property, required: false } : slot.property;
  return (object, printer) => {
    const { run } = printer;
    let present = false;
    eachRestEntry(object, property, run, (key, value) => {
      if (slot.kind === 'attributes' && key.startsWith('xmlns:')) return declare(key.slice(6), value, printer);
      const name = slot.kind === 'rest' ? restAttribute(slot, key, value) : nameOfKey(key, '', true);
      if (!name)
        return (
          slot.kind === 'rest' ||
          run.report(
            'unwritable',
            `expected the name of an attribute, such as unit or {urn:x}unit, found ${quote(key)}`,
          )
        );
      if (isTaken(name, group.attributes))
        return run.report('duplicate', `the attribute ${quote(key)} is that of a property`);
      const text = writeText?.(value, printer);
      if (typeof text === 'string') printer.attribute(name, text);
      present = true;
      return true;
    });
    return present;
  };
}

function declare(prefix: string, namespace: unknown, printer: XmlPrinter): void {
  const fault =
    prefixFault(prefix || ':', namespace as string) ?? printer.redeclarationFault(prefix, namespace as string);
  if (fault) printer.run.report('unwritable', fault);
  else printer.declare(prefix, intern(namespace as string));
}
