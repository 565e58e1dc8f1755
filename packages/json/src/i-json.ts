// What the I-JSON profile (RFC 7493) asks beyond JSON. Bytes in base64url are a matter of the model.
import type { JsonReadOptions } from './options';

export function withIJson<T extends JsonReadOptions>(options: T): T {
  return options.iJson
    ? {
        bigNumbers: 'safe',
        ...options,
        duplicates: 'reject',
        nonFinite: options.nonFinite === 'literal' ? 'reject' : options.nonFinite,
        lenient: false,
      }
    : options;
}

export const NOT_I_JSON = /[\p{Surrogate}\p{Noncharacter_Code_Point}]/u;

export const BAD_CHARACTER = 'I-JSON allows neither lone surrogates nor noncharacters';

export const BAD_ROOT = 'an I-JSON document is an object or an array';
