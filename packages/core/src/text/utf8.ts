const OPTIONS = { fatal: true, ignoreBOM: true };
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', OPTIONS);

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Throws for bytes that are no UTF-8. */
export function fromUtf8(bytes: Uint8Array): string {
  if (bytes.length < 2048 || isAscii(bytes)) return decoder.decode(bytes);
  // Once it streams, Node's decoder takes another way, which is five times as fast beyond ASCII.
  const streaming = new TextDecoder('utf-8', OPTIONS);
  return streaming.decode(bytes, { stream: true }) + streaming.decode();
}

/** It leaves out the last few bytes, since only speed depends on it. */
function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0, end = bytes.length - 8; at <= end; at += 8)
    if ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) return false;
  return true;
}
