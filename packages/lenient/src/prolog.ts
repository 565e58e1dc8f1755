import type { Run } from '@treebind/core';
import { Cursor, type Dtd, doctype } from '@treebind/xml';
import type { Repairs } from './repairs';

/** What stands before the root element. It is kept from fast-xml-parser, so that a DTD has its usual meaning and limits. */
export function mendProlog(text: string, run: Run, repairs: Repairs): { prolog: string; end: number; dtd?: Dtd } {
  const cursor = new Cursor(text, run);
  let prolog = '';
  let dtd: Dtd | undefined;
  const [early, space, declaration] = /^([ \t\n\ufeff]+)(<\?xml\s[^>]*>)/.exec(text) ?? [];
  if (early) {
    repairs.tell('the space before the XML declaration is passed over', 0);
    prolog = declaration + space.replaceAll('\ufeff', '');
    cursor.at = early.length;
  }
  for (let from = cursor.at; ; from = cursor.at) {
    if (cursor.takes('<!--')) prolog += repairs.comment(cursor.upTo('-->', 'the comment'), from);
    else {
      if (cursor.takes('<?')) cursor.upTo('?>', 'the processing instruction');
      else if (cursor.takes('<!DOCTYPE')) ({ dtd } = doctype(cursor, false));
      else if (!cursor.skipSpace()) return { prolog, end: from, dtd };
      prolog += text.slice(from, cursor.at);
    }
  }
}
