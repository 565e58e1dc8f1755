const LENIENT = ', unless it is read with lenient: true';

/** The likely cause of a syntax error, as the tail of its message. */
export function syntaxHint(source: string, at: number, expected: string): string {
  const rest = source.slice(at, at + 20);
  const before = source.slice(Math.max(0, at - 200), at).trimEnd();
  if (rest === '') return source.trim() === '' ? '; the document is empty' : '; the document is cut short';
  if (before === '' && rest[0] === '<')
    return /^<(!doctype )?html/i.test(rest) ? '; this is an HTML page' : '; this looks like XML';
  if (/^(NaN|Infinity)/.test(rest)) return '; JSON has no such value, but see the nonFinite option';
  if (/^\/[/*]/.test(rest)) return `; JSON has no comments${LENIENT}`;
  if (rest[0] === "'") return `; JSON has no single quotes${LENIENT}`;
  if (/^[\]}]/.test(rest) && before.endsWith(',')) return `; JSON allows no trailing comma${LENIENT}`;
  if (/^\d/.test(rest) && /\d,$/.test(before)) return '; JSON has no decimal comma';
  return expected === 'the end of the document' && /^[[{]/.test(rest) ? '; a document holds one value' : '';
}
