import { isLocalName, shorten } from '@treebind/core';
import { isXmlCharacter } from '../characters';
import { type Cursor, END } from './cursor';
import type { Dtd } from './dtd';

const CHARACTER_REFERENCE = /&#(?:x([\da-fA-F]+)|(\d+));/y;
const BARE_AMPERSAND = 'this & starts no reference; write it as &amp;';

/** Takes `&#…;` and gives its character. */
export function characterReference(cursor: Cursor): string {
  CHARACTER_REFERENCE.lastIndex = cursor.at;
  const [whole, hex, decimal] =
    CHARACTER_REFERENCE.exec(cursor.text) ?? cursor.fail('expected a character reference such as &#233; or &#xE9;');
  const point = hex ? Number.parseInt(hex, 16) : Number(decimal);
  if (!isXmlCharacter(point)) cursor.failMendably(`${shorten(whole)} refers to a character that XML does not allow`);
  cursor.at += whole.length;
  return String.fromCodePoint(point);
}

/** Takes `&name;` and gives the name. */
export function entityName(cursor: Cursor): string {
  const end = cursor.text.indexOf(';', cursor.at);
  const name = end < 0 ? '' : cursor.text.slice(cursor.at + 1, end);
  if (!isLocalName(name)) cursor.failMendably(BARE_AMPERSAND);
  cursor.at = end + 1;
  return name;
}

/** Takes a reference. Gives its character, or nothing after the cursor has moved into a declared entity. */
export function reference(cursor: Cursor, dtd: Dtd | undefined, depth: number): string {
  if (cursor.takes('&amp;')) return '&';
  if (cursor.takes('&lt;')) return '<';
  if (cursor.takes('&gt;')) return '>';
  if (cursor.takes('&quot;')) return '"';
  if (cursor.takes('&apos;')) return "'";
  if (cursor.code(1) === 0x23) return characterReference(cursor);
  const start = cursor.at;
  const name = entityName(cursor);
  const entity = dtd?.entities.get(name);
  if (entity?.text === undefined) {
    const shown = `the entity &${shorten(name)};`;
    if (entity)
      cursor.fail(
        `${shown} is ${entity.unparsed ? 'not text' : 'external, and external entities are never loaded'}`,
        start,
      );
    const remedy = dtd?.incomplete
      ? ' in the document, and an external DTD is never loaded'
      : '; XML itself has only &amp; &lt; &gt; &quot; and &apos;';
    return cursor.failMendably(`${shown} is not declared${remedy}`, start);
  }
  cursor.enterEntity(`&${name};`, entity.text, depth);
  return '';
}

/** Takes a quoted attribute value, and gives it with references replaced and white space turned into spaces. */
export function attributeValue(cursor: Cursor, dtd: Dtd | undefined): string {
  const delimiter = cursor.code();
  if (delimiter !== 0x22 && delimiter !== 0x27) cursor.unexpected('a value in quotes');
  const home = cursor.expansion;
  let value = '';
  for (cursor.at++; ; ) {
    const { text, at: from } = cursor;
    let at = from;
    let code = END;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code <= 0x3c && (code === delimiter || code === 0x26 || code === 0x3c || code < 0x20)) break;
    }
    value += text.slice(from, at);
    cursor.at = at;
    if (at === text.length) {
      if (cursor.expansion === home) cursor.unexpected('the end of the attribute value');
      cursor.leaveEntity();
    } else if (code === 0x26) value += reference(cursor, dtd, 0);
    else if (code === 0x3c) cursor.failMendably('an attribute value cannot hold <; write it as &lt;');
    else {
      cursor.at++;
      if (code === delimiter && cursor.expansion === home) return value;
      value += code === delimiter ? text[at] : ' ';
    }
  }
}
