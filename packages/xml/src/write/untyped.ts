import {
  describeShape,
  type Fields,
  isPlainObject,
  isSet,
  type Model,
  scalars,
  UNKNOWN,
  wireShape,
} from '@treebind/core';
import { isBlank } from '../characters';
import { keyStarter, nameOfKey } from '../layout/keys';
import { AS, TYPE } from '../layout/marks';
import { XSD_NAMESPACE } from '../namespaces';
import { type XmlName, xmlName } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import { mismatch, type Start, type Write, type WriterOf, writeNil } from './elements';

type Field = [key: string, value: unknown];

/** Writes values by what they are, with the marks that `readUntyped` needs to tell them again. Children take their parent's namespace. */
export class UntypedWriter {
  private readonly model: Model;
  private readonly writerOf: WriterOf;
  private readonly inherited: string;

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
    if (wire.kind === 'scalar' && wire.schemaType !== scalars.string.schemaType)
      printer.attribute(TYPE, printer.qualify({ namespace: XSD_NAMESPACE, name: wire.schemaType }));
    return this.writerOf(shape, this.inherited)(value, printer);
  };

  /** Writes a value as elements of one name: a list as one for each item, where it can be told again. */
  writeAs(start: Start, value: unknown, printer: XmlPrinter): void {
    const items = Array.isArray(value) || isSet(value) ? [...value] : [];
    const repeats = items.length > 1 || (items.length === 1 && !needsMark(items[0]));
    if (repeats) printer.ancestors.push(value as object);
    for (const [index, item] of (repeats ? items : [value]).entries()) {
      if (repeats) printer.run.enter(index);
      start(printer);
      if (repeats && items.length === 1) printer.attribute(AS, 'item');
      this.write(item, printer);
      printer.end();
      if (repeats) printer.run.leave();
    }
    if (repeats) printer.ancestors.pop();
  }

  private writeItems(items: Iterable<unknown>, printer: XmlPrinter): void {
    const name = xmlName('item', printer.namespace);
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
    const omitsNull = (this.model.options.xml?.nulls ?? this.model.options.nulls) === 'omit';
    const fields = definedFields(object).filter(([, value]) => value !== null || !omitsNull);
    const { namespace } = printer;
    if (fields.every(isText)) printer.imply(AS, 'object');
    printer.ancestors.push(object);
    for (const field of [...fields.filter(attributeOf), ...fields.filter((field) => !attributeOf(field))]) {
      const [key, value] = field;
      const attribute = attributeOf(field);
      printer.run.enter(key);
      if (attribute) printer.attribute(attribute, value as string);
      else if (isText(field)) printer.text(value as string);
      else this.writeAs(keyStarter(key, namespace), value, printer);
      printer.run.leave();
    }
    printer.ancestors.pop();
  }
}

function definedFields(object: object): Field[] {
  return Object.entries(object).filter(([, value]) => value !== undefined);
}

function attributeOf([key, value]: Field): XmlName | undefined {
  return key[0] === '@' && typeof value === 'string' ? nameOfKey(key.slice(1), '', true) : undefined;
}

function isText([key, value]: Field): boolean {
  return key === '#text' && typeof value === 'string' && !isBlank(value);
}

/** Whether a value's element may have the `as` attribute for a reason of its own. */
function needsMark(value: unknown): boolean {
  if (Array.isArray(value) || isSet(value)) return true;
  return isPlainObject(value)
    ? definedFields(value).every((field) => isText(field) || field[1] === null)
    : typeof (value as Fields | null)?.toJSON === 'function' && !scalars.date.is(value);
}
