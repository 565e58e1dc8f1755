import { type Model, Run, type Shape, type TextBuffer, wireShape } from '@treebind/core';
import { rootOf } from '../layout/root';
import type { XmlWriteOptions } from '../options';
import { checkedName } from '../print/names';
import { XmlPrinter } from '../print/printer';
import { createXmlWriters } from './writers';

export function writeXml(model: Model, value: unknown, shape: Shape, options: XmlWriteOptions): TextBuffer {
  const { name, namespace } = rootOf(shape, options);
  const write = model.engine(createXmlWriters)(shape, namespace);
  const run = new Run('xml', options);
  const printer = new XmlPrinter(run, options);
  if (name === undefined)
    return run.fail('root', 'this value cannot tell its root element; name it with the root option');
  const root = checkedName(name, namespace, run);
  if (hasUnqualifiedChildren(shape)) printer.prefixes.avoidDefault(namespace);
  run.complete(() => {
    printer.start(root);
    write(value, printer);
    printer.end();
  });
  return printer.finish();
}

/** Under a default namespace, each of them would have to undo it. */
function hasUnqualifiedChildren(shape: Shape): boolean {
  const wire = wireShape(shape);
  return (
    wire.kind === 'object' &&
    wire.properties.some(
      ({ xml }) => (xml.as ?? 'element') === 'element' && (xml.namespace ?? xml.classNamespace) === '',
    )
  );
}
