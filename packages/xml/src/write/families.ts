import {
  childShapes,
  type FamilyShape,
  INVALID,
  type Model,
  memberOfValue,
  type ObjectShape,
  type Shape,
  wireShape,
} from '@treebind/core';
import { TYPE } from '../layout/marks';
import { nameFault } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import type { Write, WriterOf } from './elements';

export function familyWriter(family: FamilyShape, inherited: string, model: Model, writerOf: WriterOf): Write {
  return (value, printer) => {
    const member = memberOfValue(family, value, model, printer.run);
    if (member === INVALID) return printer.discard();
    if (family.style === 'xsi' && member !== family.untagged && member.name !== undefined)
      writeType(member.name, member.shape, inherited, printer);
    return writerOf(member.shape, inherited)(value, printer);
  };
}

export function writeType(
  name: string,
  { xml, properties }: ObjectShape,
  inherited: string,
  printer: XmlPrinter,
): void {
  const { namespace = inherited } = xml;
  const fault = nameFault(name, namespace);
  // A qualified name in no namespace needs the default namespace out of its way.
  const mayUseDefault = !properties.some(
    ({ shape, xml: { as } }) => (as === 'attribute' || as === 'text') && holdsNames(shape),
  );
  if (fault) printer.run.report('unwritable', `for xsi:type, ${fault}; state xml.typeName`);
  else printer.attribute(TYPE, printer.qualify({ name, namespace }, mayUseDefault));
}

function holdsNames(shape: Shape): boolean {
  const wire = wireShape(shape);
  return wire.kind === 'scalar' ? wire.name === 'qname' : childShapes(wire).some(holdsNames);
}
