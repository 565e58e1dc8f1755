import type { Cursor } from './cursor';

/** Passes over what an element declaration says of the content, and checks its syntax. */
export function contentModel(cursor: Cursor): void {
  if (cursor.takes('EMPTY') || cursor.takes('ANY')) return;
  if (!cursor.takes('(')) cursor.unexpected("EMPTY, ANY or '('");
  cursor.skipSpace();
  if (cursor.takes('#PCDATA')) mixed(cursor);
  else group(cursor, 1);
}

function mixed(cursor: Cursor): void {
  let hasNames = false;
  for (cursor.skipSpace(); cursor.takes('|'); cursor.skipSpace()) {
    cursor.skipSpace();
    cursor.name();
    hasNames = true;
  }
  cursor.expect(')');
  if (!cursor.takes('*') && hasNames) cursor.unexpected("'*' after mixed content");
}

function group(cursor: Cursor, depth: number): void {
  if (depth > cursor.run.maxDepth) cursor.run.tooDeep(cursor.offsetOf(cursor.at));
  let separator: string | undefined;
  do {
    cursor.skipSpace();
    if (cursor.takes('(')) group(cursor, depth + 1);
    else {
      cursor.name();
      repetition(cursor);
    }
    cursor.skipSpace();
    separator ??= cursor.code() === 0x7c ? '|' : ',';
  } while (cursor.takes(separator));
  cursor.expect(')');
  repetition(cursor);
}

function repetition(cursor: Cursor): void {
  if (!cursor.takes('?') && !cursor.takes('*')) cursor.takes('+');
}
