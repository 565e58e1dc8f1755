import { bareValue, type ChoiceShape, INVALID, optionOfValue, UNKNOWN, type XmlElementNode } from '@treebind/core';
import { nodeToData } from '../nodes';
import type { Write, WriterOf } from './output';
import { writeWrapped } from './wrappers';

export function choiceWriter(choice: ChoiceShape, writerOf: WriterOf): Write {
  const writers = choice.options.map(({ property }) => writerOf(property.shape));
  const isTaken = (name: string): boolean => choice.options.some(({ property }) => property.readNames.includes(name));
  return (value, output) => {
    const option = optionOfValue(choice, value, output.run);
    if (option === INVALID) output.null();
    else if (option === 'text') output.string(value as string);
    else if (option === 'node') writerOf(UNKNOWN)(nodeToData(value as XmlElementNode, isTaken), output);
    else writeWrapped(choice.options[option].property.name, writers[option], bareValue(value), output);
  };
}
