import { FACET_RULES } from '../declare/declaration-rules';
import { checkSettings } from '../declare/rules';
import { describeThrown, describeValue, expectedFound } from '../issues/messages';
import { parseWhole, type Scalar } from '../scalars/scalar';
import type { Facets } from '../types/type';
import { describeShape } from './describe';
import type { Report } from './faults';
import { type ResolvedFacets, type Shape, valueShape } from './shape';

/** Checks that facets suit a shape, and turns their bounds into its values. */
export function resolveFacets(facets: Facets, inner: Shape, report: Report): ResolvedFacets {
  const shape = valueShape(inner);
  const resolved: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(checkSettings<Facets>(facets, FACET_RULES, report, 'facets.'))) {
    if (!applies(name, shape)) {
      const subject = shape.kind === 'adapted' ? 'an adapted type; restrict its wire type' : describeShape(shape);
      report(`the facet ${name} does not apply to ${subject}`);
    } else if (name === 'pattern') resolved[name] = resolvePattern(value, report);
    else resolved[name] = isBound(name) ? resolveBound(name, value, shape as Scalar, report) : value;
  }
  return resolved;
}

function isBound(name: string): boolean {
  return /^(min|max)(Exclusive)?$/.test(name);
}

function applies(name: string, shape: Shape): boolean {
  const countsLength = /length$/i.test(name);
  if (shape.kind !== 'scalar') return countsLength && ['array', 'set', 'map', 'record'].includes(shape.kind);
  if (countsLength) return shape.length !== undefined;
  if (isBound(name)) return shape.compare !== undefined;
  return name === 'pattern' || ['int', 'bigint', 'decimal'].includes(shape.name);
}

function resolveBound(name: string, bound: unknown, scalar: Scalar, report: Report): unknown {
  const value = scalar.is(bound) ? bound : typeof bound === 'object' ? undefined : parseWhole(scalar, String(bound));
  if (value === undefined) report(expectedFound(`${scalar.expected} for the facet ${name}`, describeValue(bound)));
  return value;
}

function resolvePattern(pattern: string | RegExp, report: Report): ResolvedFacets['pattern'] {
  try {
    // A global or sticky expression would carry its position from one value to the next.
    const expression =
      typeof pattern === 'string' ? wholeText(pattern) : new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
    return {
      source: typeof pattern === 'string' ? pattern : pattern.source,
      expression,
      test: (text) => expression.test(text),
    };
  } catch (error) {
    report(describeThrown(error));
    return undefined;
  }
}

function wholeText(pattern: string): RegExp {
  // Compiling it alone first refuses a stray parenthesis that would undo the anchors.
  return new RegExp(`^(?:${new RegExp(pattern, 'u').source})$`, 'u');
}
