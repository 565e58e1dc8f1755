import { checkOptions, rules, t } from '@treebind/core';
import {
  acceptable,
  attributed,
  detailsOf,
  formatOf,
  type HttpMessage,
  isClients,
  negotiatedHeaders,
  responseOf,
} from '@treebind/http';
import { toJsonBytes } from './json';
import { marshalBytes } from './xml';

/** What a response of problem details has besides the error. */
export interface ProblemOptions {
  /** A URI for this occurrence, by which a client can point to a line of your log. */
  readonly instance?: string;
  readonly headers?: ResponseInit['headers'];
}

const OFFERS = [
  'application/problem+json',
  'application/json',
  'application/problem+xml',
  'application/xml',
  'text/xml',
];

// The XML form is that of the appendix of RFC 9457, which keeps the namespace of the RFC before it.
const Problem = t.object(
  {
    title: t.optional(t.string),
    status: t.int,
    detail: t.optional(t.string),
    instance: t.optional(t.string),
    issues: {
      type: t.optional(
        t.array(
          t.object({
            code: t.string,
            message: t.string,
            path: t.string,
            line: t.optional(t.int),
            column: t.optional(t.int),
          }),
        ),
      ),
      xml: { wrapper: 'issues', name: 'i' },
    },
  },
  { xml: { root: 'problem', namespace: 'urn:ietf:rfc:7807' } },
);

/**
 * Answers with the problem details of RFC 9457: those of a `RequestError`, a conflict or a faulty patch, or a bare 500 for any other error.
 * They are XML if the request prefers that, and JSON otherwise.
 * @example try { return respond(request, await readBody(request, Order)); } catch (error) { return problem(request, error); }
 */
export function problem(request: HttpMessage, error: unknown, options: ProblemOptions = {}): Response {
  const stated = checkOptions(options, { instance: rules.text, headers: rules.anything });
  const fault = attributed(error);
  const details = { ...detailsOf(fault), instance: stated.instance };
  const format = formatOf(acceptable(request, OFFERS)[0] ?? OFFERS[0]);
  const body =
    format === 'xml'
      ? marshalBytes(details, { type: Problem, invalidCharacters: 'replace' })
      : toJsonBytes(details, { type: Problem });
  const headers = negotiatedHeaders(isClients(fault) ? fault.headers : undefined, stated.headers);
  return responseOf(body, `application/problem+${format}`, details.status, headers);
}
