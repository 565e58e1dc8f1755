// The simple type of a shape whose values are text.
import {
  isEnum,
  MOMENT_FORMS,
  parseWhole,
  type ResolvedFacets,
  type Scalar,
  type Shape,
  wireShape,
} from '@treebind/core';
import { constrained, expressionsOf, lengthsOf, limitOf, type Range, spellingsOf } from '../constraints';
import { xsdPattern } from '../patterns';

type Facet = readonly [name: string, value: string];

/** A string is a built-in type. */
export type Simple =
  | string
  | { readonly base: Simple; readonly facets: readonly Facet[] }
  | { readonly item: Simple }
  | { readonly members: readonly Simple[] };

const EMPTY: Simple = { base: 'string', facets: [['length', '0']] };

export function simpleOf(shape: Shape): Simple {
  const { wire, facets } = constrained(shape);
  switch (wire.kind) {
    case 'scalar':
      return scalarType(wire, facets);
    case 'union':
      return unionOf(wire.branches.map(simpleOf));
    case 'array':
    case 'set':
      return restriction({ item: simpleOf(wire.item) }, lengthFacets(lengthsOf(facets)));
    case 'tuple':
      if (wire.items.length === 0) return EMPTY;
      return restriction({ item: unionOf(wire.items.map(simpleOf)) }, [['length', String(wire.items.length)]]);
    default:
      return 'string';
  }
}

export function unionOf(types: readonly Simple[]): Simple {
  const all = types.flatMap((type) => (typeof type === 'object' && 'members' in type ? type.members : [type]));
  const members = [...new Map(all.map((type) => [JSON.stringify(type), type])).values()];
  const valuesOf = (type: Simple): readonly Facet[] =>
    typeof type === 'object' && 'base' in type && type.base === 'string' && type.facets[0][0] === 'enumeration'
      ? type.facets
      : [];
  if (members.length === 1) return members[0];
  if (!members.every((type) => valuesOf(type).length > 0)) return { members };
  return { base: 'string', facets: [...new Map(members.flatMap(valuesOf).map((facet) => [facet[1], facet])).values()] };
}

export function orEmpty(type: Simple): Simple {
  return type === 'string' ? type : unionOf([type, EMPTY]);
}

/** The built-in types that `xsi:type` may name, since an earlier branch of a union could read their text. */
export function namedBranches(shape: Shape): string[] {
  const wire = wireShape(shape);
  if (wire.kind !== 'union') return [];
  return wire.branches.flatMap((branch, at) => {
    const own = wireShape(branch);
    const isNamed =
      own.kind === 'scalar' && wire.branches.slice(0, at).some((other) => overlaps(own, wireShape(other)));
    return isNamed ? [own.schemaType] : namedBranches(branch);
  });
}

function overlaps(own: Scalar, other: Shape): boolean {
  if (other.kind !== 'scalar') return true;
  const reads = (reader: Scalar, writer: Scalar): boolean =>
    !isEnum(writer) ||
    spellingsOf(writer).some((text) => parseWhole(reader, reader.keepsSpace ? text : text.trim()) !== undefined);
  return reads(other, own) && (isEnum(own) || (isEnum(other) && !other.readable) || reads(own, other));
}

export function enumeration(base: string, texts: readonly string[]): Simple {
  if (base === 'boolean') return restriction(base, texts.length === 1 ? [['pattern', texts[0]]] : []);
  return restriction(
    base,
    texts.map((text) => ['enumeration', text]),
  );
}

function restriction(base: Simple, facets: readonly Facet[]): Simple {
  return facets.length === 0 ? base : { base, facets };
}

function scalarType(scalar: Scalar, facets: readonly ResolvedFacets[]): Simple {
  const { name, schemaType } = scalar;
  if (isEnum(scalar)) return enumeration(schemaType, spellingsOf(scalar, facets));
  if (name === 'calendar' && scalar.format('2031') === '2031') return { members: MOMENT_FORMS };
  // The length and the pattern of these are not those of their text.
  if (name === 'qname') return schemaType;
  const lengths = name === 'bytes' && schemaType === 'string' ? [] : lengthFacets(lengthsOf(facets));
  const [first, ...others] = expressionsOf(facets).flatMap((expression): Facet[] => {
    const pattern = xsdPattern(expression);
    return pattern === undefined ? [] : [['pattern', pattern]];
  });
  const own = [...boundFacets(scalar, facets), ...lengths, ...digitFacets(scalar, facets), ...(first ? [first] : [])];
  // Patterns in one step would be alternatives.
  return others.reduce((base, pattern) => restriction(base, [pattern]), restriction(schemaType, own));
}

function lengthFacets({ min, max }: Range): Facet[] {
  if (min === max) return [['length', String(min)]];
  const facets: Facet[] = [
    ['minLength', String(min)],
    ['maxLength', String(max)],
  ];
  return facets.filter((_, at) => (at === 0 ? min > 0 : max < Infinity));
}

function boundFacets(scalar: Scalar, facets: readonly ResolvedFacets[]): Facet[] {
  // A Date that is cut down to its day may land on an exclusive bound, and one without its year is out of order.
  const isCut = scalar.name === 'date' && scalar.token === 'string' && scalar.schemaType !== 'dateTime';
  if (isCut && !/^(date|gYear)/.test(scalar.schemaType)) return [];
  return (['min', 'max'] as const).flatMap((side): Facet[] => {
    const limit = limitOf(scalar, facets, side);
    return limit ? [[side + (limit.isExclusive && !isCut ? 'Exclusive' : 'Inclusive'), limit.text]] : [];
  });
}

function digitFacets({ name }: Scalar, facets: readonly ResolvedFacets[]): Facet[] {
  const total = Math.min(...facets.map(({ totalDigits = Infinity }) => totalDigits));
  const fraction = Math.min(...facets.map(({ fractionDigits = Infinity }) => fractionDigits));
  const all: Facet[] = [
    ['totalDigits', String(total)],
    ['fractionDigits', String(fraction)],
  ];
  return all.filter((_, at) => (at === 0 ? total < Infinity : name === 'decimal' && fraction < total));
}
