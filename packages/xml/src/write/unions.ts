import type { Model, UnionShape } from '@treebind/core';
import { acceptChoice, contestedBranches, createValidator, reportAmbiguity } from '@treebind/validator';
import { TYPE, typeNameOf } from '../layout/marks';
import { createXmlReaders } from '../read/readers';
import { choiceReader } from '../read/unions';
import type { Write, WriterOf } from './elements';

export function unionWriter(shape: UnionShape, inherited: string, model: Model, writerOf: WriterOf): Write {
  const { branches } = shape;
  const { choose } = model.engine(createValidator);
  const writers = branches.map((branch) => writerOf(branch, inherited));
  // An empty element could be nearly anything, so every pair of branches resembles each other.
  const contested = contestedBranches(shape, () => true);
  const readChoice = choiceReader(shape, inherited, model.engine(createXmlReaders));
  return (value, printer) => {
    const { run } = printer;
    const choice = choose(shape, value, run);
    if ('message' in choice) {
      acceptChoice(choice, run);
      return printer.discard();
    }
    writers[choice.index](value, printer);
    if (!contested[choice.index] || run.failed) return;
    const written = printer.replay();
    const typeName =
      written.attributes.find(TYPE.namespace, TYPE.name) === undefined
        ? typeNameOf(branches[choice.index], inherited)
        : undefined;
    let { index } = readChoice(written);
    if (index !== choice.index && typeName) {
      printer.lateAttribute(TYPE, printer.qualify(typeName, true));
      index = readChoice(printer.replay()).index;
    }
    if (index >= 0 && index !== choice.index) reportAmbiguity(branches[choice.index], branches[index], run);
  };
}
