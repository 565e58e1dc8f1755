import { Assembler } from '@treebind/codec';
import { describeShape, type Model, type ObjectShape } from '@treebind/core';
import { isTaken, layoutOf } from '../layout/layout';
import { NIL } from '../layout/marks';
import { isNil, type Read, type ReaderOf, refuseNil } from './elements';
import { groupReader } from './groups';
import { absenceOf, finisher } from './slots';

export function objectReader(shape: ObjectShape, inherited: string, model: Model, readerOf: ReaderOf): Read {
  const { own, readers } = layoutOf(shape, inherited, model);
  const fill = groupReader(own, readerOf);
  const assembler = new Assembler(
    shape,
    readers.map((slot) => slot && absenceOf(slot)),
  );
  const unfinished = readers.flatMap((slot, index) => {
    const finish = slot && finisher(slot);
    return finish ? [{ index, finish }] : [];
  });
  const mapsNil = isTaken(NIL, own.attributes);
  return (scanner) => {
    if (isNil(scanner) && !mapsNil) return refuseNil(scanner, describeShape(shape));
    const { run, start } = scanner;
    const begun = assembler.begin(run, start);
    const values = assembler.takeValues();
    fill(scanner, values);
    for (let at = 0; at < unfinished.length; at++) {
      const { index, finish } = unfinished[at];
      if (values[index] !== undefined) values[index] = finish(values[index], run, start);
    }
    return assembler.complete(values, run, start, begun);
  };
}
