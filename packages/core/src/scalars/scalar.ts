import type { TextBuffer } from '../text/text-buffer';

/** A type whose values are spelled as one piece of text. Every engine reads and writes it through this. */
export interface Scalar<T = unknown> {
  readonly kind: 'scalar';
  /** Its name in `t` and in bindings files. */
  readonly name: string;
  /** For messages, such as `an integer`. */
  readonly expected: string;
  /** The JSON token that carries it. */
  readonly token: 'string' | 'number' | 'boolean';
  /** The nearest built-in type of XML Schema. */
  readonly schemaType: string;
  /** Whether white space around the text belongs to the value. */
  readonly keepsSpace?: boolean;
  /** For bytes: their media type as an attachment, and whether they may never be one. */
  readonly mimeType?: string;
  readonly inline?: boolean;
  is(value: unknown): value is T;
  /** Reads `text` from `start` to `end`, in place. Gives undefined where that spells no value. */
  parse(text: string, start: number, end: number): T | undefined;
  format(value: T): string;
  /** Does what `format` does without making a string. Only for ASCII that no format escapes. */
  write?(buffer: TextBuffer, value: T): void;
  /** Below, at or above zero; NaN where the two have no order. */
  compare?(a: T, b: T): number;
  /** What the length facets count. */
  readonly length?: { readonly unit: string; of(value: T): number };
}

export function parseWhole<T>(scalar: Scalar<T>, text: string): T | undefined {
  return scalar.parse(text, 0, text.length);
}

/** The order of values that `<` can compare. */
export function naturalOrder<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
}
