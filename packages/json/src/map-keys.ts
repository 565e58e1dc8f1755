// The keys of maps that are written as objects.

import { type ReadText, type TextContext, textReaders, textWriters, type WriteText } from '@treebind/codec';
import { checkDigits, type Model, parseWhole, quote, type Scalar, type Shape, scalarMismatch } from '@treebind/core';
import { createValidator } from '@treebind/validator';

export const keyReader: (shape: Shape) => ReadText<TextContext> = /* @__PURE__ */ textReaders((leaf) => {
  if (leaf.kind !== 'scalar') return (text) => text;
  return (text, { run }, offset) => {
    if (leaf.name === 'bigint') checkDigits(text.length, run, offset);
    return parseWhole(leaf, text) ?? run.report('type', scalarMismatch(leaf, text, `the key ${quote(text)}`), offset);
  };
});

export function createKeyWriters(model: Model): (shape: Shape) => WriteText<TextContext> {
  const writeScalar =
    (scalar: Scalar): WriteText<TextContext> =>
    (value, { run }) =>
      scalar.is(value) ? scalar.format(value) : run.mismatch(`${scalar.expected} as the key`, value);
  return textWriters(
    (leaf) => (leaf.kind === 'scalar' ? writeScalar(leaf) : (value) => String(value)),
    keyReader,
    model.engine(createValidator),
  );
}
