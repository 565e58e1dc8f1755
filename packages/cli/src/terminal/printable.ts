// What a document holds must not command the terminal that it is shown on.

/** Controls but for the tab, the marks that reorder text, and the separators of lines. */
const UNSAFE = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

const WIDE = /[\p{Script=Han}\p{Emoji_Presentation}\u1100-\u115f\u3000-\u33ff\uac00-\ud7a3\uff01-\uff60\uffe0-\uffe6]/u;

const hex = (character: string): string => character.charCodeAt(0).toString(16);

const escaped = (character: string): string => `\\u${hex(character).padStart(4, '0')}`;

/** One line of text, in which a tab is a space. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escaped).replaceAll('\t', ' ');
}

/** The same document, with such characters in its format's own escapes. */
export function printableDocument(text: string, format: 'xml' | 'json'): string {
  return text.replace(UNSAFE, (character) => {
    if (character === '\n') return character;
    return format === 'xml' ? `&#x${hex(character)};` : escaped(character);
  });
}

/** How many cells of a terminal a printable text takes. */
export function cellsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let cells = 0;
  for (const character of text) cells += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return cells;
}
