import {
  countDigits,
  counted,
  describeValue,
  expectedFound,
  isMap,
  isPlainObject,
  isSet,
  type ResolvedFacets,
  type RestrictedShape,
  type Scalar,
  shorten,
  valueShape,
} from '@treebind/core';

/** Gives the message for a value that breaks a facet. */
type FacetCheck = (value: unknown) => string | undefined;

const BOUNDS = [
  ['min', 'of at least', (order: number) => order >= 0],
  ['max', 'of at most', (order: number) => order <= 0],
  ['minExclusive', 'above', (order: number) => order > 0],
  ['maxExclusive', 'below', (order: number) => order < 0],
] as const;

const LENGTHS = [
  ['length', 'exactly', (length: number, limit: number) => length === limit],
  ['minLength', 'at least', (length: number, limit: number) => length >= limit],
  ['maxLength', 'at most', (length: number, limit: number) => length <= limit],
] as const;

/** One check for each facet. A value of the wrong type passes them, since that is the fault to report. */
export function facetChecks({ inner, facets }: RestrictedShape): FacetCheck[] {
  const shape = valueShape(inner);
  if (shape.kind !== 'scalar') return lengthChecks(facets, 'item', sizeOf);
  const checks = [...boundChecks(facets, shape), ...textChecks(facets, shape)];
  if (shape.length) checks.push(...lengthChecks(facets, shape.length.unit, shape.length.of));
  return checks.map((check) => (value) => (shape.is(value) ? check(value) : undefined));
}

function boundChecks(facets: ResolvedFacets, scalar: Scalar): FacetCheck[] {
  const compare = scalar.compare as NonNullable<Scalar['compare']>;
  return BOUNDS.filter(([name]) => facets[name] !== undefined).map(([name, words, holds]) => {
    const bound = facets[name];
    const expected = `${scalar.expected.replace(/ such as .*/, '')} ${words} ${scalar.format(bound)}`;
    return (value) =>
      holds(compare(value, bound)) ? undefined : expectedFound(expected, shorten(scalar.format(value)));
  });
}

function lengthChecks(
  facets: ResolvedFacets,
  unit: string,
  lengthOf: (value: unknown) => number | undefined,
): FacetCheck[] {
  return LENGTHS.filter(([name]) => facets[name] !== undefined).map(([name, words, holds]) => {
    const limit = facets[name] as number;
    return (value) => {
      const length = lengthOf(value);
      return length === undefined || holds(length, limit)
        ? undefined
        : expectedFound(`${words} ${counted(limit, unit)}`, String(length));
    };
  });
}

function textChecks({ pattern, totalDigits, fractionDigits }: ResolvedFacets, scalar: Scalar): FacetCheck[] {
  const checks: FacetCheck[] = [];
  const add = (expected: string, holds: (text: string) => boolean): void => {
    checks.push((value) => {
      const text = scalar.format(value);
      return holds(text)
        ? undefined
        : expectedFound(expected, scalar.token === 'string' ? describeValue(text) : shorten(text));
    });
  };
  if (pattern) add(`a match for the pattern ${shorten(pattern.source, 100)}`, pattern.test);
  if (totalDigits !== undefined)
    add(`at most ${counted(totalDigits, 'digit')}`, (text) => countDigits(text).total <= totalDigits);
  if (fractionDigits !== undefined) {
    add(
      `at most ${counted(fractionDigits, 'digit')} after the point`,
      (text) => countDigits(text).fraction <= fractionDigits,
    );
  }
  return checks;
}

function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (isSet(value) || isMap(value)) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : undefined;
}
