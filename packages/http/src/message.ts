import { describeValue, expectedFound, refuse } from '@treebind/core';

/** A web `Request` or `Response`, or Node's `IncomingMessage`, which Express and Fastify build on. */
export interface HttpMessage {
  readonly headers:
    | { get(name: string): string | null }
    | { readonly [lowerCaseName: string]: string | readonly string[] | undefined };
}

/** The value of a header, or `''` without one. */
export function headerOf(message: HttpMessage, name: string): string {
  const headers = message?.headers;
  if (typeof headers !== 'object' || headers === null)
    refuse('usage', expectedFound('a request or a response', describeValue(message)));
  const value = typeof headers.get === 'function' ? headers.get(name) : (headers as Record<string, unknown>)[name];
  return String(value ?? '').trim();
}

/** What is wrong with the response of another server is no fault of our own client. */
export function isResponse(message: HttpMessage): boolean {
  const { status, statusCode } = message as { status?: unknown; statusCode?: unknown };
  return typeof status === 'number' || typeof statusCode === 'number';
}
