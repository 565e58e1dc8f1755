import { expandedName, XSD_NAMESPACE } from '@treebind/xml';
import type { ComplexType, SimpleType, Type, Wildcard } from './components';

const NONE: ReadonlySet<string> = new Set();
const ANY: Wildcard = { kind: 'any', isNegated: true, namespaces: [], process: 'lax' };

export function complexType(name: ComplexType['name'], more: Partial<ComplexType>): ComplexType {
  const empty = { particle: undefined, simpleContent: undefined, attributes: new Map(), anyAttribute: undefined };
  return {
    kind: 'complex',
    name,
    base: undefined,
    derivation: 'restriction',
    isAbstract: false,
    isMixed: false,
    block: NONE,
    final: NONE,
    ...empty,
    ...more,
  };
}

export const ANY_TYPE: ComplexType = complexType(
  { namespace: XSD_NAMESPACE, name: 'anyType' },
  { isMixed: true, particle: { min: 0, max: Infinity, term: ANY }, anyAttribute: ANY },
);

export const ANY_SIMPLE_TYPE: SimpleType = {
  kind: 'simple',
  name: { namespace: XSD_NAMESPACE, name: 'anySimpleType' },
  base: ANY_TYPE,
  builtIns: ['anySimpleType'],
  whiteSpace: 'preserve',
  facets: new Map(),
  final: NONE,
};

const PRIMITIVES =
  'string boolean decimal float double duration dateTime time date gYearMonth gYear gMonthDay gDay gMonth hexBinary base64Binary anyURI QName NOTATION'.split(
    ' ',
  );

/** Each with its base, and its least and greatest value. */
const DERIVED: [name: string, base: string, min?: bigint, max?: bigint][] = [
  ['normalizedString', 'string'],
  ['token', 'normalizedString'],
  ['language', 'token'],
  ['NMTOKEN', 'token'],
  ['Name', 'token'],
  ['NCName', 'Name'],
  ['ID', 'NCName'],
  ['IDREF', 'NCName'],
  ['ENTITY', 'NCName'],
  ['integer', 'decimal'],
  ['nonPositiveInteger', 'integer', undefined, 0n],
  ['negativeInteger', 'nonPositiveInteger', undefined, -1n],
  ['long', 'integer', -(2n ** 63n), 2n ** 63n - 1n],
  ['int', 'long', -(2n ** 31n), 2n ** 31n - 1n],
  ['short', 'int', -32768n, 32767n],
  ['byte', 'short', -128n, 127n],
  ['nonNegativeInteger', 'integer', 0n],
  ['positiveInteger', 'nonNegativeInteger', 1n],
  ['unsignedLong', 'nonNegativeInteger', 0n, 2n ** 64n - 1n],
  ['unsignedInt', 'unsignedLong', 0n, 2n ** 32n - 1n],
  ['unsignedShort', 'unsignedInt', 0n, 65535n],
  ['unsignedByte', 'unsignedShort', 0n, 255n],
];

function facetsOf(values: Record<string, bigint | undefined>): SimpleType['facets'] {
  return new Map(
    Object.entries(values).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, [{ text: String(value), resolve: () => undefined }]]],
    ),
  );
}

/** By expanded name. */
export function builtInTypes(): Map<string, Type> {
  const types = new Map<string, SimpleType>([['anySimpleType', ANY_SIMPLE_TYPE]]);
  const add = (name: string, baseName: string, more: Partial<SimpleType>): void => {
    const base = types.get(baseName) as SimpleType;
    const whiteSpace = name === 'string' ? 'preserve' : name === 'normalizedString' ? 'replace' : 'collapse';
    types.set(name, {
      ...ANY_SIMPLE_TYPE,
      name: { namespace: XSD_NAMESPACE, name },
      base,
      builtIns: [name, ...base.builtIns],
      whiteSpace,
      ...more,
    });
  };
  for (const name of PRIMITIVES) add(name, 'anySimpleType', {});
  for (const [name, base, minInclusive, maxInclusive] of DERIVED)
    add(name, base, { facets: facetsOf({ minInclusive, maxInclusive }) });
  for (const [name, item] of [
    ['NMTOKENS', 'NMTOKEN'],
    ['IDREFS', 'IDREF'],
    ['ENTITIES', 'ENTITY'],
  ]) {
    add(name, 'anySimpleType', { builtIns: [], item: types.get(item), facets: facetsOf({ minLength: 1n }) });
  }
  return new Map(
    [ANY_TYPE, ...types.values()].map((type) => [expandedName(type.name as NonNullable<Type['name']>), type]),
  );
}
