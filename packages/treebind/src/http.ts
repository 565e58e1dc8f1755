import { BindingError, checkOptions, type Infer, type Input, refuse, rules, type TypeLike } from '@treebind/core';
import { DOCUMENT_JSON_RULES } from '@treebind/document-json';
import {
  bestType,
  bytesOf,
  checkCharset,
  contentOf,
  encodingOf,
  formatOf,
  type HttpMessage,
  isResponse,
  MEDIA_TYPES_RULE,
  negotiatedHeaders,
  RequestError,
  responseOf,
} from '@treebind/http';
import { JSON_READ_RULES, JSON_WRITE_RULES } from '@treebind/json';
import { XML_READ_RULES, XML_WRITE_RULES } from '@treebind/xml';
import { configurationOf } from './call';
import type { Context, ContextOptions } from './context';
import { type FromJsonOptions, fromJson, type ToJsonOptions, toJsonBytes } from './json';
import { type MarshalOptions, marshalBytes, type UnmarshalOptions, unmarshal } from './xml';

/** Options of reading a body. Each format takes those that it knows; `encoding` serves where the message states none. */
export interface ReadBodyOptions extends FromJsonOptions, UnmarshalOptions {
  /** The mappings and the default options to go by. */
  readonly context?: Context;
  /** The only media types to take. By default, any of JSON or XML. */
  readonly consumes?: readonly string[];
}

/** Options of answering a request. Each format takes those that it knows. */
export interface RespondOptions extends ToJsonOptions, MarshalOptions {
  /** The mappings and the default options to go by. */
  readonly context?: Context;
  /** The media types on offer, the default first. Usually `application/json`, `application/xml` and `text/xml`. */
  readonly produces?: readonly string[];
  /** 200 by default, or 204 for `undefined`. */
  readonly status?: number;
  readonly headers?: ResponseInit['headers'];
}

const BODY_LIMIT = 1024 * 1024;
const WITHOUT_CONTENT = [204, 205, 304];

const DOCUMENT_READ_RULES = { ...XML_READ_RULES, ...DOCUMENT_JSON_RULES, namespaces: XML_WRITE_RULES.namespaces };
const DOCUMENT_WRITE_RULES = { ...XML_WRITE_RULES, ...DOCUMENT_JSON_RULES, type: rules.anything };
const PLAIN_WRITE_RULES = { ...JSON_WRITE_RULES, type: rules.anything };

const READ_BODY_RULES: rules.Rules<ReadBodyOptions> = {
  ...JSON_READ_RULES,
  ...DOCUMENT_READ_RULES,
  context: rules.anything,
  consumes: MEDIA_TYPES_RULE,
};

const RESPOND_RULES: rules.Rules<RespondOptions> = {
  ...PLAIN_WRITE_RULES,
  ...DOCUMENT_WRITE_RULES,
  context: rules.anything,
  produces: MEDIA_TYPES_RULE,
  status: new rules.Rule(
    'a status from 200 to 599',
    (value) => /^[2-5]\d\d$/.test(`${value}`) && rules.count.test(value),
  ),
  headers: rules.anything,
};

/**
 * Reads the body of a request or a response by its content type, up to `limits.inputSize`, which is 1 MiB by default.
 * What a client has done wrong is thrown as a `RequestError`.
 * @example const order = await readBody(request, Order);
 */
export async function readBody<X extends TypeLike>(
  message: HttpMessage,
  type: X,
  options: ReadBodyOptions = {},
): Promise<Infer<X>> {
  const stated = checkOptions(options, READ_BODY_RULES);
  if (type === undefined) refuse('usage', 'readBody needs a type');
  const defaults: ContextOptions = configurationOf(stated.context).defaults;
  const { inputSize = BODY_LIMIT, ...others } = { ...defaults.limits, ...stated.limits };
  // Entities are not to make more of a body than its sender could have sent.
  const limits = { inputSize, entityExpansion: Math.min(inputSize, 10_000_000), ...others };
  try {
    const { format, charset } = contentOf(message, stated.consumes);
    if (charset) checkCharset(charset);
    const bytes = await bytesOf(message, inputSize);
    const mediaType = format === 'xml' ? 'application/xml' : (stated.mediaType ?? defaults.mediaType);
    const encoding = encodingOf(bytes, charset ?? stated.encoding);
    return bind(bytes, type, format === 'xml' || mediaType === 'application/json', {
      ...stated,
      limits,
      encoding,
      mediaType,
    });
  } catch (error) {
    throw error instanceof RequestError && isResponse(message) ? new BindingError(error.issues) : error;
  }
}

/**
 * The media type that `respond` would choose, or else a `RequestError` of status 406. Ask before work that has effects.
 * @example negotiate(request); // 'application/json'
 */
export function negotiate(request: HttpMessage, options: Pick<RespondOptions, 'produces'> = {}): string {
  return bestType(request, checkOptions(options, RESPOND_RULES).produces);
}

/**
 * Validates a value, and gives it as a response in the format that the request accepts best.
 * @example return respond(request, order, { status: 201 });
 */
export function respond(request: HttpMessage, value: unknown, options: RespondOptions = {}): Response {
  const stated = checkOptions(options, RESPOND_RULES);
  const { context, status = value === undefined ? 204 : 200 } = stated;
  const defaults: ContextOptions = configurationOf(context).defaults;
  const headers = negotiatedHeaders(stated.headers);
  if (value === undefined) return new Response(null, { status, headers });
  if (WITHOUT_CONTENT.includes(status)) refuse('usage', `a response of status ${status} has no body; give undefined`);
  const chosen = bestType(request, stated.produces);
  const isXml = formatOf(chosen) === 'xml';
  const mediaType = isXml ? 'application/xml' : (stated.mediaType ?? defaults.mediaType);
  const body =
    isXml || mediaType === 'application/json'
      ? withRoot(context?.marshalBytes ?? marshalBytes, value, only({ ...stated, mediaType }, DOCUMENT_WRITE_RULES))
      : (context?.toJsonBytes ?? toJsonBytes)(value, only(stated, PLAIN_WRITE_RULES));
  return responseOf(body, chosen, status, headers);
}

function bind<X extends TypeLike>(input: Input, type: X, isDocument: boolean, options: ReadBodyOptions): Infer<X> {
  const calls = options.context ?? { fromJson, unmarshal };
  try {
    return isDocument
      ? calls.unmarshal(input, type, only(options, DOCUMENT_READ_RULES))
      : calls.fromJson(input, type, only(options, JSON_READ_RULES));
  } catch (error) {
    throw RequestError.from(error);
  }
}

/** A list or plain data would otherwise be served as JSON, and fail only once a client asks for XML. */
function withRoot(write: typeof marshalBytes, value: unknown, options: MarshalOptions): Uint8Array {
  try {
    return write(value, options);
  } catch (error) {
    if (!(error instanceof BindingError) || error.issues[0]?.code !== 'root' || options.root !== undefined) throw error;
    return write(value, { ...options, root: 'response' });
  }
}

/** A call refuses the options of the other format. */
function only<T extends object>(options: T, known: object): T {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(known, name))) as T;
}
