import { afterReading } from '@treebind/codec';
import {
  type ChoiceShape,
  describeShape,
  INVALID,
  type Input,
  type Model,
  NamedElement,
  objectOf,
  oneOf,
  type QName,
  Run,
  type Shape,
  suggest,
} from '@treebind/core';
import { createXmlSurvey, takesAnyElement } from '../layout/layout';
import { declaredShape, ownClasses, rootCandidates, rootChoice, rootOf, substituteAtRoot } from '../layout/root';
import { expandedName } from '../namespaces';
import type { XmlReadOptions } from '../options';
import { htmlHint } from '../scan/hints';
import { XmlScanner } from '../scan/scanner';
import { WatchedScanner } from '../watch/scanner';
import { watchFor } from '../watch/watcher';
import { nodeReader, optionReaders } from './choices';
import { currentName, type Read } from './elements';
import { createXmlReaders } from './readers';

/** Without a shape, the root element picks one among the model's classes. */
export function readXml(
  model: Model,
  document: Input,
  stated: Shape | undefined,
  options: XmlReadOptions,
  hasLines = true,
  open = XmlScanner.open,
): unknown {
  if (stated) model.engine(createXmlSurvey)(stated);
  const run = new Run('xml', options);
  const scanner = open(document, run, mayBeWatched(model, stated, run) ? WatchedScanner : XmlScanner);
  run.hasLines = hasLines;
  return run.result(() => {
    scanner.toRoot();
    const value = readElement(model, stated, scanner, options);
    scanner.finish();
    return value;
  });
}

export function mayBeWatched(model: Model, stated: Shape | undefined, { validates, options }: Run): boolean {
  return (
    validates &&
    Boolean(
      (options as XmlReadOptions).schema ??
        (stated && objectOf(stated)?.schemaType) ??
        model.sources.schemaElements.size,
    )
  );
}

/** Reads the root, or an item of a stream inside its `holders`. The caller chose an item's name, which need not be its type's own. */
export function readElement(
  model: Model,
  stated: Shape | undefined,
  scanner: XmlScanner,
  options: XmlReadOptions,
  holders?: readonly QName[],
): unknown {
  const root = { name: scanner.element, namespace: scanner.namespace };
  const { shape, read } = stated
    ? statedRoot(stated, model, scanner, options, holders !== undefined)
    : pickedRoot(model, scanner, options);
  const watch = scanner instanceof WatchedScanner && watchFor(model, shape, root, options, { holders });
  if (watch) (scanner as WatchedScanner).watchWith(watch);
  const value = read(scanner);
  if (!watch || options.into) afterReading(model, shape, value, scanner.run);
  return value;
}

interface RootReader {
  readonly shape: Shape;
  readonly read: Read;
}

function statedRoot(
  expected: Shape,
  model: Model,
  scanner: XmlScanner,
  options: XmlReadOptions,
  isItem = false,
): RootReader {
  const shape =
    options.root === undefined ? substituteAtRoot(expected, scanner.element, scanner.namespace, model) : expected;
  if (shape.kind === 'choice' && options.root === undefined)
    return {
      shape,
      read: rootChoiceReader(shape, model, scanner, isItem ? { namespace: scanner.namespace } : options),
    };
  // A schema's type may be that of several elements, and the schema says which.
  const isFree = isItem || (objectOf(shape)?.schemaType && options.root === undefined && scanner.run.validates);
  return {
    shape,
    read: model.engine(createXmlReaders)(shape, isFree ? scanner.namespace : checkRoot(shape, scanner, options)),
  };
}

function pickedRoot(model: Model, scanner: XmlScanner, options: XmlReadOptions): RootReader {
  const { element: name, namespace } = scanner;
  const { schemaElements } = model.sources;
  const key = expandedName({ name, namespace });
  const shape = declaredShape(model, key);
  if (shape === undefined || (!schemaElements.has(key) && rootCandidates(model, name, namespace).length > 0))
    return statedRoot(pickShape(model, scanner), model, scanner, options);
  const read: Read = () => {
    const value = model.engine(createXmlReaders)(shape, namespace)(scanner);
    const own = schemaElements.has(key) && objectOf(shape)?.class && value ? model.shapeOfValue(value) : undefined;
    const tellsElement = own && rootOf(own, {}).stated === name && rootOf(own, {}).namespace === namespace;
    return value === INVALID || tellsElement ? value : new NamedElement(name, value, namespace);
  };
  return { shape, read };
}

/** Gives the namespace for classes that state none. */
function checkRoot(shape: Shape, scanner: XmlScanner, options: XmlReadOptions): string {
  const { stated, namespace, bindsChildren } = rootOf(shape, options);
  const needsNamespace = bindsChildren || stated !== undefined || options.namespace !== undefined;
  const name = stated ?? scanner.element;
  if (name !== scanner.element || (needsNamespace && namespace !== scanner.namespace)) {
    const hint =
      namespace === '' && name === scanner.element
        ? '; state the namespace on the class or with the namespace option'
        : '';
    const expected = `<${expandedName({ name, namespace })}>${namespace === '' && scanner.namespace !== '' ? ' in no namespace' : ''}`;
    scanner.run.fail(
      'root',
      `expected the root element ${expected}, found <${currentName(scanner)}>${htmlHint(scanner.run) || hint}`,
      scanner.start,
    );
  }
  return namespace;
}

function rootChoiceReader(
  choice: ChoiceShape,
  model: Model,
  scanner: XmlScanner,
  { namespace = '' }: XmlReadOptions,
): Read {
  const slot = rootChoice(choice, namespace, model);
  const at = slot.readSteps.findIndex((steps) =>
    steps.some(
      ({ name, where }) =>
        scanner.is(name.name, name.namespace) && (!where || scanner.attributes.claim(where.name, where.value)),
    ),
  );
  if (at >= 0) return optionReaders(slot, model.engine(createXmlReaders))[at];
  return takesAnyElement(slot)
    ? nodeReader
    : scanner.run.fail(
        'root',
        `expected the root element ${describeShape(choice)}, found <${currentName(scanner)}>${htmlHint(scanner.run)}`,
        scanner.start,
      );
}

function pickShape(model: Model, scanner: XmlScanner): Shape {
  const candidates = rootCandidates(model, scanner.element, scanner.namespace);
  if (candidates.length === 1) return candidates[0];
  const found = `<${currentName(scanner)}>`;
  if (candidates.length > 1)
    scanner.run.fail(
      'root',
      `the root element ${found} could be ${oneOf(candidates.map(describeShape))}; state the type`,
      scanner.start,
    );
  const roots = ownClasses(model).map((owner) => rootOf(model.shapeOf(owner), {}));
  const stated = roots.some((root) => root.stated) ? roots.filter((root) => root.stated) : roots;
  const names = [
    ...new Set([
      ...stated.map(({ name = '', namespace }) => expandedName({ name, namespace })),
      ...model.sources.elements.keys(),
    ]),
  ];
  return scanner.run.fail(
    'root',
    `expected the root element ${oneOf(names.map((name) => `<${name}>`))}, found ${found}${htmlHint(scanner.run) || suggest(currentName(scanner), names.length > 12 ? names : [])}`,
    scanner.start,
  );
}
