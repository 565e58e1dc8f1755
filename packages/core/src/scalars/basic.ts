import { standsAt } from '../text/characters';
import { isLocalName } from '../text/xml-names';
import { builtinTag, isPlainObject } from '../types/values';
import type { Scalar } from './scalar';

export const string: Scalar<string> = {
  kind: 'scalar',
  name: 'string',
  expected: 'a string',
  token: 'string',
  schemaType: 'string',
  keepsSpace: true,
  is: (value) => typeof value === 'string',
  parse: (text, start, end) => text.slice(start, end),
  format: (value) => value,
  length: { unit: 'character', of: countCodePoints },
};

/** A string that is read without some of its white space, and so may not have that. */
function normalized(name: string, expected: string, stray: RegExp, tidy: (text: string) => string): Scalar<string> {
  return {
    ...string,
    name,
    expected,
    schemaType: name,
    keepsSpace: name !== 'token',
    is: (value): value is string => typeof value === 'string' && !stray.test(value),
    parse(text, start, end) {
      const value = text.slice(start, end);
      return stray.test(value) ? tidy(value) : value;
    },
  };
}

export const normalizedString = normalized(
  'normalizedString',
  'a string without tabs and line breaks',
  /[\t\n\r]/,
  (text) => text.replace(/[\t\n\r]/g, ' '),
);

export const token = normalized('token', 'words with single spaces between them', /[\t\n\r]|^ | $| {2}/, (text) =>
  text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, ''),
);

function countCodePoints(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += (text.codePointAt(i) as number) > 0xffff ? 2 : 1) count++;
  return count;
}

export const boolean: Scalar<boolean> = {
  kind: 'scalar',
  name: 'boolean',
  expected: 'true or false',
  token: 'boolean',
  schemaType: 'boolean',
  is: (value) => typeof value === 'boolean',
  parse(text, start, end) {
    const length = end - start;
    if (standsAt(text, start, length === 1 ? '1' : 'true') && (length === 1 || length === 4)) return true;
    if (standsAt(text, start, length === 1 ? '0' : 'false') && (length === 1 || length === 5)) return false;
    return undefined;
  },
  format: (value) => (value ? 'true' : 'false'),
  write: (buffer, value) => buffer.ascii(value ? 'true' : 'false'),
};

export const url: Scalar<URL> = {
  kind: 'scalar',
  name: 'url',
  expected: 'an absolute URL',
  token: 'string',
  schemaType: 'anyURI',
  is: (value): value is URL => builtinTag(value) === 'URL',
  parse(text, start, end) {
    try {
      return new URL(text.slice(start, end));
    } catch {
      return undefined;
    }
  },
  format: (value) => value.href,
  length: { unit: 'character', of: (value) => value.href.length },
};

/** A name in a namespace. The empty string is no namespace. */
export interface QName {
  namespace: string;
  name: string;
}

/** Spelled `{namespace}name`. XML has a spelling of its own, with a prefix that is in scope. */
export const qname: Scalar<QName> = {
  kind: 'scalar',
  name: 'qname',
  expected: 'a qualified name',
  token: 'string',
  schemaType: 'QName',
  is: (value): value is QName => isPlainObject(value) && typeof value.namespace === 'string' && isLocalName(value.name),
  parse(text, start, end) {
    const [, namespace = '', name] = /^(?:\{(.*)\})?(.*)$/s.exec(text.slice(start, end)) as string[];
    return isLocalName(name) ? { namespace, name } : undefined;
  },
  format: ({ namespace, name }) => (namespace ? `{${namespace}}${name}` : name),
};
