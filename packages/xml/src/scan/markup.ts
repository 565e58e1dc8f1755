// Comments and processing instructions, which may stand in the DTD as well as in the document.
import type { Cursor } from './cursor';

/** Takes what follows `<!--`. */
export function comment(cursor: Cursor): string {
  const text = cursor.upTo('--', 'the comment');
  if (!cursor.takes('>')) cursor.fail('a comment cannot hold --', cursor.at - 2);
  return text;
}

/** Takes what follows `<?`. */
export function instruction(cursor: Cursor): { target: string; data: string } {
  const start = cursor.at - 2;
  const target = cursor.localName();
  if (target === 'xml')
    cursor[cursor.text.slice(0, start).trim() ? 'fail' : 'failMendably'](
      'the XML declaration must be the very first thing in a document, with not even white space before it',
      start,
    );
  if (target.toLowerCase() === 'xml') cursor.fail(`the target ${target} is reserved`, start);
  if (cursor.takes('?>')) return { target, data: '' };
  cursor.requireSpace();
  return { target, data: cursor.upTo('?>', 'the processing instruction') };
}
