import { type ChoiceShape, INVALID, oneOf, quote, valueOfOption } from '@treebind/core';
import { nodeFromData } from '../nodes';
import type { Read, ReaderOf } from './input';
import { readUntyped } from './untyped';
import { readWrapped } from './wrappers';

export function choiceReader({ options, text, any }: ChoiceShape, readerOf: ReaderOf): Read {
  const byName = new Map(
    options.flatMap((option) =>
      option.property.readNames.map((name) => [name, { option, read: readerOf(option.property.shape) }]),
    ),
  );
  const takesNodes = any === 'skip' || any === 'lax';
  return (input) => {
    if (text && input.peek() === 'string') return input.text();
    return readWrapped(input, (name) => {
      const { run, start } = input;
      const known = byName.get(name);
      if (known) return valueOfOption(known.option, known.read(input));
      const content = readUntyped(input);
      if (takesNodes)
        return (
          (content !== INVALID && nodeFromData(name, content)) ||
          run.report('type', `the value of ${quote(name)} is no XML element`, start)
        );
      return run.report(
        'type',
        `expected the key ${oneOf([...byName.keys()].map(quote))}, found ${quote(name)}`,
        start,
      );
    });
  };
}
