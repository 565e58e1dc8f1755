import { countDigits, type EnumScalar, isEnum, type ResolvedFacets, type Scalar } from '@treebind/core';
import { expressionsOf, lengthsOf, limitOf, spellingsOf } from '../constraints';
import { jsonPattern } from '../patterns';
import { anyOf, counted, type JsonSchema, NULL } from './definitions';
import type { JsonDescription } from './root';

const YEAR = '-?\\d{4,}';
const DAY = `${YEAR}-\\d\\d-\\d\\d`;
const TIME = '\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?';
const ZONE = '(Z|[-+]\\d\\d:\\d\\d)?';

/** The texts of scalars, by their types in XML Schema. */
const FORMS: Record<string, string> = {
  long: '-?\\d+',
  integer: '-?\\d+',
  decimal: '-?\\d+(\\.\\d+)?',
  double: '-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?',
  dateTime: `${DAY}T${TIME}${ZONE}`,
  date: DAY + ZONE,
  time: TIME + ZONE,
  duration: '-?P(\\d+Y)?(\\d+M)?(\\d+D)?(T(\\d+H)?(\\d+M)?(\\d+(\\.\\d+)?S)?)?',
  hexBinary: '([0-9A-Fa-f]{2})*',
  base64Binary: '[A-Za-z0-9+/]*={0,2}',
  anyURI: '[A-Za-z][-+.A-Za-z0-9]*:.*',
  normalizedString: '[^\\t\\n\\r]*',
  token: '([^ \\t\\n\\r]+( [^ \\t\\n\\r]+)*)?',
};

/** Reading takes more spellings of these than writing gives. */
const READ_FREELY = ['bytes', 'url', 'token', 'normalizedString'];

const FORMATS: Record<string, string> = { dateTime: 'date-time', date: 'date', anyURI: 'uri' };

export function scalarSchema(scalar: Scalar, facets: readonly ResolvedFacets[], options: JsonDescription): JsonSchema {
  const { name, token } = scalar;
  if (isEnum(scalar)) return enumSchema(scalar, facets, options);
  if (name === 'rawJson') return {};
  if (token === 'boolean') return { type: 'boolean' };
  const { bigNumbers = 'bare', nonFinite, direction } = options;
  const text = stringSchema(scalar, facets, options);
  const own = token === 'string' ? text : numberSchema(scalar, facets);
  if (name === 'number' && nonFinite === 'string') return anyOf([own, { enum: ['NaN', 'Infinity', '-Infinity'] }]);
  if (name === 'number' && nonFinite === 'null' && direction === 'output') return anyOf([own, NULL]);
  if ((name !== 'bigint' && name !== 'decimal') || bigNumbers === 'bare') return own;
  return bigNumbers === 'string' && direction === 'output' ? text : anyOf([own, text]);
}

/** The document view spells every enumeration as text. */
function enumSchema(
  scalar: EnumScalar,
  facets: readonly ResolvedFacets[],
  { spelling, direction }: Pick<JsonDescription, 'spelling' | 'direction'>,
): JsonSchema {
  const type = spelling === 'document' ? 'string' : scalar.token;
  const texts =
    direction === 'input' && facets.length === 0 ? scalar.readable?.map(String) : spellingsOf(scalar, facets);
  if (!texts) return { type };
  const values = texts.map((text) => (type === 'string' ? text : type === 'number' ? Number(text) : text === 'true'));
  const sound = values.filter((value) => typeof value !== 'number' || Number.isFinite(value));
  return sound.length === 0 ? { not: {} } : sound.length === 1 ? { type, const: sound[0] } : { type, enum: sound };
}

function numberSchema(scalar: Scalar, facets: readonly ResolvedFacets[]): JsonSchema {
  const schema: JsonSchema = { type: /^(long|integer)$/.test(scalar.schemaType) ? 'integer' : 'number' };
  for (const [side, inclusive, exclusive] of [
    ['min', 'minimum', 'exclusiveMinimum'],
    ['max', 'maximum', 'exclusiveMaximum'],
  ] as const) {
    const limit = limitOf(scalar, facets, side);
    const value = Number(limit?.text);
    // A bound that a double would round could refuse a value that is within it.
    if (limit && Number.isFinite(value) && (String(value) === limit.text || countDigits(limit.text).total <= 15))
      schema[limit.isExclusive ? exclusive : inclusive] = value || 0;
  }
  return schema;
}

function stringSchema(
  scalar: Scalar,
  facets: readonly ResolvedFacets[],
  { direction, definitions }: JsonDescription,
): JsonSchema {
  const { name, schemaType } = scalar;
  const isInput = direction === 'input';
  const isFree = name === 'calendar' || (isInput && READ_FREELY.includes(name));
  const form =
    isInput && name === 'date' && schemaType === 'dateTime' ? `\\+?${DAY}.*` : isFree ? undefined : FORMS[schemaType];
  const [pattern, ...others] = [
    ...expressionsOf(facets).flatMap((own) => jsonPattern(own) ?? []),
    ...(form ? [`^${form}$`] : []),
  ];
  // Outside of OpenAPI, a strict validator refuses a format that it was not taught.
  const format =
    definitions.startsWith('#/components/') && name !== 'calendar' && name !== 'isoDateTime' && FORMATS[schemaType];
  return {
    type: 'string',
    ...(format && { format }),
    ...(schemaType === 'base64Binary' && { contentEncoding: 'base64' }),
    ...(scalar.length?.unit === 'character' && counted('Length', lengthsOf(facets))),
    ...(pattern !== undefined && { pattern }),
    ...(others.length > 0 && { allOf: others.map((own) => ({ pattern: own })) }),
  };
}
