import { describeShape, type Input, type Model, oneOf, Run, type Shape } from '@treebind/core';
import { createXmlSurvey } from '../layout/layout';
import { rootCandidates, rootOf } from '../layout/root';
import { expandedName } from '../namespaces';
import type { XmlReadOptions } from '../options';
import { XmlScanner } from '../scan/scanner';
import { currentName } from './elements';
import { createXmlReaders } from './readers';

/** Without a shape, the root element picks one among the model's classes. */
export function readXml(model: Model, document: Input, stated: Shape | undefined, options: XmlReadOptions): unknown {
  if (stated) model.engine(createXmlSurvey)(stated);
  const run = new Run('xml', options);
  const scanner = XmlScanner.open(document, run);
  return run.result(() => {
    scanner.toRoot();
    const shape = stated ?? pickShape(model, scanner);
    const value = model.engine(createXmlReaders)(shape, checkRoot(shape, scanner, options))(scanner);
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
