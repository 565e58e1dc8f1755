import { expectedFound, type Format, oneOf, quote, rules } from '@treebind/core';
import { parse } from 'content-type';
import Negotiator from 'negotiator';
import { type HttpMessage, headerOf } from './message';
import { reject } from './request-error';

const USUAL_TYPES = ['application/json', 'application/xml', 'text/xml'];
const BINDABLE = /^(?:(?:application|text)\/|[\w!#$&^.+-]+\/[\w!#$&^.+-]+\+)(json|xml)$/i;

export const MEDIA_TYPES_RULE = new rules.Rule(
  'a list of JSON and XML media types without parameters',
  (value) => rules.texts.test(value) && (value as string[]).length > 0 && (value as string[]).every(formatOf),
);

export function formatOf(mediaType: string): Format | undefined {
  return BINDABLE.exec(mediaType)?.[1].toLowerCase() as Format | undefined;
}

/** The format and the charset that a message states for its body. */
export function contentOf(
  message: HttpMessage,
  consumes: readonly string[] | undefined,
): { format: Format; charset: string | undefined } {
  const { type, parameters } = parse(headerOf(message, 'content-type'));
  const format = formatOf(type);
  if (format && (consumes?.some((taken) => taken.toLowerCase() === type) ?? true))
    return { format, charset: parameters.charset || undefined };
  const taken = consumes ?? USUAL_TYPES;
  return reject(
    415,
    { code: 'syntax', message: expectedFound(`the content type ${oneOf(taken)}`, type ? quote(type) : 'none') },
    { accept: taken.join(', ') },
  );
}

/** The offers that a request accepts, the best first. */
export function acceptable(request: HttpMessage, offers: readonly string[]): string[] {
  // A range with a charset matches only an offer that has it too.
  const labelled = offers.map((offer) => `${offer};charset=utf-8`);
  return new Negotiator({ headers: { accept: headerOf(request, 'accept') || '*/*' } })
    .mediaTypes(labelled)
    .map((offer) => offers[labelled.indexOf(offer)]);
}

export function bestType(request: HttpMessage, produces: readonly string[] = USUAL_TYPES): string {
  return (
    acceptable(request, produces)[0] ??
    reject(406, { code: 'unwritable', message: `the response can only be ${oneOf(produces)}, in UTF-8` })
  );
}
