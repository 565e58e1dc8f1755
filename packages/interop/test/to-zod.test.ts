import { createContext, define, t, validate } from 'treebind';
import { toZod } from 'treebind/zod';
import { z } from 'zod';
import { issueOf, make } from '../../../test/support/calls';

class Tool {}
class Saw extends Tool {}
define(Tool, { subtypes: { saw: Saw }, properties: { name: t.string } });
define(Saw, { properties: { teeth: t.restrict(t.int, { min: 1 }), spare: t.optional(Tool) } });
const Tree = t.object({ n: t.restrict(t.int, { min: 0 }), children: t.array(t.lazy(() => Tree)) });
const Person = t.object({ id: { type: t.string, id: true } });
const ann = { id: 'a' };
const pattern = t.adapt(t.restrict(t.string, { maxLength: 2 }), {
  for: RegExp,
  marshal: ({ source }) => source,
  unmarshal: RegExp,
});

test.each([
  ['int', t.int, 1, 1.5, []],
  ['decimal', t.restrict(t.decimal, { min: '0.10', fractionDigits: 2 }), '0.1', '0.09', []],
  ['ISO date', t.isoDate, '2031-02-01', '2031-02-30', []],
  ['characters', t.restrict(t.string, { maxLength: 1 }), '😀', 'ab', []],
  ['pattern', t.restrict(t.string, { pattern: 'a+' }), 'aa', 'aab', []],
  ['date', t.restrict(t.date, { minExclusive: new Date(0) }), new Date(1), new Date(0), []],
  ['bigint', t.restrict(t.bigint, { max: 2n ** 60n }), 2n ** 60n, 2n ** 60n + 1n, []],
  ['bytes', t.bytes, Uint8Array.of(1), [1], []],
  ['enum', t.enum(['a', 1], { wire: { a: 'A' } }), 'a', 'A', []],
  ['array', t.restrict(t.array(t.int), { minLength: 1 }), [1], [], []],
  ['set', t.restrict(t.set(t.int), { maxLength: 1 }), new Set([1]), new Set([1, 2]), []],
  ['tuple', t.tuple([t.int, t.nullable(t.string)]), [1, null], [1, 2], [1]],
  ['map', t.map(t.string, t.int), new Map([['a', 1]]), new Map([['a', 'b']]), ['a']],
  ['record', t.record(t.int), { a: 1 }, { a: '1' }, ['a']],
  ['optional', t.object({ a: t.optional(t.int), b: t.int, c: t.unknown }), { b: 1 }, { a: 1 }, ['b']],
  ['union', t.union([t.object({ a: t.int }), t.object({ a: t.int, b: t.int })]), { a: 1, b: 2 }, 3, []],
  [
    'refinement',
    t.array(t.refine(t.object({ a: t.int }), z.object({ a: z.int().min(1) }))),
    [{ a: 1 }],
    [{ a: 0 }],
    [0, 'a'],
  ],
  ['recursion', Tree, { n: 0, children: [] }, { n: 0, children: [{ n: -1, children: [] }] }, ['children', 0, 'n']],
  ['subtype', t.array(Tool), [make(Saw, { name: 'a', teeth: 1 })], [make(Saw, { name: 'a', teeth: 0 })], [0, 'teeth']],
  ['adapter', pattern, /a/, /abc/, []],
  [
    'reference',
    t.object({ all: t.array(Person), boss: t.ref(Person) }),
    { all: [ann], boss: ann },
    { all: [], boss: ann },
    ['boss'],
  ],
])('%s: zod agrees with validate', (_, type, good, bad, path) => {
  expect([good, bad].map((value) => validate(value, { type }).valid)).toEqual([true, false]);
  expect(toZod(type).parse(good)).toEqual(good);
  expect(
    toZod(type)
      .safeParse(bad)
      .error.issues.map((issue) => issue.path),
  ).toEqual([path]);
});

test('a class takes only instances, gives the same back, and refuses a cycle', () => {
  const saw = make(Saw, { name: 'a', teeth: 1 });
  expect(toZod(Tool).parse(saw)).toBe(saw);
  expect(toZod(Saw).safeParse({ ...saw }).error.issues).toMatchObject([
    { message: 'expected an instance of Saw, found an object' },
  ]);
  saw.spare = saw;
  expect(toZod(Tool).safeParse(saw).error.issues).toMatchObject([{ path: ['spare'], params: { code: 'cycle' } }]);
});

test('plain types are schemas of zod itself', () => {
  expect(
    z.toJSONSchema(toZod(t.object({ n: t.restrict(t.number, { max: 3 }), e: t.optional(t.enum(['a', 'b'])) }))),
  ).toMatchObject({ properties: { n: { type: 'number', maximum: 3 }, e: { enum: ['a', 'b'] } }, required: ['n'] });
});

test('a context gives its mappings', () => {
  class Jar {
    n = 0;
  }
  const context = createContext({
    classes: { Jar },
    bindings: [{ version: 1, types: { Jar: { properties: { n: { facets: { min: 1 } } } } } }],
  });
  expect([toZod(Jar), toZod(Jar, { context })].map((schema) => schema.safeParse(new Jar()).success)).toEqual([
    true,
    false,
  ]);
  expect(issueOf(() => toZod(Jar, { context: {} })).code).toBe('usage');
});
