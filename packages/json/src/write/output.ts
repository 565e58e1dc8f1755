import { type Ancestors, type Encoded, encoded, type Run, type Scalar, type Shape } from '@treebind/core';
import type { JsonInput } from '../read/input';

/** A key whose spelling is worked out once. */
export interface PreparedKey {
  readonly name: string;
  /** With its quotes and colon; undefined where it has characters that may need an escape. */
  readonly first: Encoded | undefined;
  /** The same after a comma. */
  readonly later: Encoded | undefined;
}

export function prepareKey(name: string): PreparedKey {
  const [first, later] = /^[\w .:@$#+-]*$/.test(name) ? [encoded(`"${name}":`), encoded(`,"${name}":`)] : [];
  return { name, first, later };
}

/** Where codecs push JSON to. Each value in an object follows a key, and each in an array a call of `item`. */
export interface JsonOutput {
  readonly run: Run;
  readonly ancestors: Ancestors;
  beginObject(): void;
  preparedKey(key: PreparedKey): void;
  key(name: string): void;
  endObject(): void;
  beginArray(): void;
  item(): void;
  endArray(): void;
  string(value: string): void;
  /** The value is one of the scalar's, and finite. */
  scalar(scalar: Scalar, value: unknown): void;
  /** Writes a number, a boolean or null by its spelling. */
  bare(text: string): void;
  /** Writes text that is known to be one JSON value. */
  raw(text: string): void;
  null(): void;
  mark(): number;
  /** The one value that was written since a mark, to be read back. */
  replay(mark: number): JsonInput;
}

/** Writes exactly one value. After an issue that is null, so the output stays JSON if the issue is tolerated. */
export type Write = (value: unknown, output: JsonOutput) => void;

export type WriterOf = (shape: Shape) => Write;

export function mismatch(output: JsonOutput, expected: string, value: unknown): void {
  output.run.mismatch(expected, value);
  output.null();
}
