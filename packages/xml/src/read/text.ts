// Values from the text of attributes and elements.

import { type ReadText, type TextContext, textReaders } from '@treebind/codec';
import {
  checkDigits,
  collect,
  INVALID,
  isLocalName,
  isSpace,
  type ListShape,
  parseWhole,
  type QName,
  quote,
  type Scalar,
  type Shape,
  scalarMismatch,
  scalars,
  type TupleShape,
  wireShape,
  type XmlPropertySettings,
} from '@treebind/core';
import { words } from '../characters';
import { readsEmptyAsNull } from '../layout/forms';

/** A place where prefixes mean something. */
interface NameContext extends TextContext {
  resolve(prefix: string): string | undefined;
}

export const textReader: (shape: Shape) => ReadText<NameContext> = /* @__PURE__ */ textReaders<NameContext>((leaf) => {
  if (leaf.kind === 'array' || leaf.kind === 'set' || leaf.kind === 'tuple') return wordsReader(leaf);
  if (leaf.kind !== 'scalar' || leaf.name === 'string') return (text) => text;
  return (text, context, offset) => parseScalar(leaf, text, 0, text.length, context, offset);
});

/** Reads text by the settings of its property, which may give empty text a meaning. */
export function valueTextReader(shape: Shape, settings: XmlPropertySettings): ReadText<NameContext> {
  const standard = settings.default;
  const read = textReader(shape);
  const wire = wireShape(shape);
  // A default is no part of the document, so a name in it is expanded and has no prefix to resolve.
  if (standard !== undefined)
    return (text, context, offset) =>
      !text && wire === scalars.qname ? parseWhole(wire, standard) : read(text || standard, context, offset);
  if (!readsEmptyAsNull(settings)) return read;
  const none = shape.kind === 'maybe' && !shape.nullable ? undefined : null;
  return (text, context, offset) =>
    text === '' && (shape.kind === 'maybe' || shape.kind === 'unknown') ? none : read(text, context, offset);
}

/** Reads a scalar in place, without the white space around it unless that belongs to it. */
export function parseScalar(
  scalar: Scalar,
  text: string,
  from: number,
  to: number,
  context: NameContext,
  offset: number,
): unknown {
  let start = from;
  let end = to;
  if (!scalar.keepsSpace) {
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  }
  const { name } = scalar;
  if (name === 'bigint') checkDigits(end - start, context.run, offset);
  const value = name === 'qname' ? resolveName(text.slice(start, end), context) : scalar.parse(text, start, end);
  if (value !== undefined) return value;
  const found = text.slice(start, end);
  const hint = name === 'qname' && found.includes(':') ? '; its prefix must be declared' : '';
  return context.run.report('type', scalarMismatch(scalar, found, found ? quote(found) : 'no text') + hint, offset);
}

export function resolveName(text: string, context: Pick<NameContext, 'resolve'>): QName | undefined {
  const colon = text.indexOf(':');
  const name = text.slice(colon + 1);
  const namespace = colon === 0 ? undefined : context.resolve(text.slice(0, Math.max(colon, 0)));
  return namespace !== undefined && isLocalName(name) ? { namespace, name } : undefined;
}

function wordsReader(shape: ListShape | TupleShape): ReadText<NameContext> {
  const readers = shape.kind === 'tuple' ? shape.items.map(textReader) : [textReader(shape.item)];
  return (text, context, offset) => {
    const { run } = context;
    const items = words(text).map((word, index) => {
      run.enter(index);
      const read = readers[shape.kind === 'tuple' ? index : 0];
      const item = read ? read(word, context, offset) : word;
      run.leave();
      return item;
    });
    return collect(shape, items, !items.includes(INVALID), run, offset);
  };
}
