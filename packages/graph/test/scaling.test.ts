// Work is counted in looks at a property, which do not depend on the machine as time does.
import { define, t } from 'treebind';
import { applyPatch, createSession, diff, equals } from 'treebind/graph';
import { make } from '../../../test/support/calls';

let looks = 0;

class Part {
  id = 0;
  #parts = [];
  get parts() {
    looks++;
    return this.#parts;
  }
  set parts(parts) {
    this.#parts = parts;
  }
}
define(Part, { properties: { id: { type: t.int, id: true }, parts: t.array(t.lazy(() => Part)) } });

const part = (id, parts = []) => make(Part, { id, parts });
const ids = (count) => Array.from({ length: count }, (_, index) => index + 1);
const whole = (count) =>
  part(
    0,
    ids(count).map((id) => part(id)),
  );

const inUnit = (call) => (count) => {
  const session = createSession();
  session.add(whole(count));
  return session.transaction(async (unit) => {
    unit.find(Part, 0);
    for (const id of ids(count)) await call(unit, id);
  });
};

test.each([
  ['finding', inUnit((unit, id) => unit.find(Part, id))],
  ['finding or inserting', inUnit((unit, id) => unit.find(Part, -id) ?? unit.insert(part(-id)))],
  ['merging known objects', inUnit((unit, id) => unit.merge(part(id, [part(-id)])))],
  ['merging new objects', inUnit((unit, id) => unit.merge(part(-id)))],
  ['inserting in nested units', inUnit((unit, id) => unit.transaction((child) => child.insert(part(-id))))],
  ['patching', (count) => applyPatch(whole(count), diff(whole(count), part(0, whole(count).parts.reverse())))],
])('%s takes work in proportion to the number of objects', async (_, work) => {
  const cost = async (count) => {
    looks = 0;
    await work(count);
    return looks;
  };
  expect((await cost(400)) / (await cost(100))).toBeLessThan(4.5);
});

test('sets in different orders are not compared pair by pair', () => {
  const item = (id) => ({
    get id() {
      looks++;
      return id;
    },
  });
  const type = t.set(t.object({ id: t.int }));
  looks = 0;
  expect(equals(new Set(ids(400).map(item)), new Set(ids(400).reverse().map(item)), { type })).toBe(true);
  expect(looks).toBeLessThan(400 * 10);
});
