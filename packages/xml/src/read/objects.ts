import { assembler, describeShape, type ObjectShape } from '@treebind/core';
import { layoutOf } from '../layout/layout';
import { isNil, type Read, type ReaderOf, refuseNil } from './elements';
import { groupReader } from './groups';
import { absenceOf, finisher } from './slots';

export function objectReader(shape: ObjectShape, inherited: string, readerOf: ReaderOf): Read {
  const { own, slots } = layoutOf(shape, inherited);
  const fill = groupReader(own, readerOf);
  const assemble = assembler(
    shape,
    slots.map((slot) => (slot.property.xml.reads ? absenceOf(slot) : undefined)),
  );
  const unfinished = slots.flatMap((slot) => {
    const finish = slot.property.xml.reads ? finisher(slot) : undefined;
    return finish ? [{ index: slot.index, finish }] : [];
  });
  return (scanner) => {
    if (isNil(scanner)) return refuseNil(scanner, describeShape(shape));
    const { run, start } = scanner;
    const values = new Array<unknown>(slots.length);
    fill(scanner, values);
    for (let at = 0; at < unfinished.length; at++) {
      const { index, finish } = unfinished[at];
      values[index] = finish(values[index], run, start);
    }
    return assemble(values, run, start);
  };
}
