import {
  expectedFound,
  type Invalid,
  quote,
  type Run,
  type Scalar,
  type Shape,
  shorten,
  type Word,
} from '@treebind/core';

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

/** How a scalar is usually spelled. They are numbers, since a switch over strings is slower. */
export const USUAL = { none: 0, string: 1, quoted: 2, int: 3, number: 4, boolean: 5 } as const;

export type UsualForm = (typeof USUAL)[keyof typeof USUAL];

/** A member that the reader of an object expects. */
export interface ExpectedMember {
  readonly name: string;
  /** Its key as it usually stands in text: quoted, with its colon. */
  readonly spelling: Word;
  /** The place of its value among the object's, or -1 for a key that is known only to be skipped. */
  readonly index: number;
  readonly form: UsualForm;
  readonly scalar: Scalar;
  /** The member that is expected after it: at first the one that is declared next, and then the one that came next last time. */
  next: this | undefined;
}

/** Where codecs pull JSON from. A value is taken only after `peek` has told its kind. */
export interface JsonInput {
  readonly run: Run;
  /** The offset of the last value that was peeked at, or of the last key. */
  readonly start: number;
  /** Whether the number at hand was a double before it got here, and too large for its digits to be trusted. */
  readonly isRounded?: boolean;
  peek(): JsonKind;
  /** Tells whether the object has a member. If not, it is over. */
  beginObject(): boolean;
  /** Tells whether another member follows. If not, the object is over. */
  nextMember(): boolean;
  /** Takes the key if it is the expected one. A false answer proves nothing. */
  takesKey(member: ExpectedMember): boolean;
  /** After the key of a member, takes values that are valid and in their usual spelling, and the expected keys between them. Gives the member of the last key. */
  usualMembers<M extends ExpectedMember>(first: M, values: unknown[]): M;
  /** Whether `usualMembers` has taken the value of the member that it gave. */
  readonly tookValue?: boolean;
  key(): string;
  beginArray(): boolean;
  nextItem(): boolean;
  /** Takes a string and gives its content, or takes a number, a boolean or null and gives its spelling. */
  text(): string;
  /** Takes a value of the scalar's token. Gives undefined, and takes nothing, where the scalar cannot parse it. */
  scalar(scalar: Scalar): unknown;
  skip(): void;
  /** Takes a value, and gives it as JSON text. */
  raw(): string;
  /** The text of the first member with this key of the object that was peeked at. It takes nothing. */
  findTag(key: string, caseInsensitive?: boolean): string | undefined;
  /** The place before a value that was peeked at, or after one that was taken. */
  mark(): unknown;
  rewind(mark: unknown): void;
  /** Checks that nothing follows the document. */
  finish(): void;
}

/** Reads one value. After an issue it has skipped the value, and gives INVALID. */
export type Read = (input: JsonInput) => unknown;

export type ReaderOf = (shape: Shape) => Read;

/** Takes the value at hand, and names it for a message. */
export function describeNext(input: JsonInput): string {
  const kind = input.peek();
  if (kind !== 'object' && kind !== 'array') return kind === 'string' ? quote(input.text()) : shorten(input.text());
  input.skip();
  return `an ${kind}`;
}

export function mismatch(input: JsonInput, expected: string): Invalid {
  const { start } = input;
  return input.run.report('type', expectedFound(expected, describeNext(input)), start);
}
