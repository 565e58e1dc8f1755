import {
  type FamilyMember,
  type FamilyShape,
  INVALID,
  type Invalid,
  type Model,
  memberOtherwise,
  pickedMember,
  quote,
} from '@treebind/core';
import type { JsonInput, Read, ReaderOf } from './input';
import { mismatch } from './input';
import { readUntyped } from './untyped';
import { readWrapped } from './wrappers';

export function familyReader(family: FamilyShape, model: Model, readerOf: ReaderOf): Read {
  const byName = new Map(family.members.map((member) => [member.name, member]));

  function readAs(member: FamilyMember | Invalid, input: JsonInput): unknown {
    if (member !== INVALID) return readerOf(member.shape)(input);
    input.skip();
    return INVALID;
  }

  function pick(input: JsonInput): FamilyMember | Invalid | undefined {
    const { run, start } = input;
    const before = input.mark();
    const { value } = run.trial(() => readUntyped(input), true);
    input.rewind(before);
    return pickedMember(family, value, model, run, start);
  }

  if (family.style === 'wrapper') {
    return (input) =>
      readWrapped(input, (name) =>
        readAs(byName.get(name) ?? memberOtherwise(family, quote(name), 'the key', input.run, input.start), input),
      );
  }
  const label = `the key ${quote(family.tag)}`;
  return (input) => {
    if (input.peek() !== 'object') return mismatch(input, 'an object');
    const { run, start } = input;
    const name = family.style === 'tag' ? input.findTag(family.tag, family.base.caseInsensitive) : undefined;
    const member = name === undefined ? family.pick && pick(input) : byName.get(name);
    return readAs(member ?? memberOtherwise(family, name === undefined ? name : quote(name), label, run, start), input);
  };
}
