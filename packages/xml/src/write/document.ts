import {
  inView,
  type Model,
  NamedElement,
  objectOf,
  type QName,
  Run,
  type Shape,
  type TextBuffer,
} from '@treebind/core';
import { checkSchemaObjects } from '@treebind/validator';
import { SCHEMA_LOCATION, UNQUALIFIED_SCHEMA_LOCATION } from '../layout/marks';
import { declaredShape, rootChoice, rootOf } from '../layout/root';
import { expandedName } from '../namespaces';
import type { XmlEncoding, XmlWriteOptions } from '../options';
import { printDoctype } from '../print/markup';
import { checkedName, type XmlName } from '../print/names';
import { XmlPrinter } from '../print/printer';
import { WatchedPrinter } from '../watch/printer';
import { type Standing, watchFor } from '../watch/watcher';
import { choiceWriter } from './choices';
import { starterOf } from './elements';
import { writeType } from './families';
import { createXmlWriters } from './writers';

/** Gives a subclass to write with, for a caller that follows what is written. */
export type ExtendPrinter = <Kind extends typeof XmlPrinter>(Base: Kind) => Kind;

interface Setup {
  readonly encoding?: XmlEncoding;
  readonly extend?: ExtendPrinter;
  readonly standing?: Standing;
}

export function writeXml(
  model: Model,
  value: unknown,
  type: Shape | undefined,
  options: XmlWriteOptions,
  encoding?: XmlEncoding,
  extend?: ExtendPrinter,
): TextBuffer {
  const run = new Run('xml', options);
  const { printer, print } = prepareDocument(model, value, type, options, run, { encoding, extend });
  run.complete(() => print(value));
  return printer.finish();
}

/** Reports what writing a value would, and keeps no text. */
export function checkAsXml(
  model: Model,
  value: unknown,
  type: Shape | undefined,
  options: XmlWriteOptions,
  run: Run,
): void {
  const standing = { isNameless: !(value instanceof NamedElement) };
  const { printer, print } = prepareDocument(model, value, type, { ...options, fragment: true }, run, { standing });
  print(value);
  printer.buffer.release();
}

/** The value of a document, its shape, and the options with its root element. */
function documentOf(
  model: Model,
  given: unknown,
  type: Shape | undefined,
  options: XmlWriteOptions,
): [unknown, Shape, XmlWriteOptions] {
  if (!(given instanceof NamedElement) || type?.kind === 'choice')
    return [given, type ?? model.shapeToWrite(given), options];
  return [
    given.value,
    type ?? declaredShape(model, expandedName(given)) ?? model.shapeToWrite(given.value),
    { ...options, root: given.name, namespace: given.namespace },
  ];
}

/** `print` takes the given value, or another that is of the same shape and no `NamedElement`. */
export function prepareDocument(
  model: Model,
  given: unknown,
  type: Shape | undefined,
  stated: XmlWriteOptions,
  run: Run,
  { encoding, extend = (Base) => Base, standing }: Setup,
): { printer: XmlPrinter; print: (value: unknown) => void } {
  const [first, whole, options] = documentOf(model, given, type, stated);
  const shape = type ? whole : inView(whole, options.view);
  const writerOf = model.engine(createXmlWriters);
  const { name, namespace } = rootOf(shape, options);
  const write = writerOf(shape, namespace);
  const watch = run.validates ? watchFor(model, shape, { name: name ?? '', namespace }, options, standing) : undefined;
  const printer = watch
    ? new (extend(WatchedPrinter))(run, options, encoding).watchWith(watch)
    : new (extend(XmlPrinter))(run, options, encoding);
  const object = objectOf(shape);
  for (const [uri, prefix] of Object.entries(object?.xml.namespaces ?? {})) printer.prefixes.prefer(uri, prefix);
  if (hasUnqualifiedChildren(shape)) printer.prefixes.avoidDefault(namespace);
  printer.beforeRoot = (qualifiedName) =>
    options.doctype && printDoctype({ name: qualifiedName, ...options.doctype }, printer);
  printer.inRootTag = () => {
    for (const [attribute, text] of schemaLocations(options)) printer.attribute(attribute, text);
  };
  let root: XmlName | undefined;
  const print = (item: unknown): unknown => {
    const value = item === given ? first : item;
    if (shape.kind === 'choice' && options.root === undefined) {
      const slot = rootChoice({ ...shape, text: false }, namespace, model);
      return (
        choiceWriter(slot, [], model, writerOf)(value, printer, starterOf(undefined)) ||
        run.fail('root', 'there is no root element to write')
      );
    }
    root ??= checkedName(
      name ?? run.fail('root', 'this value cannot tell its root element; name it with the root option'),
      namespace,
      run,
    );
    printer.start(root);
    const typeName = rootTypeName(model, shape, value, { name: name as string, namespace });
    if (object && typeName) writeType(typeName, object, namespace, printer);
    write(value, printer);
    if (!watch) checkSchemaObjects(model, shape, value, run);
    return void printer.end();
  };
  return { printer, print };
}

/** The element of an ancestor does not tell a reader that this is a subtype. */
function rootTypeName(model: Model, shape: Shape, value: unknown, root: QName): string | false | undefined {
  const object = objectOf(shape);
  if (!object?.xml.isDerived || (object.xml.ownsRoot && root.name === (object.xml.root ?? object.xml.defaultRoot)))
    return undefined;
  const declared = declaredShape(model, expandedName(root));
  if (declared && objectOf(declared)?.class === object.class) return undefined;
  if (shape.kind !== 'family') return object.xml.typeName;
  return (
    shape.style === 'xsi' &&
    shape.untagged?.class === shape.class &&
    Object(value).constructor === shape.class &&
    shape.untagged.name
  );
}

/** Under a default namespace, each of them would have to undo it. */
function hasUnqualifiedChildren(shape: Shape): boolean {
  const properties = objectOf(shape)?.properties ?? [];
  return properties.some(
    ({ xml }) =>
      (xml.as ?? 'element') === 'element' &&
      (xml.namespace ?? (xml.elementForm === 'unqualified' ? '' : xml.classNamespace)) === '',
  );
}

function schemaLocations({ schemaLocation = {} }: XmlWriteOptions): [XmlName, string][] {
  const { '': unqualified, ...qualified } = schemaLocation;
  const pairs = Object.entries(qualified).map(([uri, location]) => `${uri} ${location.replaceAll(' ', '%20')}`);
  const attributes: [XmlName, string][] = [
    [SCHEMA_LOCATION, pairs.join(' ')],
    [UNQUALIFIED_SCHEMA_LOCATION, unqualified],
  ];
  return attributes.filter(([, text]) => text);
}
