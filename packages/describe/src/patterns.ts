// JavaScript's regular expressions in the dialects of the two schema languages. Undefined where the meaning could change.
import { type AST, parseRegExpLiteral, visitRegExpAST } from '@eslint-community/regexpp';

/** JSON Schema's patterns are JavaScript's, with the flag `u` and no other. */
export function jsonPattern(expression: RegExp): string | undefined {
  if (/[^ud]/.test(expression.flags)) return undefined;
  if (expression.unicode) return expression.source;
  try {
    new RegExp(expression.source, 'u');
  } catch {
    return undefined;
  }
  return /\\[pP]|\\u\{/.test(expression.source) || countsCodeUnits(expression) ? undefined : expression.source;
}

/** Without the flag `u`, a character beyond U+FFFF is two, which matters where wide atoms are counted or stand side by side. */
function countsCodeUnits(expression: RegExp): boolean {
  let counts = false;
  let previousEnd = -1;
  const visit = (node: AST.Node): void => {
    const end = node.parent?.type === 'Quantifier' ? node.parent.end : node.end;
    if (previousEnd >= 0 && /^[()?:]*$/.test(String(expression).slice(previousEnd, node.start))) counts = true;
    for (let at = node.parent; at; at = at.parent) if (at.type === 'Quantifier' && at.min > 1) counts = true;
    previousEnd = end;
  };
  visitRegExpAST(parseRegExpLiteral(expression), {
    onCharacterEnter({ value }) {
      if (value >= 0xd800) counts = true;
    },
    onCharacterSetEnter(node) {
      if (node.parent.type !== 'CharacterClass' && isWide(node)) visit(node);
    },
    onCharacterClassEnter(node) {
      if (node.negate || node.elements.some((part) => part.type === 'CharacterSet' && isWide(part))) visit(node);
    },
  });
  return counts;
}

function isWide(set: AST.CharacterSet): boolean {
  return set.kind === 'any' || set.negate;
}

const ANYTHING = '[\\s\\S]*';

/** XML Schema gives `\d`, `\w` and `\s` other meanings, so they are spelled out. */
const SETS: Record<string, string> = {
  digit: '0-9',
  word: 'A-Za-z0-9_',
  space: ' \\t\\n\\r\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff',
};

export function xsdPattern(expression: RegExp): string | undefined {
  if (jsonPattern(expression) === undefined) return undefined;
  return whole(parseRegExpLiteral(expression).pattern.alternatives, false, false);
}

function joined(parts: readonly (string | undefined)[], separator = ''): string | undefined {
  return parts.includes(undefined) ? undefined : parts.join(separator);
}

/** XML Schema has no anchors: its patterns match the whole text. */
function whole(alternatives: readonly AST.Alternative[], atStart: boolean, atEnd: boolean): string | undefined {
  const isAnchor = (node: AST.Element | undefined, kind: string): boolean =>
    node?.type === 'Assertion' && node.kind === kind;
  const branches = alternatives.map(({ elements }) => {
    const [starts, ends] = [isAnchor(elements[0], 'start'), isAnchor(elements.at(-1), 'end')];
    const inner = elements.slice(starts ? 1 : 0, ends ? -1 : undefined);
    if (inner.length === 1 && isGroup(inner[0])) return whole(inner[0].alternatives, atStart || starts, atEnd || ends);
    return joined([atStart || starts ? '' : ANYTHING, ...inner.map(piece), atEnd || ends ? '' : ANYTHING]);
  });
  return joined(branches, '|');
}

function isGroup(node: AST.Node): node is AST.Group | AST.CapturingGroup {
  return node.type === 'CapturingGroup' || (node.type === 'Group' && !node.modifiers);
}

function piece(node: AST.Node): string | undefined {
  if (isGroup(node))
    return joined([
      '(',
      joined(
        node.alternatives.map(({ elements }) => joined(elements.map(piece))),
        '|',
      ),
      ')',
    ]);
  switch (node.type) {
    case 'Character':
      return node.value === 0x24 ? '[$]' : character(node.value);
    case 'CharacterClassRange':
      // libxml2 misreads a range that starts with an escape.
      return character(node.min.value)?.[0] === '\\'
        ? undefined
        : joined([character(node.min.value), '-', character(node.max.value)]);
    case 'CharacterSet':
      if (node.kind === 'any') return '[^\\n\\r\u2028\u2029]';
      return joined([node.negate ? '[^' : '[', SETS[node.kind], ']']);
    case 'CharacterClass':
      if (node.raw === '[\\s\\S]') return node.raw;
      return node.elements.length === 0
        ? undefined
        : joined([node.negate ? '[^' : '[', ...node.elements.map(member), ']']);
    case 'Quantifier':
      return joined([piece(node.element), node.raw.slice(node.element.raw.length, node.greedy ? undefined : -1)]);
    default:
      return undefined;
  }
}

function member(node: AST.Node): string | undefined {
  if (node.type === 'Character') return character(node.value);
  if (node.type !== 'CharacterSet') return piece(node);
  return isWide(node) ? undefined : SETS[node.kind];
}

function character(code: number): string | undefined {
  const text = String.fromCodePoint(code);
  if (/[\t\n\r]/.test(text)) return JSON.stringify(text).slice(1, -1);
  if (code < 0x20 || /[\p{Cs}\ufffe\uffff]/u.test(text)) return undefined;
  return /[\\|.?*+(){}[\]^-]/.test(text) ? `\\${text}` : text;
}
