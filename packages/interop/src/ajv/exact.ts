// Ajv knows only doubles. It is given a rounded copy, and the keywords that compare numbers look at the original.
import { type Fields, setOwn } from '@treebind/core';
import type { Ajv, AnySchemaObject, FuncKeywordDefinition, SchemaValidateFunction } from 'ajv';

type Numeric = number | bigint;

/** Gives the parameters of an error, or nothing where the value passes. */
type Test = (value: never) => Fields | false;

/** The originals of the copies that one Ajv has been given. */
export class Originals {
  /** The document at hand, which no holder can lead to. */
  root: unknown;
  private readonly ofCopy = new WeakMap<object, object>();

  /** Copies only what holds a bigint. */
  rounded(value: unknown): unknown {
    if (typeof value === 'bigint') return Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
    if (typeof value !== 'object' || value === null) return value;
    let copy: object | undefined;
    for (const [key, item] of Object.entries(value)) {
      const rounded = this.rounded(item);
      if (Object.is(rounded, item)) continue;
      copy ??= Array.isArray(value) ? [...value] : { ...value };
      setOwn(copy, key, rounded);
    }
    if (copy) this.ofCopy.set(copy, value);
    return copy ?? value;
  }

  of(value: unknown, holder: object | undefined, key: string | number | undefined): unknown {
    if (typeof value === 'object' && value !== null) return this.ofCopy.get(value) ?? value;
    if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    return holder ? ((this.ofCopy.get(holder) ?? holder) as Fields)[key as string] : this.root;
  }
}

const bound =
  (holds: (value: Numeric, limit: Numeric) => boolean) =>
  (limit: Numeric): Test =>
  (value: Numeric) =>
    !holds(value, limit) && { limit };

const KEYWORDS: Record<string, [type: 'number' | 'array' | undefined, compile: (stated: never) => Test]> = {
  minimum: ['number', bound((value, limit) => value >= limit)],
  maximum: ['number', bound((value, limit) => value <= limit)],
  exclusiveMinimum: ['number', bound((value, limit) => value > limit)],
  exclusiveMaximum: ['number', bound((value, limit) => value < limit)],
  multipleOf: ['number', bound(isMultiple)],
  const: [undefined, (allowed: unknown) => among([allowed])],
  enum: [undefined, among],
  uniqueItems: ['array', (isUnique: boolean) => (items: unknown[]) => isUnique && firstRepeat(items)],
};

export function compareExactly(ajv: Ajv, originals: Originals): void {
  for (const [keyword, [type, compileTest]] of Object.entries(KEYWORDS)) {
    const compile = (stated: unknown, schema: AnySchemaObject) => {
      const test = compileTest(originals.of(stated, schema, keyword) as never);
      const validate: ReturnType<NonNullable<FuncKeywordDefinition['compile']>> &
        Pick<SchemaValidateFunction, 'errors'> = (data, place) => {
        const params = test(originals.of(data, place?.parentData, place?.parentDataProperty) as never);
        if (params) validate.errors = [{ keyword, params, message: `must keep to ${keyword}` }];
        return !params;
      };
      return validate;
    };
    ajv.removeKeyword(keyword).addKeyword({ keyword, type, compile });
  }
}

function among(allowed: unknown[]): Test {
  const keys = new Set(allowed.map(canonical));
  return (value) => !keys.has(canonical(value)) && { allowed };
}

function firstRepeat(items: unknown[]): Fields | false {
  const seen = new Map<string, number>();
  for (const [second, item] of items.entries()) {
    const key = canonical(item);
    if (seen.has(key)) return { first: seen.get(key), second };
    seen.set(key, second);
  }
  return false;
}

/** The same text for values that JSON Schema calls equal. */
function canonical(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'bigint') return decimalOf(value).join('e');
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical((value as Fields)[key])}`)}}`;
}

/** Divides decimal digits, since in doubles 0.07 is no multiple of 0.01. */
function isMultiple(value: Numeric, divisor: Numeric): boolean {
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  const [[a, aExponent], [b, bExponent]] = [decimalOf(value), decimalOf(divisor)];
  const scaled = (digits: string, exponent: number): bigint =>
    BigInt(digits) * 10n ** BigInt(exponent - Math.min(aExponent, bExponent));
  return scaled(a, aExponent) % scaled(b, bExponent) === 0n;
}

/** Digits without trailing zeros, and their power of ten. */
function decimalOf(value: Numeric): [digits: string, exponent: number] {
  const [mantissa, exponent = 0] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = whole + fraction;
  let end = digits.length;
  while (end > 1 && digits[end - 1] === '0') end--;
  return [digits.slice(0, end), Number(exponent) - fraction.length + digits.length - end];
}
