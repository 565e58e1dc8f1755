import type { Model, UnionShape } from '@treebind/core';
import { acceptChoice, contestedBranches, createValidator, reportAmbiguity } from '@treebind/validator';
import { resembles } from '../layout';
import { createJsonReaders } from '../read/readers';
import { readChoice } from '../read/unions';
import type { Write, WriterOf } from './output';

export function unionWriter(shape: UnionShape, model: Model, writerOf: WriterOf): Write {
  const { branches } = shape;
  const { choose } = model.engine(createValidator);
  const writers = branches.map(writerOf);
  const contested = contestedBranches(shape, resembles);
  return (value, output) => {
    const { run } = output;
    const choice = choose(shape, value, run);
    if ('message' in choice) {
      acceptChoice(choice, run);
      return output.null();
    }
    const mark = output.mark();
    writers[choice.index](value, output);
    if (!contested[choice.index] || run.failed) return;
    const written = output.replay(mark);
    written.peek();
    const { index } = readChoice(shape, model.engine(createJsonReaders), written);
    if (index >= 0 && index !== choice.index) reportAmbiguity(branches[choice.index], branches[index], run);
  };
}
