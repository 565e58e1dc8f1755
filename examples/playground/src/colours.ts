// Colours are a reading aid only, so a few patterns do, and they cope with text that is half typed.

export interface Token {
  readonly text: string;
  /** A class of the style sheet, or nothing for plain text. */
  readonly kind: string;
}

/** A longer text stays plain, since so many elements would make the page slow. */
const LONGEST = 100_000;

const PATTERNS = {
  xml: /(?<comment><!--.*?(?:-->|$))|(?<literal><!\[CDATA\[.*?(?:\]\]>|$)|&#?\w+;)|(?<keyword><[/?!]?[^\s<>/]*|[/?]?>)|(?<name>(?<=\s)[\w:.-]+(?==["']))|(?<string>(?<==)(?:"[^"<]*"|'[^'<]*'))/gs,
  json: /(?<name>"(?:[^"\\]|\\.)*"(?=:))|(?<string>"(?:[^"\\]|\\.)*")|(?<literal>[\w.+-]+)/g,
  typescript:
    /(?<comment>\/\/[^\n]*|\/\*.*?\*\/)|(?<string>'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`)|(?<keyword>\b(?:abstract|as|class|const|declare|export|extends|from|function|import|interface|new|readonly|return|static|type)(?= ))|(?<literal>\b(?:\d\w*|true|false|null|undefined|string|number|bigint|boolean)\b(?<!\.\w+))|(?<name>\b[A-Z]\w*)/gs,
};

export type Language = keyof typeof PATTERNS;

export function tokensOf(text: string, language: Language): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  for (const match of text.length > LONGEST ? [] : text.matchAll(PATTERNS[language])) {
    const [kind = ''] = Object.entries(match.groups ?? {}).find(([, found]) => found !== undefined) ?? [];
    if (match.index > at) tokens.push({ text: text.slice(at, match.index), kind: '' });
    tokens.push({ text: match[0], kind });
    at = match.index + match[0].length;
  }
  return [...tokens, { text: text.slice(at), kind: '' }];
}
