import {
  describeShape,
  type Fields,
  isLocalName,
  isPlainObject,
  isSet,
  type Model,
  scalars,
  UNKNOWN,
  wireShape,
} from '@treebind/core';
import { isBlank } from '../characters';
import { AS, KEY, TYPE } from '../layout/marks';
import { XSD_NAMESPACE } from '../namespaces';
import { nameFault, type XmlName, xmlName } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import { mismatch, type Write, type WriterOf, writeNil } from './elements';

/** Writes values by what they are, with the marks that `readUntyped` needs to tell them again. */
export class UntypedWriter {
  private readonly model: Model;
  private readonly inherited: string;
  private readonly writerOf: WriterOf;

  constructor(model: Model, inherited: string, writerOf: WriterOf) {
    this.model = model;
    this.inherited = inherited;
    this.writerOf = writerOf;
  }

  readonly write: Write = (value, printer) => {
    if (value === undefined || value === null) return writeNil(printer);
    const shape = this.model.shapeOfValue(value);
    if (!shape) return mismatch(printer, describeShape(UNKNOWN), value);
    if (shape.kind === 'record') return this.writeFields(value as Fields, printer);
    if (shape.kind === 'array' || shape.kind === 'set') return this.writeItems(value as Iterable<unknown>, printer);
    const wire = wireShape(shape);
    if (wire.kind === 'scalar' && wire !== scalars.string)
      printer.attribute(TYPE, printer.qualify({ namespace: XSD_NAMESPACE, name: wire.schemaType }));
    return this.writerOf(shape, this.inherited)(value, printer);
  };

  /** Writes a value as elements of one name: a list as one for each item, where it can be told again. */
  writeAs(name: XmlName, value: unknown, printer: XmlPrinter, key?: string): void {
    const items = Array.isArray(value) || isSet(value) ? [...value] : [];
    const repeats = items.length > 1 || (items.length === 1 && !needsMark(items[0]));
    if (repeats) printer.ancestors.push(value as object);
    for (const [index, item] of (repeats ? items : [value]).entries()) {
      if (repeats) printer.run.enter(index);
      printer.start(name);
      if (key !== undefined) printer.attribute(KEY, key);
      if (repeats && items.length === 1) printer.attribute(AS, 'item');
      this.write(item, printer);
      printer.end();
      if (repeats) printer.run.leave();
    }
    if (repeats) printer.ancestors.pop();
  }

  private writeItems(items: Iterable<unknown>, printer: XmlPrinter): void {
    const name = xmlName('item', this.inherited);
    let index = 0;
    printer.attribute(AS, 'array');
    printer.ancestors.push(items);
    for (const item of items) {
      printer.run.enter(index++);
      printer.start(name);
      this.write(item, printer);
      printer.end();
      printer.run.leave();
    }
    printer.ancestors.pop();
  }

  private writeFields(object: Fields, printer: XmlPrinter): void {
    const fields = definedFields(object);
    if (fields.every(isText)) printer.attribute(AS, 'object');
    printer.ancestors.push(object);
    for (const field of [...fields.filter(isAttribute), ...fields.filter((field) => !isAttribute(field))]) {
      const [key, value] = field;
      printer.run.enter(key);
      if (isAttribute(field)) printer.attribute(xmlName(key.slice(1), ''), value as string);
      else if (isText(field)) printer.text(value as string);
      else if (isLocalName(key)) this.writeAs(xmlName(key, this.inherited), value, printer);
      else this.writeAs(xmlName('entry', this.inherited), value, printer, key);
      printer.run.leave();
    }
    printer.ancestors.pop();
  }
}

function definedFields(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function isAttribute([key, value]: [string, unknown]): boolean {
  return key[0] === '@' && typeof value === 'string' && !nameFault(key.slice(1), '', true);
}

function isText([key, value]: [string, unknown]): boolean {
  return key === '#text' && typeof value === 'string' && !isBlank(value);
}

/** Whether a value's element has the `as` attribute for a reason of its own. */
function needsMark(value: unknown): boolean {
  return Array.isArray(value) || isSet(value) || (isPlainObject(value) && definedFields(value).every(isText));
}
