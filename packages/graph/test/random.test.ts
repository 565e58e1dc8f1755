import fc from 'fast-check';
import { applyPatch as applyElsewhere } from 'fast-json-patch';
import { BindingError, fromJson, marshal, t, toJson, unmarshal } from 'treebind';
import { applyMergePatch, applyPatch, ChangeSet, copy, createSession, diff, equals, mergeDiff } from 'treebind/graph';
import { anyType } from '../../../test/support/random-types';
import { line } from './shop';

const RUNS = { seed: 2031, numRuns: Number(process.env.RUNS ?? 400) };

const pairs = anyType.chain(({ type, values }) => fc.tuple(fc.constant(type), values, values));

/** What a call gives, unless JSON cannot hold one of the values. */
function unlessUnwritable(call) {
  try {
    return [call()];
  } catch (error) {
    if (!(error instanceof BindingError)) throw error;
    for (const { code } of error.issues) expect(['unwritable', 'duplicate']).toContain(code);
    return [];
  }
}

test('a copy equals its original, and another value does only if nothing tells the two apart', () => {
  fc.assert(
    fc.property(pairs, ([type, a, b]) => {
      const twin = copy(a, { type });
      expect(twin).toEqual(a);
      expect(equals(a, twin, { type })).toBe(true);
      const spelled = (value) => [...toJson(value, { type }).replaceAll('-0', '0')].sort().join('');
      if (equals(a, b, { type })) unlessUnwritable(() => expect(spelled(a)).toBe(spelled(b)));
    }),
    RUNS,
  );
});

test.each([
  ['applyPatch(a, diff(a, b))', diff, applyPatch],
  ['applyMergePatch(a, mergeDiff(a, b))', mergeDiff, applyMergePatch],
])('%s equals b', (_, compare, apply) => {
  let patched = 0;
  fc.assert(
    fc.property(pairs, ([type, a, b]) => {
      const before = copy(a, { type });
      for (const patch of unlessUnwritable(() => toJson([a, b], { type: t.array(type) }) && compare(a, b, { type }))) {
        const result = apply(a, toJson(patch), { type });
        expect({ result, a }).toEqual({ result: b, a: before });
        expect(equals(result, b, { type })).toBe(true);
        patched++;
      }
    }),
    RUNS,
  );
  expect(patched).toBeGreaterThan(RUNS.numRuns * 0.7);
});

test('another implementation gets the same from a diff of lists, which has no more steps than the edit', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove', 'move', 'edit'), fc.nat(), fc.nat()), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(fc.nat(12), edits, fc.boolean(), (length, steps, hasIds) => {
      const item = (id) => (hasIds ? line(id, { price: '1' }) : id % 4);
      const before = Array.from({ length }, (_, id) => item(id));
      const after = copy(before);
      for (const [index, [kind, from, to]] of steps.entries()) {
        const taken = kind === 'add' ? [item(100 + index)] : after.splice(from % after.length, 1);
        if (kind === 'edit')
          after.splice(
            from % (after.length + 1),
            0,
            ...taken.map((own) => (hasIds ? line(own.id, { price: '2' }) : 9)),
          );
        else if (kind !== 'remove') after.splice(to % (after.length + 1), 0, ...taken);
      }
      const patch = diff(before, after);
      expect(applyElsewhere(JSON.parse(toJson(before)), patch, true).newDocument).toEqual(JSON.parse(toJson(after)));
      expect(patch.length).toBeLessThanOrEqual(steps.length * (hasIds ? 1 : 2));
    }),
    RUNS,
  );
});

test('a change of any value reaches another session through either format', async () => {
  let applied = 0;
  await fc.assert(
    fc.asyncProperty(pairs, fc.boolean(), async ([inner, a, b], isXml) => {
      const type = t.object({ id: { type: t.int, id: true }, value: inner });
      const [here, there] = [0, 1].map(() => createSession({ types: { Box: type } }));
      const [box, replica] = [here, there].map((session) => session.add(copy({ id: 1, value: a }, { type }), { type }));
      const unit = here.begin();
      unit.register(box).value = b;
      for (const changes of unlessUnwritable(() => unit.changes())) {
        await unit.commit();
        await there.apply(isXml ? unmarshal(marshal(changes), ChangeSet) : fromJson(toJson(changes), ChangeSet));
        expect([box, replica].map(({ value }) => equals(value, b, { type: inner }))).toEqual([true, true]);
        applied++;
      }
    }),
    RUNS,
  );
  expect(applied).toBeGreaterThan(RUNS.numRuns * 0.7);
});
