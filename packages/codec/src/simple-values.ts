// Values that are one piece of text: the keys of JSON maps, XML attributes and the text of elements.
import {
  compileOnce,
  INVALID,
  isLayer,
  type Layer,
  type MaybeShape,
  NOWHERE,
  type Run,
  type Shape,
  type UnionShape,
} from '@treebind/core';
import {
  acceptChoice,
  type Choice,
  chooseBranch,
  inward,
  outward,
  reportAmbiguity,
  type Validator,
} from '@treebind/validator';

/** What a format's own spelling may need to look at, such as the prefixes in scope. */
export interface TextContext {
  readonly run: Run;
}

export type ReadText<C> = (text: string, context: C, offset: number) => unknown;

/** Gives the text, INVALID, or undefined for a value that is absent or null. */
export type WriteText<C> = (value: unknown, context: C) => string | undefined | typeof INVALID;

/** A shape that is left once layers, maybes and unions are dealt with. */
export type Leaf = Exclude<Shape, Layer | MaybeShape | UnionShape>;

export function textReaders<C extends TextContext>(
  readLeaf: (leaf: Leaf) => ReadText<C>,
): (shape: Shape) => ReadText<C> {
  const reader: (shape: Shape) => ReadText<C> = compileOnce<ReadText<C>>((shape) => {
    if (isLayer(shape)) {
      const [inner, pass] = [reader(shape.inner), inward(shape)];
      return (text, context, offset) => pass(inner(text, context, offset), context.run, offset);
    }
    if (shape.kind === 'maybe') return reader(shape.inner);
    if (shape.kind !== 'union') return readLeaf(shape);
    return (text, context, offset) => {
      const { run } = context;
      const choice = chooseByText(shape, reader, text, context);
      return choice.index >= 0 && run.heldBack && !run.inTrial
        ? reader(shape.branches[choice.index])(text, context, offset)
        : acceptChoice(choice, run, offset);
    };
  });
  return reader;
}

export function textWriters<C extends TextContext>(
  writeLeaf: (leaf: Leaf) => WriteText<C>,
  reader: (shape: Shape) => ReadText<C>,
  validator: Validator,
): (shape: Shape) => WriteText<C> {
  const writer: (shape: Shape) => WriteText<C> = compileOnce<WriteText<C>>((shape) => {
    if (isLayer(shape)) {
      const [pass, inner] = [outward(shape), writer(shape.inner)];
      return (value, context) => {
        const passed = pass(value, context.run);
        return passed === INVALID ? INVALID : inner(passed, context);
      };
    }
    if (shape.kind === 'maybe') {
      const inner = writer(shape.inner);
      return (value, context) =>
        (value === undefined && shape.optional) || value === null ? undefined : inner(value, context);
    }
    if (shape.kind !== 'union') return writeLeaf(shape);
    return (value, context) => {
      const choice = validator.choose(shape, value, context.run);
      if ('message' in choice) return context.run.report('union', choice.message);
      const branch = shape.branches[choice.index];
      const text = writer(branch)(value, context);
      if (typeof text !== 'string' || choice.index === 0) return text;
      const { index } = chooseByText(shape, reader, text, context);
      return index === choice.index ? text : reportAmbiguity(branch, shape.branches[index], context.run);
    };
  });
  return writer;
}

function chooseByText<C extends TextContext>(
  shape: UnionShape,
  reader: (shape: Shape) => ReadText<C>,
  text: string,
  context: C,
): Choice<unknown> {
  return chooseBranch(shape, context.run, (index) => reader(shape.branches[index])(text, context, NOWHERE));
}
