import { type Model, objectOf, Run, type Shape, type TextBuffer } from '@treebind/core';
import { SCHEMA_LOCATION, UNQUALIFIED_SCHEMA_LOCATION } from '../layout/marks';
import { rootChoice, rootOf } from '../layout/root';
import type { XmlEncoding, XmlWriteOptions } from '../options';
import { printDoctype } from '../print/markup';
import { checkedName, type XmlName } from '../print/names';
import { XmlPrinter } from '../print/printer';
import { choiceWriter } from './choices';
import { starterOf } from './elements';
import { writeType } from './families';
import { createXmlWriters } from './writers';

export function writeXml(
  model: Model,
  value: unknown,
  shape: Shape,
  options: XmlWriteOptions,
  encoding?: XmlEncoding,
): TextBuffer {
  const writerOf = model.engine(createXmlWriters);
  const { name, namespace } = rootOf(shape, options);
  const write = writerOf(shape, namespace);
  const run = new Run('xml', options);
  const printer = new XmlPrinter(run, options, encoding);
  const object = objectOf(shape);
  for (const [uri, prefix] of Object.entries(object?.xml.namespaces ?? {})) printer.prefixes.prefer(uri, prefix);
  if (hasUnqualifiedChildren(shape)) printer.prefixes.avoidDefault(namespace);
  printer.beforeRoot = (qualifiedName) =>
    options.doctype && printDoctype({ name: qualifiedName, ...options.doctype }, printer);
  printer.inRootTag = () => {
    for (const [attribute, text] of schemaLocations(options)) printer.attribute(attribute, text);
  };
  run.complete(() => {
    if (shape.kind === 'choice' && options.root === undefined) {
      const slot = rootChoice({ ...shape, text: false }, namespace, model);
      return (
        choiceWriter(slot, [], model, writerOf)(value, printer, starterOf(undefined)) ||
        run.fail('root', 'there is no root element to write')
      );
    }
    printer.start(
      checkedName(
        name ?? run.fail('root', 'this value cannot tell its root element; name it with the root option'),
        namespace,
        run,
      ),
    );
    // The element of an ancestor does not tell a reader that this is a subtype.
    const typeName =
      shape.kind === 'family'
        ? shape.style === 'xsi' &&
          shape.untagged?.class === shape.class &&
          Object(value).constructor === shape.class &&
          shape.untagged.name
        : object?.xml.typeName;
    if (
      object?.xml.isDerived &&
      typeName &&
      (!object.xml.ownsRoot || name !== (object.xml.root ?? object.xml.defaultRoot))
    )
      writeType(typeName, object.xml.namespace ?? namespace, printer);
    write(value, printer);
    return printer.end();
  });
  return printer.finish();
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
