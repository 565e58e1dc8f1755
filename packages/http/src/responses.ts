import { describeThrown, refuse } from '@treebind/core';
import { formatOf } from './media-types';

/** The headers of a response that depends on `Accept`. Those of a later list replace those of an earlier one. */
export function negotiatedHeaders(...lists: ResponseInit['headers'][]): Headers {
  const headers = new Headers();
  try {
    for (const list of lists) {
      const added = new Headers(list);
      for (const name of added.keys()) headers.delete(name);
      for (const [name, value] of added) headers.append(name, value);
    }
  } catch (error) {
    refuse('usage', `the headers are not valid: ${describeThrown(error)}`);
  }
  if (!/(^|,)\s*(accept|\*)\s*(,|$)/i.test(headers.get('vary') ?? '')) headers.append('vary', 'Accept');
  return headers;
}

export function responseOf(body: Uint8Array, mediaType: string, status: number, headers: Headers): Response {
  // JSON has no charset parameter.
  headers.set('content-type', formatOf(mediaType) === 'xml' ? `${mediaType}; charset=utf-8` : mediaType);
  headers.delete('content-length');
  return new Response(body as Uint8Array<ArrayBuffer>, { status, headers });
}
