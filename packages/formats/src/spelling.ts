import { describeValue, expectedFound, quote, type Type, type TypeLike, t } from '@treebind/core';

/** Ends a conversion, with the reason where the expectation alone would not show it. */
export type Reject = (reason?: string) => never;

/** How values are written as text and read from it. */
interface Spelling<T> {
  /** Names the values, such as `a Date`. */
  readonly value: string;
  /** Names the texts, such as `a date in the pattern "dd.MM.yyyy"`. */
  readonly text: string;
  /** Whether white space at either end of a text belongs to it. */
  readonly padded?: boolean;
  readonly for?: TypeLike<T>;
  is(value: unknown): boolean;
  write(value: T, reject: Reject): string;
  read(text: string, reject: Reject): T;
}

/** The type whose values are strings of this spelling in documents. */
export function spelledType<T>(spelling: Spelling<T>): Type<T> {
  return t.adapt(t.string, {
    for: spelling.for,
    marshal(value: T) {
      if (!spelling.is(value)) throw new TypeError(expectedFound(spelling.value, describeValue(value)));
      return spelling.write(value, (reason) => {
        throw new RangeError(`cannot write ${spelling.text}: ${reason}`);
      });
    },
    unmarshal(wire, { format }) {
      // XML ignores the white space around every other date and number, so it does here.
      const text = format === 'xml' && !spelling.padded ? wire.trim() : wire;
      return spelling.read(text, (reason) => {
        throw new RangeError(expectedFound(spelling.text, quote(text)) + (reason ? `: ${reason}` : ''));
      });
    },
  });
}
