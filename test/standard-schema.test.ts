import { createContext, define, standardSchema, t } from 'treebind';
import { issueOf, make } from './support/calls';

class Line {}
define(Line, { properties: { unitCount: t.restrict(t.int, { min: 1 }), due: t.optional(t.date) } });
const check = (type, value, options?) => standardSchema(type, options)['~standard'].validate(value);

test('plain data is bound, by the mappings of a context', () => {
  expect(standardSchema(Line)['~standard']).toMatchObject({ version: 1, vendor: 'treebind' });
  const value = make(Line, { unitCount: 1, due: new Date(0) });
  expect(
    check(Line, { unit_count: 1, due: '1970-01-01T00:00:00Z' }, { context: createContext({ naming: 'snake_case' }) }),
  ).toStrictEqual({ value });
});

test.each(['a', '0', 'a.b[1]', '"\\]\n', '', 'é$'])('the path through the key %j is a list of keys', (key) => {
  expect(check(t.record(t.array(Line)), { [key]: [{ unitCount: 0 }] }).issues).toMatchObject([
    { code: 'facet', path: [key, 0, 'unitCount'] },
  ]);
});

test('an instance is validated and given back, but is refused inside plain data', () => {
  const line = make(Line, { unitCount: 1 });
  expect(check(Line, line).value).toBe(line);
  expect(check(Line, make(Line, { unitCount: 0 })).issues).toMatchObject([{ path: ['unitCount'] }]);
  expect(check(Line, new Map()).issues).toMatchObject([{ code: 'type', path: [] }]);
  expect(check(t.array(Line), [line]).issues).toMatchObject([{ code: 'type', path: [0] }]);
});

test('undefined passes only an optional type', () => {
  expect(check(t.optional(t.int), undefined)).toEqual({ value: undefined });
  expect(check(t.int, undefined).issues).toHaveLength(1);
});

test('a faulty mapping is thrown, since it is no fault of the data', () => {
  expect(issueOf(() => check(t.union([]), 1)).code).toBe('mapping');
  expect(issueOf(() => standardSchema(undefined)).code).toBe('mapping');
});
