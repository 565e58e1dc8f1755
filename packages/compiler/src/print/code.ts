// Pieces of source, and their layout. All text from the inputs passes through `literal`, `key` or `comment`.

const WIDTH = 120;

/** Text, a run of pieces, or a list that is on one line if it fits and else has a line for each item. */
export type Code = string | readonly Code[] | List;

interface List {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  readonly separator: ',' | '|';
}

const KEYWORDS = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for ' +
    'function if implements import in instanceof interface let new null package private protected public return static super switch ' +
    'this throw true try typeof undefined var void while with yield'
  ).split(' '),
);

const isName = (text: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);

export function isIdentifier(text: string): boolean {
  return isName(text) && !KEYWORDS.has(text);
}

/** Controls, and what changes the direction or ends the line in an editor. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string =>
  character === '\n' ? '\\n' : `\\u{${(character.codePointAt(0) as number).toString(16)}}`;

export function literal(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&').replace(UNSEEN, escaped)}'`;
  return typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
}

export function template(text: string): string {
  return `\`${text.replace(/[`\\]|\$(?=\{)/g, '\\$&').replace(UNSEEN, (character) => (character === '\n' ? character : escaped(character)))}\``;
}

export function key(name: string): string {
  return name === '__proto__' || name === 'constructor' ? `[${literal(name)}]` : isName(name) ? name : literal(name);
}

export function object(entries: readonly (readonly [Code, Code])[]): Code {
  return {
    open: '{',
    items: entries.map(([name, value]) => (name === value ? name : [name, ': ', value])),
    close: '}',
    separator: ',',
  };
}

export function array(items: readonly Code[]): Code {
  return { open: '[', items, close: ']', separator: ',' };
}

export function call(name: string, ...args: Code[]): Code {
  return [name, '(', args.flatMap((argument, at) => (at > 0 ? [', ', argument] : [argument])), ')'];
}

export function union(items: readonly Code[], isEnclosed = false): Code {
  const distinct = [...new Map(items.map((item) => [flat(item), item])).values()];
  return distinct.length === 1
    ? distinct[0]
    : { open: isEnclosed ? '(' : '', items: distinct, close: isEnclosed ? ')' : '', separator: '|' };
}

export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if (!('items' in code)) return code.map(flat).join('');
  const padding = code.open === '{' && code.items.length > 0 ? ' ' : '';
  return code.open + padding + code.items.map(flat).join(code.separator === ',' ? ', ' : ' | ') + padding + code.close;
}

/** One statement or member, with its line break. */
export function line(code: Code, indent = ''): string {
  let text = indent;
  const add = (part: Code, margin: string, following: number): void => {
    const column = text.length - text.lastIndexOf('\n') - 1;
    if (typeof part === 'string' || column + flat(part).length + following <= WIDTH) text += flat(part);
    else if (!('items' in part))
      for (const [at, piece] of part.entries()) add(piece, margin, following + leadOf(part.slice(at + 1)));
    else if (part.items.length === 0) text += flat(part);
    else {
      text = part.open ? text + part.open : text.trimEnd();
      for (const item of part.items) {
        text += `\n${margin}  ${part.separator === '|' ? '| ' : ''}`;
        add(item, `${margin}  `, 1);
        if (part.separator === ',') text += ',';
      }
      if (part.close) text += `\n${margin}${part.close}`;
    }
  };
  add(code, indent, 0);
  return `${text}\n`;
}

/** The length of what must follow on the same line. */
function leadOf(pieces: readonly Code[]): number {
  const end = pieces.findIndex((piece) => typeof piece !== 'string');
  return flat(end < 0 ? pieces : pieces.slice(0, end)).length;
}

/** Nothing in the text can end the comment, or be taken for a tag that tools act on. */
export function comment(text: string | undefined, indent = ''): string {
  if (!text) return '';
  const room = WIDTH - indent.length - 3;
  const paragraphs = text
    .split('\n')
    .map((paragraph) => paragraph.replace(UNSEEN, '').replaceAll('*/', '*\\/').replaceAll('@', '&#64;'));
  if (paragraphs.length === 1 && paragraphs[0].length <= room - 4) return `${indent}/** ${paragraphs[0]} */\n`;
  const wrapped = paragraphs.map((paragraph) =>
    (paragraph.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [])
      .map((row) => `${indent} * ${row}\n`)
      .join(''),
  );
  return `${indent}/**\n${wrapped.join(`${indent} *\n`)}${indent} */\n`;
}
