export function isXmlCharacter(point: number): boolean {
  if (point < 0x20) return point === 0x09 || point === 0x0a || point === 0x0d;
  return point < 0xd800 || (point > 0xdfff && point < 0xfffe) || (point > 0xffff && point <= 0x10ffff);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what XML forbids
const SUSPECT = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** The index of the first character that XML forbids, or -1. The first test is much the faster, and nearly always enough. */
export function findForbidden(text: string): number {
  return SUSPECT.test(text) ? text.search(FORBIDDEN) : -1;
}

export function isBlank(text: string): boolean {
  return !/[^ \t\n\r]/.test(text);
}

/** The pieces of a text between white space. */
export function words(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}
