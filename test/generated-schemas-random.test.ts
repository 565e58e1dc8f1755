import fc from 'fast-check';
import { BindingError, createContext, define, t } from 'treebind';
import { toJsonSchema, toXsd } from 'treebind/schema';
import { jsonJudge, judgeFiles } from './support/generated-schemas';
import { anyType, of, scalar } from './support/random-types';

const RUNS = { seed: 2031, numRuns: Number(process.env.RUNS ?? 250) };
const namespace = fc.constantFrom(undefined, '', 'urn:a', 'urn:b');
const few = (values, minLength = 0) => fc.array(values, { minLength, maxLength: 3 });

const faceted = fc.constantFrom(
  of(t.restrict(t.string, { pattern: '[a-c]{2}\\d?', maxLength: 3 }), fc.stringMatching(/^[a-c]{2}\d?$/)),
  of(
    t.restrict(t.restrict(t.int, { min: -5, max: 90 }), { minExclusive: 0, max: 99 }),
    fc.integer({ min: 1, max: 90 }),
  ),
  of(t.restrict(t.decimal, { totalDigits: 4, fractionDigits: 2 }), fc.stringMatching(/^[1-9]\d?\.\d\d0?$/)),
  of(t.restrict(t.array(t.int), { minLength: 1, maxLength: 3 }), few(fc.nat(), 1)),
  of(t.calendar, fc.constantFrom('2031', '--02-01', '09:30:00Z')),
);
const simple = fc.oneof(scalar, faceted);
const maybe = (parts) =>
  fc.tuple(parts, fc.nat(3)).map(([{ type, values }, kind]) => {
    if (kind === 0) return of(t.optional(type), fc.option(values, { nil: undefined, freq: 2 }));
    return kind === 1 ? of(t.nullable(type), fc.option(values, { freq: 2 })) : of(type, values);
  });
const placed = (parts, ...places) =>
  fc.tuple(maybe(parts), fc.constantFrom(...places)).map(([part, place]) => ({ ...part, place }));
const property = fc.oneof(
  placed(
    fc.oneof(simple, anyType),
    () => ({}),
    (key) => ({ path: `shared/${key}` }),
    () => ({ nillable: true }),
  ),
  placed(
    simple,
    () => ({ as: 'attribute' }),
    () => ({ nullAs: 'empty' }),
    () => ({ list: true }),
  ),
  placed(
    scalar,
    (key) => ({ path: `shared/@${key}` }),
    (key) => ({ path: `n[@k='${key}']` }),
    (_, at) => ({ path: `at[${at + 1}]` }),
    (key) => ({ path: `${key}/text()` }),
    (key) => ({ also: [{ path: `copy/@${key}` }] }),
  ),
);

const declared = (parts, from) =>
  Object.fromEntries(
    parts.map(({ type, place }, at) => [`p${from + at}`, { type, xml: place(`p${from + at}`, from + at) }]),
  );
const instances = (Class, parts) =>
  fc
    .tuple(...parts.map(({ values }) => values))
    .map((all) => Object.assign(new Class(), Object.fromEntries(all.map((value, at) => [`p${at}`, value]))));

/** A class and its subclass, whose properties stand in all kinds of places. */
const hierarchy = fc
  .tuple(
    few(property),
    few(property),
    namespace,
    namespace,
    fc.constantFrom(undefined, '@kind', 'kind/text()'),
    fc.boolean(),
  )
  .map(([inherited, added, outer, inner, discriminator, wrapper]) => {
    class Base {}
    class Derived extends Base {}
    define.unchecked(Base, {
      access: 'declared',
      typeName: 'base',
      json: { wrapper },
      xml: { namespace: outer, discriminator },
      properties: declared(inherited, 0),
    });
    define.unchecked(Derived, {
      typeName: 'derived',
      xml: { namespace: inner },
      properties: declared(added, inherited.length),
    });
    return of(Base, fc.oneof(instances(Base, inherited), instances(Derived, [...inherited, ...added])));
  });

/** The dates that XML Schema 1.0 and libxml2 can both hold. */
const isUsualYear = (text) => !/(?<![\d.])0000-\d\d-\d\dT/.test(text);

const samples = fc.sample(
  fc.oneof(anyType, maybe(hierarchy)).chain(({ type, values }) =>
    fc.record({
      type: fc.constant(t.object({ v: type })),
      values: few(
        values.map((v) => ({ v })),
        3,
      ),
      namespace,
    }),
  ),
  RUNS,
);

/** The documents of those values that can be written. */
function documentsOf(values, write) {
  return values.flatMap((value) => {
    try {
      return [write(value)];
    } catch (error) {
      if (error instanceof BindingError && error.issues.every(({ code }) => ['unwritable', 'duplicate'].includes(code)))
        return [];
      throw error;
    }
  });
}

test('whatever is written as XML is valid against the XSD of its type', () => {
  // With prefixes there is no xmlns="", under which libxml2 does not find a type that has no namespace.
  const context = createContext({ root: 'whole', namespaces: { 'urn:a': 'a', 'urn:b': 'b' } });
  const cases = samples.map(({ type, values, namespace }, at) => ({
    files: toXsd(type, { context, namespace }),
    documents: documentsOf(values, (value) => context.marshal(value, { type, namespace, indent: at % 3 })).filter(
      isUsualYear,
    ),
  }));
  const faults = judgeFiles(cases).flatMap((verdicts, at) =>
    verdicts.flatMap((fault, index) =>
      fault ? [{ fault, document: cases[at].documents[index], files: cases[at].files }] : [],
    ),
  );
  expect(faults.slice(0, 1)).toEqual([]);
  expect(cases.flatMap(({ documents }) => documents).length).toBeGreaterThan(RUNS.numRuns * 2);
});

test.each([
  ['json', {}],
  ['json', { bigNumbers: 'safe', nonFinite: 'string', nulls: 'omit', unknown: 'reject' }],
  ['document', { attributePrefix: '@', unknown: 'reject', valueWrapper: '#text' }],
  ['document', { includeRoot: false, wrapperAsArrayName: true, emptyCollections: false, bigNumbers: 'string' }],
])(
  'whatever is written in the %s spelling with %j is valid against the JSON Schema of its type',
  (spelling, options) => {
    const context = createContext({
      root: 'whole',
      mediaType: 'application/json',
      namespaces: { 'urn:a': 'a', 'urn:b': 'b' },
      ...options,
    });
    let count = 0;
    for (const { type, values } of samples) {
      const documents = documentsOf(values, (value) =>
        context[spelling === 'json' ? 'toJson' : 'marshal'](value, { type }),
      );
      // Ajv passes over a property of this name.
      const judged = documents.filter((text) => !text.includes('"__proto__"'));
      for (const direction of ['output', 'input']) {
        const schema = toJsonSchema(type, { context, spelling, direction });
        const faultOf = jsonJudge(schema);
        for (const text of judged) {
          const fault = faultOf(JSON.parse(text));
          expect(fault && { fault, direction, text, schema: JSON.stringify(schema) }).toBeNull();
        }
      }
      count += judged.length;
    }
    expect(count).toBeGreaterThan(RUNS.numRuns * 2);
  },
);
