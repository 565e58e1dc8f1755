import { type FamilyShape, INVALID, type Model, memberOfValue } from '@treebind/core';
import type { Write, WriterOf } from './output';
import { writeWrapped } from './wrappers';

export function familyWriter(family: FamilyShape, model: Model, writerOf: WriterOf): Write {
  return (value, output) => {
    const member = memberOfValue(family, value, model, output.run);
    if (member === INVALID) output.null();
    else if (family.style === 'wrapper') writeWrapped(member.name as string, writerOf(member.shape), value, output);
    else writerOf(member.shape)(value, output);
  };
}
