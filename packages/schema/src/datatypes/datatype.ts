// Checks text against a simple type.
import {
  describeThrown,
  expectedFound,
  oneOf,
  type QName,
  quote,
  type Report,
  type ResolvedFacets,
  type Shape,
  scalarMismatch,
  scalars,
  shorten,
} from '@treebind/core';
import { facetChecks } from '@treebind/validator';
import { resolveName, words } from '@treebind/xml';
import type { Literal, SimpleType } from '../components/components';
import { compilePattern } from './pattern';
import { primitiveOf } from './primitives';

export type NameResolver = Pick<Literal, 'resolve'>;

/** A valid value. `text` is without the white space that its type drops. */
export interface Value {
  readonly type: SimpleType;
  readonly text: string;
  /** A value of its scalar, or for a list, its items. */
  readonly data: unknown;
}

interface Fault {
  readonly code: 'type' | 'facet' | 'union';
  readonly message: string;
}

type Check = (value: Value) => string | undefined;

const FACET_NAMES: Record<string, string> = { minInclusive: 'min', maxInclusive: 'max' };

const checksOfTypes = new WeakMap<SimpleType, readonly Check[]>();

export function isFault(outcome: Value | Fault): outcome is Fault {
  return 'message' in outcome;
}

/** The same text for equal values. */
export function keyOf({ type, data }: Value): string {
  return type.item ? JSON.stringify((data as Value[]).map(keyOf)) : primitiveOf(type).key(data);
}

export function checkText(type: SimpleType, text: string, names: NameResolver): Value | Fault {
  const value = parse(type, text, names);
  if (isFault(value)) return value;
  for (const check of checksOf(type)) {
    const message = check(value);
    if (message !== undefined) return { code: 'facet', message };
  }
  return value;
}

function parse(type: SimpleType, raw: string, names: NameResolver): Value | Fault {
  if (type.members) {
    const reasons: string[] = [];
    for (const member of type.members) {
      const value = checkText(member, raw, names);
      if (!isFault(value)) return value;
      reasons.push(`(${reasons.length + 1}) ${shorten(value.message, 200)}`);
    }
    return { code: 'union', message: `no member of the union fits: ${reasons.join('; ')}` };
  }
  const text =
    type.whiteSpace === 'preserve' || !/[ \t\n\r]/.test(raw)
      ? raw
      : type.whiteSpace === 'replace'
        ? raw.replace(/[\t\n\r]/g, ' ')
        : words(raw).join(' ');
  if (type.item) {
    const items = words(text).map((word) => checkText(type.item as SimpleType, word, names));
    return items.find(isFault) ?? { type, text, data: items };
  }
  const { scalar } = primitiveOf(type);
  const data: QName | unknown =
    scalar === scalars.qname ? resolveName(text, names) : scalar.parse(text, 0, text.length);
  return data === undefined
    ? { code: 'type', message: scalarMismatch(scalar, text, text ? quote(text) : 'no text') }
    : { type, text, data };
}

/** Those of the type and of its ancestors, the base's first. A facet that is faulty is reported, and left out. */
export function checksOf(type: SimpleType, report: Report = () => {}): readonly Check[] {
  let checks = checksOfTypes.get(type);
  if (!checks) {
    checks = [
      ...(type.base?.kind === 'simple' ? checksOf(type.base) : []),
      ...patternChecks(type, report),
      ...enumerationChecks(type, report),
      ...rangeChecks(type, report),
    ];
    checksOfTypes.set(type, checks);
  }
  return checks;
}

function patternChecks({ facets }: SimpleType, report: Report): Check[] {
  const sources = (facets.get('pattern') ?? []).map(({ text }) => text);
  try {
    const tests = sources.map(compilePattern);
    const expected = `a match for the pattern ${shorten(sources.join(' or '), 100)}`;
    return tests.length > 0
      ? [({ text }) => (matchesAny(tests, text) ? undefined : expectedFound(expected, quote(text)))]
      : [];
  } catch (error) {
    report(`the pattern is not sound: ${describeThrown(error)}`);
    return [];
  }
}

function literalValue(type: SimpleType, literal: Literal, facet: string, report: Report): Value[] {
  const value = parse(type.base as SimpleType, literal.text, literal);
  if (isFault(value)) report(`for the facet ${facet}, ${value.message}`);
  return isFault(value) ? [] : [value];
}

function enumerationChecks(type: SimpleType, report: Report): Check[] {
  const values = (type.facets.get('enumeration') ?? []).flatMap((literal) =>
    literalValue(type, literal, 'enumeration', report),
  );
  const keys = new Set(values.map(keyOf));
  return keys.size > 0
    ? [
        (value) =>
          keys.has(keyOf(value))
            ? undefined
            : expectedFound(oneOf(values.map(({ text }) => quote(text))), quote(value.text)),
      ]
    : [];
}

/** Bounds, lengths and digits are the facets that every mapping has. */
function rangeChecks(type: SimpleType, report: Report): Check[] {
  const { scalar } = primitiveOf(type);
  const facets: Record<string, unknown> = {};
  for (const [name, [literal]] of type.facets) {
    if (name === 'pattern' || name === 'enumeration' || name === 'whiteSpace') continue;
    const isBound = /clusive$/.test(name);
    const applies = type.members
      ? false
      : isBound
        ? !type.item && scalar.compare
        : /Digits$/.test(name)
          ? scalar.name === 'decimal'
          : type.item || scalar.length || scalar === scalars.qname;
    if (!applies || (!isBound && !/^\s*\+?\d+\s*$/.test(literal.text)))
      report(`the facet ${name} with the value ${quote(literal.text)} does not apply to this type`);
    else
      facets[FACET_NAMES[name] ?? name] = isBound
        ? literalValue(type, literal, name, report)[0]?.data
        : Number(literal.text);
  }
  const inner: Shape = type.item ? { kind: 'array', item: scalar } : scalar;
  return facetChecks({ kind: 'restricted', inner, facets: facets as ResolvedFacets }).map(
    (check) =>
      ({ data }) =>
        check(data),
  );
}

function matchesAny(tests: readonly ((text: string) => boolean)[], text: string): boolean {
  for (let at = 0; at < tests.length; at++) if (tests[at](text)) return true;
  return false;
}
