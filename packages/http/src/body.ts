// From a message to the bytes of its document.
import {
  BindingError,
  decoderOf,
  describeValue,
  expectedFound,
  isBytes,
  quote,
  refuse,
  sniffUnicode,
} from '@treebind/core';
import { type HttpMessage, headerOf, isResponse } from './message';
import { reject } from './request-error';

type Source = ReadableStream<unknown> | AsyncIterable<unknown>;

const CODINGS = new Map<string, 'gzip' | 'deflate'>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
]);

/** The limit holds both for the bytes that arrive and for those that they inflate to. */
export async function bytesOf(message: HttpMessage, limit: number): Promise<Uint8Array> {
  const source = sourceOf(message);
  const coding = codingOf(message);
  // The header can spare us the reading, but never vouch for it.
  if (Number(headerOf(message, 'content-length')) > limit) {
    if (source && 'cancel' in source) source.cancel().catch(() => {});
    tooLarge(limit);
  }
  const bytes = source ? await collect(source, limit, 'the body broke off before its end') : new Uint8Array();
  if (!coding) return bytes;
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(coding));
  return collect(inflated, limit, `the body is not valid ${coding}`);
}

export function checkCharset(charset: string): void {
  try {
    decoderOf(charset, new Uint8Array());
  } catch {
    reject(415, { code: 'encoding', message: `the charset ${quote(charset)} is not supported` });
  }
}

/** As RFC 7303 has it, a byte-order mark goes before the charset, and that before an XML declaration. */
export function encodingOf(bytes: Uint8Array, charset: string | undefined): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return /^(efbbbf|fffe|(0000)?feff)/.test(start) ? sniffUnicode(bytes) : charset;
}

function sourceOf(message: HttpMessage): Source | null {
  const { body, bodyUsed, readableDidRead } = message as Partial<Response> & { readableDidRead?: boolean };
  if (bodyUsed || readableDidRead || (body instanceof ReadableStream && body.locked))
    refuse('usage', 'the body has been read already; let no body parser run before readBody');
  if (Symbol.asyncIterator in message) return message as Source;
  if (body === null || typeof body?.getReader === 'function') return body;
  return refuse('usage', expectedFound('a Request, a Response or an IncomingMessage', describeValue(message)));
}

function codingOf(message: HttpMessage): 'gzip' | 'deflate' | undefined {
  const name = headerOf(message, 'content-encoding').toLowerCase();
  // fetch has decoded its response, but leaves the header.
  if (name === '' || name === 'identity' || (isResponse(message) && 'bodyUsed' in message)) return undefined;
  return (
    CODINGS.get(name) ??
    reject(
      415,
      { code: 'encoding', message: expectedFound('the content encoding gzip or deflate', quote(name)) },
      { 'accept-encoding': 'gzip, deflate' },
    )
  );
}

async function collect(source: Source, limit: number, whenBroken: string): Promise<Uint8Array<ArrayBuffer>> {
  // One buffer, since a list of tiny chunks would take many times the limit.
  let bytes = new Uint8Array();
  let length = 0;
  try {
    for await (const chunk of 'getReader' in source ? chunksOf(source) : source) {
      if (!isBytes(chunk)) refuse('usage', expectedFound('a body of bytes', describeValue(chunk)));
      const needed = length + chunk.length;
      if (needed > limit) tooLarge(limit);
      if (needed > bytes.length) {
        const old = bytes;
        bytes = new Uint8Array(Math.min(Math.max(needed, 2 * length), limit));
        bytes.set(old);
      }
      bytes.set(chunk, length);
      length = needed;
    }
  } catch (cause) {
    if (cause instanceof BindingError) throw cause;
    reject(400, { code: 'syntax', message: whenBroken, cause });
  }
  return bytes.subarray(0, length);
}

/** Not every browser can iterate a web stream. */
async function* chunksOf(stream: ReadableStream<unknown>): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // The body of a cloned request would wait for its twin to be cancelled too.
    reader.cancel().catch(() => {});
  }
}

function tooLarge(limit: number): never {
  return reject(413, {
    code: 'limit',
    message: `the body is over the limit of ${limit} bytes; raise limits.inputSize to allow it`,
  });
}
