// Random types, each with the values that it describes.
import fc from 'fast-check';
import { define, NamedElement, t } from 'treebind';

const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('', ' ', '7', 'true', ']]>', '\r\n', '__proto__', '#text', '@a', '{urn:a}b', '{}b', '@{urn:a}b'),
);
const date = fc.date({ noInvalidDate: true });
const day = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }).map((value) => value.toISOString());
const data = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.double({ noNaN: true }), fc.boolean(), fc.constant(null)),
    fc.array(tie('any'), { maxLength: 3 }),
    fc.dictionary(text, tie('any'), { maxKeys: 3, noNullPrototype: true }),
  ),
})).any;

/** A type with the values that it describes. */
const of = (type, values) => ({ type, values });
const scalar = fc.constantFrom(
  of(t.string, text),
  of(t.boolean, fc.boolean()),
  of(t.number, fc.double()),
  of(t.int, fc.maxSafeInteger()),
  of(t.bigint, fc.bigInt()),
  of(t.decimal, fc.stringMatching(/^-?(0|[1-9]\d{0,30})(\.\d{1,30})?$/)),
  of(t.bytes, fc.uint8Array({ maxLength: 5 })),
  of(t.date, date),
  of(
    t.isoDate,
    day.map((iso) => iso.slice(0, 10)),
  ),
  of(
    t.isoTime,
    day.map((iso) => iso.slice(11)),
  ),
  of(t.isoDateTime, day),
  of(
    t.duration,
    fc.nat().map((n) => `PT${n}S`),
  ),
  of(
    t.url,
    fc.webUrl({ size: 'xsmall' }).map((href) => new URL(href)),
  ),
  of(
    t.qname,
    fc.record({ namespace: fc.constantFrom('', 'urn:a', 'urn:b'), name: fc.constant('q') }, { noNullPrototype: true }),
  ),
  of(t.enum(['a', ' b', 1, '1', true]), fc.constantFrom('a', ' b', 1, '1', true)),
  of(t.enum(['on', 'off'], { wire: { on: 1, off: 'no' } }), fc.constantFrom('on', 'off')),
  of(t.quoted(t.bigint), fc.bigInt()),
  of(t.restrict(t.int, { min: 0 }), fc.nat()),
  of(
    t.adapt(t.int, { marshal: ({ n }) => n, unmarshal: (n) => ({ n }) }),
    fc.nat().map((n) => ({ n })),
  ),
);
const few = (values) => fc.array(values, { maxLength: 3 });
const namespace = fc.constantFrom(undefined, '', 'urn:a', 'urn:b');

export const { any: anyType } = fc.letrec((tie) => {
  const inner = tie('any');
  const optional = fc
    .tuple(inner, fc.boolean())
    .map(([part, is]) => (is ? of(t.optional(part.type), fc.option(part.values, { nil: undefined })) : part));
  // A wrapper lets XML tell an empty list from an absent or a null one.
  const element = fc
    .tuple(optional, namespace)
    .map(([part, namespace]) => ({ ...part, xml: (key) => ({ namespace, wrapper: `${key}s` }) }));
  const attribute = fc
    .tuple(fc.oneof(scalar, tie('scalarUnion')), namespace)
    .map(([part, namespace]) => ({ ...part, xml: () => ({ as: 'attribute', namespace }) }));
  const object = fc
    .tuple(few(fc.oneof(element, attribute)), namespace, fc.boolean())
    .map(([parts, namespace, isClass]) => {
      const properties = Object.fromEntries(
        parts.map(({ type, xml }, index) => [`p${index}`, { type, xml: xml(`p${index}`) }]),
      );
      const fields = fc
        .tuple(...parts.map(({ values }) => values))
        .map((all) =>
          Object.fromEntries(
            all.map((value, index) => [`p${index}`, value]).filter(([, value]) => value !== undefined),
          ),
        );
      if (!isClass) return of(t.object(properties, { xml: { namespace } }), fields);
      const Class = define.unchecked(class {}, { access: 'declared', xml: { namespace }, properties });
      return of(
        Class,
        fields.map((own) => Object.assign(new Class(), own)),
      );
    });
  const union = (branch) =>
    fc.tuple(branch, branch).map(([a, b]) => of(t.union([a.type, b.type]), fc.oneof(a.values, b.values)));
  const entries = (key, value) => few(fc.tuple(key, value));
  return {
    scalarUnion: union(scalar),
    any: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'type' },
      scalar,
      object,
      object,
      tie('scalarUnion'),
      fc.constant(of(Float32Array, fc.float32Array({ maxLength: 3 }))),
      inner.map(({ type, values }) =>
        of(
          t.array(t.choice({ a: type, b: type })),
          few(fc.tuple(fc.constantFrom('a', 'b'), values).map(([name, value]) => new NamedElement(name, value))),
        ),
      ),
      object.map(({ type, values }) =>
        of(
          t.object({ flat: { type, flatten: 'f_' } }),
          values.map((flat) => ({ flat })),
        ),
      ),
      fc.constant(
        of(
          t.object({ rest: { type: t.record(t.unknown), rest: true } }),
          fc.dictionary(text, data, { maxKeys: 3, noNullPrototype: true }).map((rest) => ({ rest })),
        ),
      ),
      fc.constant(
        of(
          t.object({ data: t.unknown }),
          data.map((value) => ({ data: value })),
        ),
      ),
      union(fc.oneof(scalar, object)),
      inner.map(({ type, values }) => of(t.nullable(type), fc.option(values))),
      inner.map(({ type, values }) => of(t.array(type), few(values))),
      inner.map(({ type, values }) =>
        of(
          t.set(type),
          few(values).map((items) => new Set(items)),
        ),
      ),
      fc.tuple(inner, inner).map(([a, b]) => of(t.tuple([a.type, b.type]), fc.tuple(a.values, b.values))),
      fc.tuple(fc.oneof(scalar, object), inner).map(([key, value]) =>
        of(
          t.map(key.type, value.type),
          entries(key.values, value.values).map((all) => new Map(all)),
        ),
      ),
      inner.map(({ type, values }) => of(t.record(type), entries(text, values).map(Object.fromEntries))),
    ),
  };
});
