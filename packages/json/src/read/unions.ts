import type { UnionShape } from '@treebind/core';
import { acceptChoice, type Choice, chooseBranch, remembered } from '@treebind/validator';
import type { JsonInput, Read, ReaderOf } from './input';

export function unionReader(shape: UnionShape, readerOf: ReaderOf): Read {
  return (input) => {
    input.peek();
    const { run, start } = input;
    const before = input.mark();
    const choice = readChoice(shape, readerOf, input);
    if (choice.index < 0 || !run.heldBack || run.inTrial) return acceptChoice(choice, run, start);
    input.rewind(before);
    return readerOf(shape.branches[choice.index])(input);
  };
}

/** Tries the branches on the value that was peeked at, and leaves the input after it. */
export function readChoice(shape: UnionShape, readerOf: ReaderOf, input: JsonInput): Choice<unknown> {
  const before = input.mark();
  const { choice, after } = remembered(input, shape, before, input.run, () => ({
    choice: chooseBranch(shape, input.run, (index) => {
      input.rewind(before);
      return readerOf(shape.branches[index])(input);
    }),
    after: input.mark(),
  }));
  input.rewind(after);
  return choice;
}
