// Ajv's errors in treebind's codes and words.
import {
  counted,
  describeValue,
  expectedFound,
  type Fields,
  formatPath,
  type IssueCode,
  oneOf,
  quote,
  shorten,
} from '@treebind/core';
import type { ErrorObject } from 'ajv';

export interface Finding {
  readonly code: IssueCode;
  readonly message: string;
  readonly steps: readonly (string | number)[];
  /** What its line is that of, if not its value. */
  readonly at?: 'key' | 'holder';
}

const TYPES: Record<string, string> = { null: 'null', integer: 'an integer', object: 'an object', array: 'an array' };
const BOUNDS: Record<string, string> = {
  minimum: 'a number of at least',
  maximum: 'a number of at most',
  exclusiveMinimum: 'a number above',
  exclusiveMaximum: 'a number below',
  multipleOf: 'a multiple of',
};
const REASONS = 6;

export function findingsOf(errors: readonly ErrorObject[], data: unknown, outerName?: string): Finding[] {
  const findings: Finding[] = [];
  /** The key that the errors from an index on are about. */
  let named = { from: errors.length, name: outerName };
  for (let index = errors.length - 1; index >= 0; index--) {
    const error = errors[index];
    if (error.keyword === 'propertyNames') named = { from: index - error.params.tried, name: error.params.name };
    // These two only sum up the errors before them.
    if (error.keyword === 'if' || error.keyword === 'propertyNames') continue;
    const tried = errors.slice(index - (error.params.tried ?? 0), index);
    const name = index >= named.from ? named.name : outerName;
    const finding = findingOf(error, data, tried, name);
    findings.push(name === undefined ? finding : { ...finding, steps: [...finding.steps, name], at: 'key' });
    index -= tried.length;
  }
  // Several parts of a schema may ask for the same.
  return [
    ...new Map(
      findings.reverse().map((finding) => [JSON.stringify([finding.steps, finding.message]), finding]),
    ).values(),
  ];
}

function findingOf(error: ErrorObject, data: unknown, tried: readonly ErrorObject[], name?: string): Finding {
  const { keyword, params } = error;
  const { steps, value } = follow(error.instancePath, data);
  const missing: string | undefined = params.missingProperty;
  if (missing !== undefined) {
    const reason = params.property === undefined ? '' : `, which ${quote(params.property)} needs,`;
    return {
      code: 'missing',
      message: `the key ${quote(missing)}${reason} is missing`,
      steps: [...steps, missing],
      at: 'holder',
    };
  }
  const extra: string | undefined = params.additionalProperty ?? params.unevaluatedProperty;
  if (extra !== undefined)
    return {
      code: 'unknown',
      message: `the key ${quote(extra)} is not known here`,
      steps: [...steps, extra],
      at: 'key',
    };
  if (keyword === 'uniqueItems')
    return {
      code: 'duplicate',
      message: `the item is the same as that at index ${params.first}`,
      steps: [...steps, params.second],
    };
  if (keyword !== 'anyOf' && keyword !== 'oneOf') return { ...verdictOf(error, name ?? value), steps };
  if (params.passingSchemas)
    return {
      code: 'union',
      message: `expected one branch of oneOf to fit, but ${params.passingSchemas.map((at: number) => `(${at + 1})`).join(' and ')} do`,
      steps,
    };
  const reasons = findingsOf(tried, data, name).map((reason) => {
    const path = formatPath(reason.steps.slice(steps.length)).slice(1);
    return `${path && `at ${shorten(path, 80)}: `}${shorten(reason.message, 200)}`;
  });
  const more = reasons.length > REASONS ? `; and ${reasons.length - REASONS} more` : '';
  return {
    code: 'union',
    message: `no branch of ${keyword} fits: ${reasons.slice(0, REASONS).join('; ')}${more}`,
    steps,
  };
}

function verdictOf({ keyword, params, message }: ErrorObject, value: unknown): Pick<Finding, 'code' | 'message'> {
  const expects = (code: IssueCode, expected: string, found = describe(value)) => ({
    code,
    message: expectedFound(expected, found),
  });
  if (Object.hasOwn(BOUNDS, keyword)) return expects('facet', `${BOUNDS[keyword]} ${describe(params.limit)}`);
  if (params.limit !== undefined) {
    const isText = typeof value === 'string';
    const size = (isText ? [...value] : Object.keys(Object(value))).length;
    const unit = isText ? 'character' : Array.isArray(value) ? 'item' : 'key';
    return expects(
      'facet',
      `at ${keyword.startsWith('min') ? 'least' : 'most'} ${counted(params.limit, unit)}`,
      String(size),
    );
  }
  switch (keyword) {
    case 'type':
      return expects('type', oneOf([params.type].flat().map((type: string) => TYPES[type] ?? `a ${type}`)));
    case 'enum':
    case 'const':
      return expects('type', oneOf(params.allowed.map(describe)));
    case 'pattern':
      return expects('facet', `a match for the pattern ${shorten(params.pattern, 100)}`);
    case 'format':
      return expects('facet', `the format ${params.format}`);
    case 'false schema':
      return expects('unknown', 'nothing here');
    case 'not':
      return expects('refinement', 'a value that the schema under "not" refuses');
    default:
      return { code: 'refinement', message: message ?? keyword };
  }
}

function describe(value: unknown): string {
  return typeof value === 'bigint' ? shorten(String(value)) : describeValue(value);
}

/** Only the data can tell whether a part of a JSON Pointer is an index or a key. */
function follow(pointer: string, data: unknown): { steps: (string | number)[]; value: unknown } {
  let value = data;
  const steps = pointer
    .split('/')
    .slice(1)
    .map((part) => {
      const step = Array.isArray(value) ? Number(part) : part.replaceAll('~1', '/').replaceAll('~0', '~');
      value = (value as Fields | undefined)?.[step];
      return step;
    });
  return { steps, value };
}
