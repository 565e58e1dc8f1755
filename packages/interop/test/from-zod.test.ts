import { createContext, fromJson, marshal, t, toJson, unmarshal, validate } from 'treebind';
import { fromZod, objectSettings, propertySettings } from 'treebind/zod';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { expectDocuments, FORMATS, issueOf, issuesOf } from '../../../test/support/calls';

const paths = (issues) => issues.map(({ code, path }) => `${code} ${path}`);

enum Level {
  Low,
  High,
}
class Money {
  cents = 0;
}
const Tree = z.object({
  name: z.string().min(1),
  get children() {
    return z.array(Tree);
  },
});
const Chain = z.lazy(() => z.object({ n: z.int().min(1), next: Chain.optional() }));
const Figure = z.discriminatedUnion('kind', [
  z.object({ radius: z.number().positive(), kind: z.literal('circle') }),
  z.object({ kind: z.literal('box'), width: z.int().max(9), height: z.int().max(9), unit: z.string().default('m') }),
]);
const seconds = z.codec(z.int().min(0), z.date().max(new Date(9000)), {
  decode: (n) => new Date(n * 1000),
  encode: (date) => date.getTime() / 1000,
});

describe.each(FORMATS)('in $format', ({ read, write }) => {
  test.each([
    ['a string that looks like a number', z.string(), '0042'],
    ['a format', z.email(), 'a@example.com'],
    ['a template', z.templateLiteral([z.int(), 'px']), '4px'],
    ['a bigint', z.bigint().positive(), 2n ** 70n],
    ['a date', z.date(), new Date(5)],
    ['an enum', z.enum(Level), Level.High],
    ['literals', z.array(z.literal(['a', 2, true, 2n ** 60n, null])), ['a', 2, true, 2n ** 60n, null]],
    ['null', z.null(), null],
    ['nullish', z.int().nullish(), null],
    ['one item', z.array(z.int()).readonly(), [1]],
    ['a tuple', z.tuple([z.string(), z.int()]), ['1', 1]],
    ['a short tuple', z.tuple([z.string(), z.int().optional()]), ['1']],
    ['an open tuple', z.tuple([z.string()], z.int()), ['1', 1, 2]],
    ['a record', z.record(z.string().min(1), z.date()), { a: new Date(1) }],
    ['a record of an enum', z.record(z.enum(['a', 'b']), z.int()), { a: 1, b: 2 }],
    ['a partial record', z.partialRecord(z.enum(['a', 'b']), z.int()), { b: 2 }],
    ['a map', z.map(z.int(), z.boolean()), new Map([[1, true]])],
    ['a set', z.set(z.string()).min(1), new Set(['a'])],
    ['a union', z.array(z.union([z.int(), z.string(), z.null()])), [1, '1', null]],
    [
      'a discriminated union',
      z.array(Figure),
      [
        { kind: 'circle', radius: 1 },
        { kind: 'box', width: 1, height: 2, unit: 'cm' },
      ],
    ],
    ['a getter', Tree, { name: 'a', children: [{ name: 'b', children: [] }] }],
    ['a lazy schema', Chain, { n: 1, next: { n: 2 } }],
    ['an intersection', z.object({ a: z.int() }).and(z.object({ b: z.date() })), { a: 1, b: new Date(1) }],
    ['a catch-all', z.object({ a: z.string() }).catchall(z.int()), { a: 'x', b: 2 }],
    ['a loose object', z.looseObject({ a: z.int() }), { a: 1, b: 'x' }],
    ['a strict object', z.strictObject({ a: z.int() }), { a: 1 }],
    ['an empty list that has a default', z.array(z.string()).default(['a']), []],
    ['a codec', seconds, new Date(2000)],
    ['stringbool', z.stringbool(), true],
    ['a pipe', z.string().pipe(z.email()), 'a@example.com'],
    ['bytes', z.instanceof(Uint8Array), Uint8Array.of(1)],
    ['a class', z.instanceof(Money), new Money()],
    ['zod/mini', mini.array(mini.string().check(mini.minLength(1))), ['a']],
  ])('%s comes back', (_, schema, value) => {
    const type = fromZod(z.object({ value: schema }));
    expect(read(write({ value }, { type }), type)).toEqual({ value });
  });

  test.each([
    ['a check', z.string().min(3), 'a', ['$.value']],
    ['two checks', z.email().max(2), 'abc', ['$.value', '$.value']],
    ['a nested check', z.array(z.object({ n: z.int().min(1) })).max(5), [{ n: 1 }, { n: 0 }], ['$.value[1].n']],
    ['a size', z.array(z.int().min(0)).min(2), [1], ['$.value']],
    [
      'a refinement with a path',
      z.object({ a: z.int(), b: z.int() }).refine(({ a, b }) => a < b, { path: ['b'] }),
      { a: 2, b: 1 },
      ['$.value.b'],
    ],
    ['a check in recursion', Chain, { n: 1, next: { n: 0 } }, ['$.value.next.n']],
    [
      'checks in a discriminated union',
      Figure,
      { kind: 'box', width: 10, height: 11 },
      ['$.value.width', '$.value.height'],
    ],
    ['a check before the tag', Figure, { radius: -1, kind: 'circle' }, ['$.value.radius']],
    ['a key of a record', z.record(z.string().min(2), z.int()), { a: 1 }, ['$.value.a']],
    ['a missing key of a record', z.record(z.enum(['a', 'b']), z.int()), { a: 1 }, ['$.value.b']],
    ['a strict object', z.strictObject({ a: z.int() }), { a: 1, b: 2 }, ['$.value.b']],
    ['a catch-all', z.object({}).catchall(z.int().min(1)), { b: 0 }, ['$.value.b']],
    [
      'a refinement of absence',
      z
        .string()
        .optional()
        .refine((value) => value !== undefined),
      undefined,
      ['$.value'],
    ],
    [
      'a refinement of null',
      z.array(
        z
          .int()
          .nullable()
          .refine((value) => value !== null),
      ),
      [1, null],
      ['$.value[1]'],
    ],
    ['the far side of a pipe', z.object({ n: z.int() }).pipe(z.object({ n: z.int().min(1) })), { n: 0 }, ['$.value.n']],
    ['z.xor', z.xor([z.int().min(0), z.int().max(5)]), 3, ['$.value']],
    ['an open tuple', z.tuple([z.boolean()], z.int()), [true, 2, false], ['$.value[2]']],
  ])('%s is reported once, on reading, writing and validation', (name, schema, value, at) => {
    const type = fromZod(z.object({ value: schema }));
    const expected = at.map((path) => `refinement ${path}`);
    // XML has a form of its own for a record.
    const unchecked = name.includes('record') ? t.object({ value: t.record(t.int) }) : undefined;
    expect(paths(issuesOf(() => read(write({ value }, { type: unchecked }), type)))).toEqual(expected);
    expect(paths(issuesOf(() => write({ value }, { type })))).toEqual(expected);
    expect(paths(validate({ value }, { type }).issues)).toEqual(expected);
  });

  test('a value of the wrong type is one issue, whatever its checks', () => {
    const type = fromZod(z.object({ n: z.int().min(1) }));
    expect(paths(issuesOf(() => read(write({ n: 'x' }), type)))).toEqual(['type $.n']);
    expect(paths(issuesOf(() => write({ n: 'x' }, { type })))).toEqual(['type $.n']);
  });

  test('defaults are filled anew each time, and overwrites apply', () => {
    const schema = z.object({
      id: z.string().trim(),
      n: z.int().default(3),
      tags: z.array(z.string()).default(() => []),
      box: z.object({ on: z.boolean().default(true) }).prefault({}),
      note: z.string().optional(),
    });
    const [first, second] = [1, 2].map(() => read(write({ id: ' a ' }), fromZod(schema)));
    expect(first).toStrictEqual({ id: 'a', n: 3, tags: [], box: { on: true } });
    expect(first.tags).not.toBe(second.tags);
  });

  test('the tag picks the branch whose issues are reported, and an unknown tag none', () => {
    expect(paths(issuesOf(() => read(write({ kind: 'box', width: 'x' }), fromZod(Figure))))).toEqual([
      'type $.width',
      'missing $.height',
    ]);
    expect(paths(issuesOf(() => read(write({ kind: 'star' }), fromZod(Figure))))).toEqual(['union $']);
  });

  test('t.refine joins the paths of zod to its own', () => {
    const check = z
      .object({ 'a b': z.array(z.int().min(1)) })
      .refine(() => false, { path: ['x', 0], when: () => true });
    const type = t.object({
      rows: t.array(t.refine(t.object({ 'a b': { type: t.array(t.int), name: 'ab' } }), check)),
    });
    const expected = ['refinement $.rows[0]["a b"][1]', 'refinement $.rows[0].x[0]'];
    expect(paths(issuesOf(() => read(write({ rows: [{ ab: [1, 0] }] }), type)))).toEqual(expected);
    expect(paths(issuesOf(() => write({ rows: [{ 'a b': [1, 0] }] }, { type })))).toEqual(expected);
  });
});

test('an issue has the message of zod and the place of its value', () => {
  expect(issueOf(() => fromJson('{\n "a": "x"}', fromZod(z.object({ a: z.string().min(2, 'too short') }))))).toEqual({
    code: 'refinement',
    message: 'too short',
    path: '$.a',
    line: 2,
    column: 7,
  });
});

test('both sides of a codec are checked', () => {
  const type = fromZod(seconds);
  expect(toJson(new Date(2000), { type })).toBe('2');
  for (const n of [-1, 10]) {
    expect(issueOf(() => fromJson(String(n), type)).code).toBe('refinement');
    expect(issueOf(() => toJson(new Date(n * 1000), { type })).code).toBe('refinement');
  }
});

test('a number is finite in XML too', () => {
  expect(issueOf(() => unmarshal('<v>INF</v>', fromZod(z.number()))).code).toBe('refinement');
});

test('z.json and the defaults of tuples and records are read as zod reads them', () => {
  for (const [schema, data] of [
    [z.json(), { a: [1, null, { b: 'x' }] }],
    [z.tuple([z.int(), z.int().default(2)]), [1]],
    [z.record(z.enum(['a', 'b']), z.int().default(2)), { a: 1 }],
  ])
    expect(fromJson(JSON.stringify(data), fromZod(schema))).toEqual(schema.parse(data));
});

test('registries say where values stand', () => {
  const schema = z
    .object({
      id: z
        .int()
        .register(propertySettings, { xml: { as: 'attribute' } })
        .optional(),
      by: z.string().default('me').register(propertySettings, { name: 'author' }),
    })
    .register(objectSettings, { xml: { root: 'note' } });
  expectDocuments(
    { id: 1, by: 'x' },
    { type: fromZod(schema), json: '{"id":1,"author":"x"}', xml: '<note id="1"><author>x</author></note>' },
  );
  expect(marshal({ by: 'x' }, { type: fromZod(schema.refine(() => true)), fragment: true })).toBe(
    '<note><author>x</author></note>',
  );
});

test('another key of a loose object cannot replace a renamed property', () => {
  const type = fromZod(z.looseObject({ userId: z.int() }));
  expect(issueOf(() => createContext({ naming: 'snake_case' }).fromJson('{"user_id":1,"userId":"x"}', type)).path).toBe(
    '$.userId',
  );
});

const endless = () => z.object({ next: z.lazy(endless) });

test.each([
  [z.object({ a: z.array(z.object({ b: z.string().transform(Number) })) }), '$.a[*].b', /one way/],
  [z.tuple([z.int(), z.preprocess(String, z.string())]), '$[1]', /one way/],
  [z.any().pipe(z.object({ a: z.array(z.string().transform(Number)) })), '$.a', /one way/],
  [z.object({ a: z.symbol() }), '$.a', /symbol/],
  [z.object({ a: z.custom(() => true) }), '$.a', /z.custom/],
  [z.object({ a: z.int().catch(0) }), '$.a', /catch/],
  [z.string().and(z.email()), '$', /intersection/],
  [endless(), expect.stringMatching(/^\$\.next\.next/), /never ends/],
])('what cannot be bound is refused at once (%#)', (schema, path, message) => {
  expect(issueOf(() => fromZod(schema))).toEqual({ code: 'mapping', path, message: expect.stringMatching(message) });
});

test('what is no zod schema is refused', () => {
  expect(issueOf(() => fromZod(t.int)).code).toBe('usage');
});
