import {
  type ChoiceShape,
  describeShape,
  INVALID,
  type Input,
  type Model,
  NamedElement,
  oneOf,
  Run,
  type Shape,
} from '@treebind/core';
import { createXmlSurvey, takesAnyElement } from '../layout/layout';
import { rootCandidates, rootChoice, rootOf, substituteAtRoot } from '../layout/root';
import { expandedName } from '../namespaces';
import type { XmlReadOptions } from '../options';
import { XmlScanner } from '../scan/scanner';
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
): unknown {
  if (stated) model.engine(createXmlSurvey)(stated);
  const run = new Run('xml', options);
  const scanner = XmlScanner.open(document, run);
  run.hasLines = hasLines;
  return run.result(() => {
    scanner.toRoot();
    const { element: name, namespace } = scanner;
    const declared = stated ? undefined : model.sources.elements.get(expandedName({ name, namespace }));
    if (declared !== undefined && rootCandidates(model, name, namespace).length === 0) {
      const value = model.engine(createXmlReaders)(model.shapeOf(declared), namespace)(scanner);
      scanner.finish();
      return value === INVALID ? value : new NamedElement(name, value, namespace);
    }
    const expected = stated ?? pickShape(model, scanner);
    const shape =
      options.root === undefined ? substituteAtRoot(expected, scanner.element, scanner.namespace, model) : expected;
    const isChoice = shape.kind === 'choice' && options.root === undefined;
    const read = isChoice
      ? rootChoiceReader(shape, model, scanner, options)
      : model.engine(createXmlReaders)(shape, checkRoot(shape, scanner, options));
    const value = read(scanner);
    scanner.finish();
    return value;
  });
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
      `expected the root element ${expected}, found <${currentName(scanner)}>${hint}`,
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
        `expected the root element ${describeShape(choice)}, found <${currentName(scanner)}>`,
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
  const roots = [...model.sources.classes.values()].map((owner) => rootOf(model.shapeOf(owner), {}));
  const stated = roots.some((root) => root.stated) ? roots.filter((root) => root.stated) : roots;
  const names = new Set(stated.map(({ name = '', namespace }) => `<${expandedName({ name, namespace })}>`));
  return scanner.run.fail('root', `expected the root element ${oneOf([...names])}, found ${found}`, scanner.start);
}
