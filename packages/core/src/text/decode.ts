import { BindingError, refuse } from '../issues/binding-error';
import { lineLocator } from '../issues/lines';
import { describeValue, expectedFound, overLimit, quote } from '../issues/messages';
import type { ReadOptions } from '../run/options';
import { isBytes } from '../types/values';
import { type Decoder, decoderFor } from './decoders';

/** A document, as text or as bytes. */
export type Input = string | Uint8Array;

/** The Unicode encoding that the first bytes show, by a byte-order mark or by where their zeros stand. */
export function sniffUnicode([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'UTF-8';
  if (a === 0 && b === 0 && d !== undefined) return 'UTF-32BE';
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return 'UTF-32LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== undefined)) return 'UTF-16BE';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'UTF-16LE';
  return undefined;
}

/** The text of a document, without a byte-order mark. `detect` names the encoding of bytes where the caller did not. */
export function textOf(input: Input, { encoding, limits }: ReadOptions, detect: (bytes: Uint8Array) => string): string {
  if (typeof input !== 'string' && !isBytes(input))
    refuse('usage', expectedFound('a string or a Uint8Array as input', describeValue(input)));
  // The default is just below the longest string that V8 can make.
  const limit = limits?.inputSize ?? 500_000_000;
  if (input.length > limit) refuse('limit', overLimit('the size of the input', 'inputSize', limit));
  const text = typeof input === 'string' ? input : decoded(input, encoding ?? detect(input));
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** `head` tells the byte order where the name of the encoding does not. */
export function decoderOf(
  stated: string,
  head: Uint8Array,
): { encoding: string; decode: Decoder; validStart(bytes: Uint8Array): string } {
  const sniffed = /^utf-?(16|32)$/i.test(stated) ? sniffUnicode(head) : undefined;
  const encoding = sniffed?.includes(stated.slice(-2)) ? sniffed : stated;
  const decode =
    decoderFor(encoding) ??
    refuse('encoding', `the encoding ${quote(stated)} is not supported; name another with the encoding option`);
  const validStart = (bytes: Uint8Array): string => {
    let good = 0;
    for (let bad = bytes.length + 1; bad - good > 1; ) {
      const middle = (good + bad) >>> 1;
      if (decode(bytes.subarray(0, middle), true) === undefined) bad = middle;
      else good = middle;
    }
    return decode(bytes.subarray(0, good), true) ?? '';
  };
  return { encoding, decode, validStart };
}

export function badBytes(encoding: string): string {
  return `the bytes here are not valid ${encoding}; if the document has another encoding, name it with the encoding option`;
}

function decoded(bytes: Uint8Array, encoding: string): string {
  const { decode, validStart } = decoderOf(encoding, bytes);
  const text = decode(bytes, false);
  if (text !== undefined) return text;
  const before = validStart(bytes).replace(/^\uFEFF/, '');
  throw new BindingError([
    { code: 'encoding', message: badBytes(encoding), path: '$', ...lineLocator(before)(before.length) },
  ]);
}
