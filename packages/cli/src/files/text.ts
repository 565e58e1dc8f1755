// The text of a file in pieces, to show its lines. What cannot be read or decoded is left out.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { ChunkDecoder, sniffUnicode } from '@treebind/core';
import { detectEncoding } from '@treebind/xml';

const CHUNK = 1 << 16;

export function* chunksOfBytes(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

export function* chunksOfFile(path: string): Iterable<Uint8Array> {
  // To open a pipe again would wait for ever.
  if (!statSync(path).isFile()) return;
  const descriptor = openSync(path, 'r');
  try {
    const buffer = new Uint8Array(CHUNK);
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
      yield buffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

export function documentDecoder(encoding: string | undefined): ChunkDecoder {
  return new ChunkDecoder(encoding, likelyEncoding);
}

export function* textPieces(chunks: Iterable<Uint8Array>, encoding?: string): Iterable<string> {
  const decoder = documentDecoder(encoding);
  try {
    for (const chunk of chunks) {
      yield decoder.take(chunk, false);
      if (decoder.fault) return;
    }
    yield decoder.take(undefined, true);
  } catch {
    // An issue is still worth showing without its line.
  }
}

function likelyEncoding(head: Uint8Array): string {
  try {
    return detectEncoding(head);
  } catch {
    return sniffUnicode(head) ?? 'UTF-8';
  }
}
