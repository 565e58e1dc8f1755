import { builtinTag, isPlainObject } from '../types/values';

const QUOTED_LENGTH = 40;

/** Messages end up in logs, so what they repeat of the input is cut short. */
export function shorten(text: string, length = QUOTED_LENGTH): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

export function expectedFound(expected: string, found: string): string {
  return `expected ${expected}, found ${found}`;
}

/** Names a value of a content tree. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${shorten(String(value))}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (isPlainObject(value)) return 'an object';
  if (builtinTag(value) === 'Date' && Number.isNaN(Number(value))) return 'an invalid Date';
  return `an instance of ${Object.getPrototypeOf(value).constructor?.name || 'an unnamed class'}`;
}

/** Names the character at an offset of a document. */
export function describeCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return 'the end of the input';
  if (code > 0x20 && code < 0x7f) return `'${String.fromCharCode(code)}'`;
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function describeThrown(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? shorten(message, 300) : describeValue(thrown);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Joins alternatives as `a, b or c`. */
export function oneOf(choices: readonly string[]): string {
  if (choices.length > 12) return `${choices.slice(0, 12).join(', ')} or one of ${choices.length - 12} more`;
  return choices.length < 2 ? (choices[0] ?? 'nothing') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

export function overLimit(what: string, name: string, limit: number): string {
  return `${what} is over the limit of ${limit}; raise limits.${name} to allow it`;
}
