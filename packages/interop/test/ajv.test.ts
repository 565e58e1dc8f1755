import { createContext, t } from 'treebind';
import { compileJsonSchema } from 'treebind/ajv';
import { issueOf, issuesOf } from '../../../test/support/calls';

const summary = (issues) => issues.map(({ code, path }) => `${code} ${path}`);
const found = (schema, text, options?) => summary(compileJsonSchema(schema, options).validate(text).issues);

test('issues have codes, paths and places, from text, bytes and plain data', () => {
  const schema = compileJsonSchema({
    required: ['id'],
    properties: { a: { items: { minimum: 1 } }, 'x/~y': { properties: { 0: { type: 'string' } } } },
    additionalProperties: false,
  });
  const text = '{\n "a": [1, 0],\n "x/~y": {"0": 1},\n "b": 2\n}';
  const issues = [
    { code: 'missing', path: '$.id', message: 'the key "id" is missing', line: 1, column: 1 },
    { code: 'unknown', path: '$.b', message: 'the key "b" is not known here', line: 4, column: 2 },
    { code: 'facet', path: '$.a[1]', message: 'expected a number of at least 1, found 0', line: 2, column: 11 },
    { code: 'type', path: '$["x/~y"]["0"]', message: 'expected a string, found 1', line: 3, column: 16 },
  ];
  expect(schema.validate(text)).toEqual({ valid: false, issues });
  expect(schema.validate(Buffer.from(text, 'utf16le')).issues).toEqual(issues);
  expect(schema.validatePlain(JSON.parse(text)).issues).toEqual(issues.map(({ line, column, ...rest }) => rest));
  expect(summary(schema.validate('{').issues)).toEqual(['syntax $']);
});

const node = { type: 'object', properties: { n: { type: 'integer' }, next: { $ref: '#/$defs/node' } } };

test.each([
  [true, '1', []],
  [{ properties: { a: false } }, '{"a":1}', ['unknown $.a']],
  [{ enum: [1, { a: 1, b: 2 }] }, '{"b":2,"a":1.0}', []],
  [{ const: 'a' }, '"b"', ['type $']],
  [{ format: 'date' }, '"2031-02-30"', ['facet $']],
  [{ maxLength: 1 }, '"ab"', ['facet $']],
  [{ multipleOf: 0.01 }, '0.07', []],
  [{ multipleOf: 0.01 }, '0.075', ['facet $']],
  [{ uniqueItems: true }, '[1,"1",1.0]', ['duplicate $[2]']],
  [{ required: ['constructor'] }, '{}', ['missing $.constructor']],
  [{ dependentRequired: { a: ['b'] } }, '{"a":1}', ['missing $.b']],
  [{ propertyNames: { maxLength: 1 } }, '{"ab":1}', ['facet $.ab']],
  [{ propertyNames: { enum: ['a'] } }, '{"a":1,"ab":1}', ['type $.ab']],
  [{ propertyNames: { anyOf: [{ const: 'a' }, { const: 'b' }] } }, '{"c":1,"a":1,"d":1}', ['union $.c', 'union $.d']],
  [{ contains: { type: 'string' } }, '[1,2]', ['refinement $']],
  ['{"if":{"type":"integer"},"then":{"minimum":2}}', '1', ['facet $']],
  [{ allOf: [{ properties: { a: true } }], unevaluatedProperties: false }, '{"a":1,"b":1}', ['unknown $.b']],
  [{ oneOf: [{ minimum: 0 }, { maximum: 5 }] }, '1', ['union $']],
  [
    { $defs: { node }, not: { required: ['n'] }, anyOf: [{ $ref: '#/$defs/node' }, { type: 'null' }] },
    '{"n":"x","next":{"n":"y"}}',
    ['refinement $', 'union $'],
  ],
])('%j judges %s', (schema, text, expected) => {
  expect(found(schema, text)).toEqual(expected);
});

test('a union says why its branches fail', () => {
  expect(
    compileJsonSchema({ anyOf: [{ required: ['a'] }, { type: ['null', 'array'] }] }).validate('{}').issues[0].message,
  ).toBe('no branch of anyOf fits: at .a: the key "a" is missing; expected null or an array, found an object');
});

test.each([
  ['{"type":"integer","maximum":9223372036854775807}', '9223372036854775807', '9223372036854775808'],
  ['{"items":{"exclusiveMinimum":9007199254740992}}', '[9007199254740993]', '[9007199254740992]'],
  ['{"properties":{"a":{"const":9007199254740993}}}', '{"a":9007199254740993}', '{"a":9007199254740992}'],
  ['{"enum":[[9007199254740993],9007199254740992]}', '[9007199254740993]', '[9007199254740992]'],
  ['{"multipleOf":2}', '9007199254740994', '9007199254740993'],
  ['{"uniqueItems":true}', '[9007199254740992,9007199254740993]', '[1e21,1000000000000000000000]'],
  ['{"type":"integer","minimum":0}', '9'.repeat(400), `-${'9'.repeat(400)}`],
  [
    '{"$defs":{"n":{"maximum":9007199254740992,"items":{"$ref":"#/$defs/n"}}},"$ref":"#/$defs/n"}',
    '[[9007199254740992]]',
    '[[9007199254740993]]',
  ],
])('big integers are exact under %s', (source, good, bad) => {
  const schema = compileJsonSchema(source);
  expect([good, bad].map((text) => schema.validate(text).issues.length)).toEqual([0, 1]);
});

test('plain data and schemas may hold bigints', () => {
  const { validatePlain } = compileJsonSchema({ items: { maximum: 2n ** 63n } });
  expect(summary(validatePlain([2n ** 63n, 2n ** 63n + 1n]).issues)).toEqual(['facet $[1]']);
});

test('$schema picks the dialect', () => {
  const items = [{ type: 'string' }];
  expect(found({ prefixItems: items }, '[1]')).toEqual(['type $[0]']);
  expect(
    found({ $schema: 'https://json-schema.org/draft/2019-09/schema', items, unevaluatedItems: false }, '[1,2]'),
  ).toEqual(['type $[0]', 'facet $']);
  expect(
    found({ $schema: 'http://json-schema.org/draft-07/schema#', items, unevaluatedItems: false }, '[1,2]'),
  ).toEqual(['type $[0]']);
  expect(issueOf(() => compileJsonSchema({ $schema: 'http://json-schema.org/draft-04/schema#' })).message).toContain(
    'draft-04',
  );
});

test('a $ref leads only to schemas that are given', () => {
  const schema = { $ref: 'urn:example:sku' };
  expect(issueOf(() => compileJsonSchema(schema))).toMatchObject({
    code: 'mapping',
    message: expect.stringContaining('urn:example:sku'),
  });
  const options = { schemas: { 'urn:example:sku': '{"format":"sku"}' }, formats: { sku: /^S/g } };
  expect(['"S1"', '"S1"', '"x"'].map((text) => found(schema, text, options))).toEqual([[], [], ['facet $']]);
});

test.each([
  [{ properties: { a: { minLength: -1 } } }, 'mapping $.properties.a.minLength'],
  [{ multipleOf: 0 }, 'mapping $.multipleOf'],
  [{ pattern: '(' }, 'mapping $'],
  [{ $async: true }, 'mapping $'],
  [undefined, 'usage $'],
])('the faulty schema %j is refused', (schema, expected) => {
  expect(summary(issuesOf(() => compileJsonSchema(schema)))).toEqual([expected]);
});

describe('binding under a schema', () => {
  const type = t.object({ unitCount: t.bigint });
  const { fromJson, fromPlain, toJson } = compileJsonSchema(
    { properties: { unit_count: { maximum: 5 } } },
    { context: createContext({ naming: 'snake_case' }) },
  );

  test('holds both directions to it', () => {
    expect(fromJson('{"unit_count":5}', type)).toEqual({ unitCount: 5n });
    expect(toJson({ unitCount: 5n }, { type })).toBe('{"unit_count":5}');
    const issue = { code: 'facet', path: '$.unit_count', message: 'expected a number of at most 5, found 6' };
    expect(issueOf(() => fromJson('{"unit_count":6}', type))).toEqual({ ...issue, line: 1, column: 15 });
    expect(issueOf(() => fromPlain({ unit_count: 6 }, type))).toEqual(issue);
    expect(issueOf(() => toJson({ unitCount: 6n }, { type }))).toEqual(issue);
    expect(issueOf(() => fromJson('{}', type)).code).toBe('missing');
  });

  test('sees the value that is bound where a key repeats', () => {
    const text = '{"unit_count":6,"unit_count":1}';
    expect(fromJson(text, type)).toEqual({ unitCount: 1n });
    expect(issueOf(() => fromJson(text, type, { duplicates: 'first' })).column).toBe(15);
  });

  test('heeds validate and onIssue', () => {
    for (const options of [{ validate: false }, { onIssue: () => true }])
      expect(fromJson('{"unit_count":6}', type, options)).toEqual({ unitCount: 6n });
  });
});
