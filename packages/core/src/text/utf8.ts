const OPTIONS = { fatal: true, ignoreBOM: true };
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', OPTIONS);

/** What Node's Buffer has, where there is one: ways between strings and memory at the speed of a copy. */
export interface NativeBytes extends Uint8Array {
  ucs2Write?(text: string): number;
  latin1Slice?(start: number, end: number): string;
}

export const NodeBuffer = (
  globalThis as { Buffer?: { from(buffer: ArrayBufferLike): NativeBytes; allocUnsafe(size: number): NativeBytes } }
).Buffer;

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Throws for bytes that are no UTF-8. */
export function fromUtf8(bytes: Uint8Array): string {
  if (bytes.length < 2048 || !NodeBuffer || isAscii(bytes)) return decoder.decode(bytes);
  const text = fromLatin1Range(bytes, NodeBuffer.allocUnsafe(bytes.length));
  if (text !== undefined) return text;
  // Once it streams, Node's decoder takes another way, which is several times as fast beyond ASCII.
  const streaming = new TextDecoder('utf-8', OPTIONS);
  return streaming.decode(bytes, { stream: true }) + streaming.decode();
}

/** It leaves out the last few bytes, since only speed depends on it. */
function isAscii(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  for (let at = 0, end = bytes.length - 8; at <= end; at += 8)
    if ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) return false;
  return true;
}

/** Decodes text without a character beyond U+00FF, which V8 then keeps in half the memory. Gives undefined for all else. */
function fromLatin1Range(bytes: Uint8Array, narrow: NativeBytes): string | undefined {
  const [source, target, { length }] = [viewOf(bytes), viewOf(narrow), bytes];
  let to = 0;
  for (let at = 0; at < length; ) {
    for (; at + 8 <= length; at += 8, to += 8) {
      const low = source.getInt32(at, true);
      const high = source.getInt32(at + 4, true);
      if ((low | high) & 0x80808080) break;
      target.setInt32(to, low, true);
      target.setInt32(to + 4, high, true);
    }
    while (at < length && bytes[at] < 0x80) narrow[to++] = bytes[at++];
    if (at === length) break;
    if (bytes[at] >> 1 !== 0x61 || bytes[at + 1] >> 6 !== 2) return undefined;
    narrow[to++] = (bytes[at] << 6) | (bytes[at + 1] & 0x3f);
    at += 2;
  }
  return narrow.latin1Slice?.(0, to);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
