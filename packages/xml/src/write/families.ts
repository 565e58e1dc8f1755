import { type FamilyShape, INVALID, type Model, memberOfValue } from '@treebind/core';
import { TYPE } from '../layout/marks';
import { nameFault } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import type { Write, WriterOf } from './elements';

export function familyWriter(family: FamilyShape, inherited: string, model: Model, writerOf: WriterOf): Write {
  return (value, printer) => {
    const member = memberOfValue(family, value, model, printer.run);
    if (member === INVALID) return printer.discard();
    if (family.style === 'xsi' && member !== family.untagged && member.name !== undefined)
      writeType(member.name, member.shape.xml.namespace ?? inherited, printer);
    return writerOf(member.shape, inherited)(value, printer);
  };
}

export function writeType(name: string, namespace: string, printer: XmlPrinter): void {
  const fault = nameFault(name, namespace);
  if (fault) printer.run.report('unwritable', `for xsi:type, ${fault}; state xml.typeName`);
  else printer.attribute(TYPE, printer.qualify({ name, namespace }, true));
}
