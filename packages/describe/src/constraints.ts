// The facets that hold for what documents show of a shape.
import { type EnumScalar, isLayer, type ResolvedFacets, type Scalar, type Shape, type wireShape } from '@treebind/core';

interface Constrained {
  readonly wire: ReturnType<typeof wireShape>;
  readonly facets: readonly ResolvedFacets[];
}

/** Facets outside of an adapter speak of other values than those of documents. */
export function constrained(shape: Shape, facets: readonly ResolvedFacets[] = []): Constrained {
  if (shape.kind === 'restricted') return constrained(shape.inner, [...facets, shape.facets]);
  if (shape.kind === 'maybe' || shape.kind === 'refined') return constrained(shape.inner, facets);
  return isLayer(shape) ? constrained(shape.inner) : { wire: shape, facets };
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function lengthsOf(facets: readonly ResolvedFacets[]): Range {
  return {
    min: Math.max(0, ...facets.flatMap(({ length = 0, minLength = 0 }) => [length, minLength])),
    max: Math.min(...facets.flatMap(({ length = Infinity, maxLength = Infinity }) => [length, maxLength])),
  };
}

interface Limit {
  readonly text: string;
  readonly isExclusive: boolean;
}

/** The tightest bound on one side. */
export function limitOf(scalar: Scalar, facets: readonly ResolvedFacets[], side: 'min' | 'max'): Limit | undefined {
  const sign = side === 'min' ? -1 : 1;
  const [tightest] = facets
    .flatMap((own) => [
      { value: own[side], isExclusive: false },
      { value: own[`${side}Exclusive`], isExclusive: true },
    ])
    .filter(({ value }) => value !== undefined)
    .sort((a, b) => sign * (scalar.compare?.(a.value, b.value) ?? 0) || +b.isExclusive - +a.isExclusive);
  return tightest && { text: scalar.format(tightest.value), isExclusive: tightest.isExclusive };
}

export function expressionsOf(facets: readonly ResolvedFacets[]): RegExp[] {
  return facets.flatMap(({ pattern }) => pattern?.expression ?? []);
}

export function spellingsOf(scalar: EnumScalar, facets: readonly ResolvedFacets[] = []): string[] {
  const texts = new Set(scalar.values.map((value) => scalar.format(value)));
  return [...texts].filter((text) => expressionsOf(facets).every((expression) => expression.test(text)));
}
