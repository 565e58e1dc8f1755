// From bytes or a string to the text of a document, and its XML declaration.
import {
  BindingError,
  describeCharacter,
  type Input,
  isSpace,
  latin1,
  quote,
  type Run,
  sniffUnicode,
  textOf,
} from '@treebind/core';
import { findForbidden } from '../characters';
import type { XmlReadOptions } from '../options';
import type { Cursor } from './cursor';
import { lenientHint } from './hints';

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

/** Decodes a document, turns its line ends into line feeds and checks its characters. */
export function documentText(input: Input, run: Run): string {
  const decoded = textOf(input, run.options, detectEncoding);
  let text = decoded.includes('\r') ? decoded.replace(/\r\n?/g, '\n') : decoded;
  const { parser } = run.options as XmlReadOptions;
  if (parser) text = parser.mend(text, run);
  run.source = text;
  return checkCharacters(text, run);
}

export function checkCharacters(text: string, run: Run): string {
  const at = findForbidden(text);
  if (at >= 0)
    run.fail('syntax', `XML does not allow the character ${describeCharacter(text, at)}${lenientHint(run)}`, at);
  return text;
}

export function detectEncoding(bytes: Uint8Array): string {
  const sniffed = sniffUnicode(bytes);
  const head = latin1(bytes.subarray(0, 2000)).replace(/^\0*(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '');
  const declared = DECLARED_ENCODING.exec(head)?.[1];
  if (declared === undefined) return sniffed ?? 'UTF-8';
  const width = widthOf(declared);
  if (sniffed === undefined ? width === undefined || width === '8' : width === widthOf(sniffed))
    return sniffed ?? declared;
  const message = `the document declares the encoding ${quote(declared)}, but its bytes are ${sniffed ?? 'not'}; name the right one with the encoding option`;
  throw new BindingError([{ code: 'encoding', message, path: '$', line: 1, column: 1 }]);
}

function widthOf(encoding: string): string | undefined {
  if (/ucs-?2$|^unicode$/i.test(encoding)) return '16';
  return /ucs-?4$/i.test(encoding) ? '32' : /^utf-?(8|16|32)/i.exec(encoding)?.[1];
}

/** Takes the XML declaration if there is one. Tells whether it calls the document standalone. */
export function xmlDeclaration(cursor: Cursor): boolean {
  if (!isSpace(cursor.code(5)) || !cursor.takes('<?xml')) return false;
  if (setting(cursor, 'version', /^1\.\d+$/, 'version 1.0') === undefined)
    cursor.fail('the XML declaration must start with the version');
  setting(cursor, 'encoding', /^[A-Za-z][\w.-]*$/, 'the name of an encoding');
  const standalone = setting(cursor, 'standalone', /^(yes|no)$/, '"yes" or "no"');
  cursor.skipSpace();
  cursor.expect('?>');
  return standalone === 'yes';
}

function setting(cursor: Cursor, name: string, form: RegExp, expected: string): string | undefined {
  const before = cursor.at;
  if (!cursor.skipSpace() || !cursor.takes(name)) {
    cursor.at = before;
    return undefined;
  }
  cursor.skipSpace();
  cursor.expect('=');
  cursor.skipSpace();
  const start = cursor.at;
  const value = cursor.literal();
  return form.test(value) ? value : cursor.fail(`expected ${expected}, found ${quote(value)}`, start);
}
