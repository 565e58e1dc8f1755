/** White space as both JSON and XML define it. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether `word` stands in `text` at an offset. For short words, this loop beats startsWith. */
export function standsAt(text: string, offset: number, word: string): boolean {
  if (offset + word.length > text.length) return false;
  for (let i = 0; i < word.length; i++) if (text.charCodeAt(offset + i) !== word.charCodeAt(i)) return false;
  return true;
}

/** The white space of one level, from the `indent` option. */
export function indentUnit(indent: number | string | undefined): string {
  return typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? '');
}
