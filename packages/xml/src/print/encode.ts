import { describeCharacter, refuse, type TextBuffer } from '@treebind/core';
import type { XmlEncoding } from '../options';

/** The bytes of a complete document. UTF-16 starts with a byte-order mark, as XML demands. */
export function encodeDocument(buffer: TextBuffer, encoding: XmlEncoding = 'UTF-8'): Uint8Array {
  if (encoding === 'UTF-8') return buffer.takeBytes();
  const text = buffer.takeText();
  if (encoding === 'ISO-8859-1') {
    const at = text.search(/[\u0100-\uffff]/);
    if (at >= 0)
      refuse(
        'unwritable',
        `ISO-8859-1 lacks ${describeCharacter(text, at)}, and a name, a comment or an instruction cannot have a reference to it`,
      );
    return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  }
  const view = new DataView(new ArrayBuffer(text.length * 2 + 2));
  view.setUint16(0, 0xfeff);
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2 + 2, text.charCodeAt(index));
  return new Uint8Array(view.buffer);
}
