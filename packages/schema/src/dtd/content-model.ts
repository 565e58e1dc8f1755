// Reads what an element declaration says of the content.
import { type DtdCursor, MAX_DEPTH } from './cursor';
import type { Content, ElementReference, Group, Particle, Repeat } from './declarations';

const REPEATS = ['?', '*', '+'] as const;

export function readContent(cursor: DtdCursor): Content {
  if (cursor.takes('EMPTY')) return { kind: 'empty' };
  if (cursor.takes('ANY')) return { kind: 'any' };
  if (!cursor.takes('(')) cursor.unexpected("EMPTY, ANY or '('");
  cursor.skipSpace();
  return cursor.takes('#PCDATA') ? mixed(cursor) : { kind: 'children', group: group(cursor, 1) };
}

function mixed(cursor: DtdCursor): Content {
  const items = new Map<string, ElementReference>();
  for (cursor.skipSpace(); cursor.takes('|'); cursor.skipSpace()) {
    cursor.skipSpace();
    const origin = cursor.origin();
    const name = cursor.name();
    items.set(name, { kind: 'element', name, repeat: '', origin });
  }
  if (!cursor.takes(')')) cursor.unexpected("'|' or ')'");
  const repeats = cursor.takes('*');
  if (items.size === 0) return { kind: 'text' };
  if (!repeats) cursor.unexpected("'*' after mixed content");
  return { kind: 'mixed', group: { kind: 'choice', items: [...items.values()], repeat: '*' } };
}

/** Takes what follows `(`. */
function group(cursor: DtdCursor, depth: number): Group {
  if (depth > MAX_DEPTH) cursor.overLimit(`groups that nest at most ${MAX_DEPTH} deep`);
  const items: Particle[] = [];
  let separator: string | undefined;
  do {
    cursor.skipSpace();
    items.push(cursor.takes('(') ? group(cursor, depth + 1) : reference(cursor));
    cursor.skipSpace();
    separator ??= cursor.code() === 0x7c ? '|' : ',';
  } while (cursor.takes(separator));
  if (!cursor.takes(')')) cursor.unexpected(items.length > 1 ? `'${separator}' or ')'` : "',', '|' or ')'");
  const kind = separator === '|' ? 'choice' : 'sequence';
  return { kind, items: items.flatMap((item) => flattened(item, kind)), repeat: repeat(cursor) };
}

/** Parameter entities leave many parentheses that mean nothing, and these should not shape the bindings. */
function flattened(item: Particle, within: Group['kind']): readonly Particle[] {
  if (item.kind === 'element' || item.repeat) return [item];
  if (item.items.length === 1) return flattened(item.items[0], within);
  return item.kind === within ? item.items : [item];
}

function reference(cursor: DtdCursor): ElementReference {
  return { kind: 'element', origin: cursor.origin(), name: cursor.name(), repeat: repeat(cursor) };
}

function repeat(cursor: DtdCursor): Repeat {
  return REPEATS.find((sign) => cursor.takes(sign)) ?? '';
}
