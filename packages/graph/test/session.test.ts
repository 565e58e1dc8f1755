import { createContext, define, Field, fromJson, marshal, t, toJson, unmarshal } from 'treebind';
import { applyPatch, ChangeSet, copy, createSession, equals } from 'treebind/graph';
import { z } from 'zod';
import { FORMATS, issueOf, make } from '../../../test/support/calls';
import { bound, element, root, sequence } from '../../../test/support/schemas';
import { Address, Customer, Drill, Line, line, Order, rejection, Saw, Span, sample, Tool } from './shop';

function setUp(write = () => {}) {
  const written = [];
  const session = createSession({ write: (changes) => written.push(changes) && write(changes) });
  const { order, customer } = sample();
  session.add(order);
  return { session, order, customer, written, unit: session.begin() };
}

const outline = ({ changes }) => changes.map(({ action, type, id }) => `${action} ${type} ${id}`);
const idsOf = (list) => list.map(({ id }) => id);

/** A session with one plain object whose properties are these. */
function boxed(properties, fields, wrap = (type) => type) {
  const type = wrap(t.object({ id: { type: t.int, id: true }, ...properties }));
  const session = createSession({ types: { Box: type } });
  return { session, type, box: session.add({ id: 1, ...fields }, { type }) };
}

describe('a session', () => {
  test('has one object for each id, of all that was added and that it leads to', () => {
    const { session, order, customer } = setUp();
    expect(session.find(Line, 2)).toBe(order.lines[1]);
    expect(session.find(Order, 'none')).toBeUndefined();
    expect(session.add(make(Order, { id: 'o1' }))).toBe(order);
    const second = session.add(make(Order, { id: 'o2', customer: make(Customer, { id: 'c1' }) }));
    expect(second.customer).toBe(customer);
    expect(idsOf(customer.orders)).toEqual(['o1', 'o2']);
  });

  test('keeps the ids of a hierarchy together, and those of others apart', () => {
    class Rush extends Order {}
    const { session, order, customer } = setUp();
    const rush = session.add(make(Rush, { id: 'c1' }));
    expect([session.find(Order, 'c1') === rush, session.find(Customer, 'c1') === customer]).toEqual([true, true]);
    expect([session.add(make(Rush, { id: 'o1' })) === order, session.find(Rush, 'o1')]).toEqual([true, undefined]);
  });

  test('finds by composite ids', () => {
    const { session, type, box } = boxed({ row: { type: t.bigint, id: true } }, { row: 2n ** 70n });
    expect(session.find(type, { row: 2n ** 70n, id: 1 })).toBe(box);
    expect(session.find(type, { row: 2n ** 70n + 1n, id: 1 })).toBeUndefined();
  });

  test('refuses what it cannot identify, and then has taken in nothing', () => {
    const session = createSession();
    expect([new Address(), { id: 1 }, new Order()].map((value) => issueOf(() => session.add(value)).code)).toEqual([
      'usage',
      'usage',
      'missing',
    ]);
    expect(issueOf(() => session.add(make(Order, { id: 'o', lines: [new Line()] })))).toMatchObject({
      code: 'missing',
      path: '$.lines[0]',
    });
    expect(session.find(Order, 'o')).toBeUndefined();
    expect(issueOf(() => session.find(Line, '1')).code).toBe('type');
  });
});

describe('a working copy', () => {
  test('is the same one each time, however it is reached', () => {
    const { order, customer, unit } = setUp();
    const first = unit.register(order.lines[0]);
    const own = unit.register(order);
    expect(own).not.toBe(order);
    for (const same of [
      unit.register(order),
      unit.register(own),
      unit.find(Order, 'o1'),
      first.order,
      unit.register(customer).orders[0],
    ])
      expect(same).toBe(own);
    expect(own.lines[0]).toBe(first);
  });

  test('is seen by nobody until the commit', async () => {
    const { session, order, unit } = setUp();
    const own = unit.register(order);
    own.customer.address.city = 'York';
    own.placed.setTime(5);
    const view = ({ customer, placed }) => [customer.address.city, +placed];
    expect([view(order), view(session.begin().register(order))]).toEqual([
      ['Leeds', 0],
      ['Leeds', 0],
    ]);
    await unit.commit();
    own.placed.setTime(6);
    expect(view(order)).toEqual(['York', 5]);
  });

  test('is only for objects of the session', () =>
    expect(issueOf(() => setUp().unit.register(make(Order, { id: 'o2' }))).message).toContain(
      'insert it if it is new',
    ));

  test('keeps its id', () => {
    const { order, unit } = setUp();
    unit.register(order).id = 'o2';
    expect(issueOf(() => unit.changes()).code).toBe('usage');
  });
});

describe('a new object', () => {
  test('is found once it is inserted, with those that it leads to, and until that is taken back', () => {
    const { unit } = setUp();
    const second = unit.insert(make(Order, { id: 'o2', lines: [line(9)] }));
    expect(unit.find(Order, 'o2')).toBe(second);
    expect(unit.find(Line, 9)).toBe(second.lines[0]);
    unit.delete(second);
    expect(unit.find(Order, 'o2')).toBeUndefined();
    unit.revert();
    expect(unit.find(Line, 9)).toBeUndefined();
  });

  test.each([
    ['register', (unit, added) => unit.register(added)],
    ['changes', (unit) => unit.changes()],
    ['a nested unit', (unit, added) => unit.begin().register(added)],
  ])('in a working copy is found once %s has met it', (_, meet) => {
    const { order, unit } = setUp();
    const added = line(4);
    unit.register(order).lines.push(added);
    meet(unit, added);
    expect(unit.find(Line, 4)).toBe(added);
  });

  test('needs an id that nothing else has', () => {
    const { unit } = setUp();
    unit.insert(make(Order, { id: 'o2' }));
    for (const id of ['o1', 'o2']) expect(issueOf(() => unit.insert(make(Order, { id }))).code).toBe('duplicate');
  });

  test('may be one that was deleted, which brings back what it owned', async () => {
    const { session, order, customer } = setUp();
    await session.transaction((unit) => unit.delete(order));
    await session.transaction((unit) => unit.insert(order));
    expect([idsOf(session.find(Order, 'o1').lines), idsOf(customer.orders)]).toEqual([[1, 2, 3], ['o1']]);
    expect(session.find(Line, 2).order).toBe(session.find(Order, 'o1'));
  });

  test('of a nested unit can be edited there again after a commit that resumes', async () => {
    const { order, unit } = setUp();
    const [child, added] = [unit.begin(), line(4)];
    child.register(order).lines.push(added);
    await child.commit({ resume: true });
    added.quantity = 6;
    await child.commit();
    expect(unit.find(Line, 4).quantity).toBe(6);
  });
});

describe('changes', () => {
  test('are none where all is as it was, and then nothing is written', async () => {
    const { order, unit, written } = setUp();
    const own = unit.register(order);
    Object.assign(own, { placed: new Date(0), lines: [...own.lines], note: null });
    own.customer.address = new Address();
    expect([(await unit.commit()).changes, written, order.version]).toEqual([[], [], 1]);
  });

  test('have the old and the new value of what differs, be it edited in place', () => {
    const { order, unit } = setUp();
    const own = unit.register(order);
    own.placed.setUTCFullYear(2031);
    own.note = 'Rush';
    own.customer.tags.add('a');
    own.customer.points.set('p', 2n ** 70n);
    expect(unit.changes()).toEqual({
      version: 1,
      changes: [
        {
          action: 'update',
          type: 'Order',
          id: 'o1',
          before: { placed: '1970-01-01T00:00:00.000Z', version: 1 },
          after: { placed: '2031-01-01T00:00:00.000Z', note: 'Rush', version: 2 },
        },
        {
          action: 'update',
          type: 'Customer',
          id: 'c1',
          before: { tags: [], points: {} },
          after: { tags: ['a'], points: { p: '1180591620717411303424' } },
        },
      ],
    });
    expect(unit.changes().changes[0].object).toBe(own);
  });

  test('insert what working copies lead to, each after what it depends on', async () => {
    const { session, order, unit } = setUp();
    const referrer = make(Customer, { id: 'c3' });
    const second = make(Order, { id: 'o2', lines: [line(9)], customer: make(Customer, { id: 'c2', referrer }) });
    unit.insert(second);
    unit.register(order).lines.push(line(4));
    const changes = await unit.commit();
    expect(outline(changes).filter((text) => text !== 'insert Line 4')).toEqual([
      'insert Customer c3',
      'insert Customer c2',
      'insert Order o2',
      'insert Line 9',
      'update Order o1',
    ]);
    expect(changes.changes.find(({ id }) => id === 4).after).toEqual({ id: 4, quantity: 1, price: '7.50' });
    expect(changes.changes.at(-1).after).toEqual({ lines: [1, 2, 3, 4], version: 2 });
    expect(order.lines[3]).toBe(session.find(Line, 4));
    expect(order.lines[3].order).toBe(order);
    expect(session.find(Customer, 'c2').orders[0]).toBe(session.find(Order, 'o2'));
  });

  test('delete what an object owns with it, and not what it refers to', async () => {
    const { session, order, customer, unit } = setUp();
    unit.delete(order);
    expect(unit.find(Order, 'o1')).toBeUndefined();
    expect(outline(await unit.commit())).toEqual([
      'delete Line 1',
      'delete Line 2',
      'delete Line 3',
      'delete Order o1',
    ]);
    expect([session.find(Line, 1), session.find(Customer, 'c1'), customer.orders]).toEqual([undefined, customer, []]);
  });

  test('delete an object before the one that it refers to', () => {
    const { order, customer, unit } = setUp();
    unit.delete(customer);
    unit.delete(order);
    expect(outline(unit.changes()).slice(-2)).toEqual(['delete Order o1', 'delete Customer c1']);
  });

  test('delete what is taken from its owner, unless another takes it', async () => {
    const { session, order, unit } = setUp();
    const [, moved] = unit.register(order).lines.splice(0, 2);
    unit.insert(make(Order, { id: 'o2', lines: [moved] }));
    expect(outline(await unit.commit())).toEqual(['insert Order o2', 'update Order o1', 'delete Line 1']);
    expect(session.find(Line, 2).order).toBe(session.find(Order, 'o2'));
  });

  test('keep what another object owns too', async () => {
    const { session, order, unit } = setUp();
    session.add(make(Order, { id: 'o2', lines: [order.lines[0]] }));
    unit.register(order).lines.shift();
    expect(outline(await unit.commit())).toEqual(['update Order o1']);
  });

  test('have nothing of a new object that is dropped again', () => {
    const { unit } = setUp();
    unit.delete(unit.insert(make(Order, { id: 'o2', lines: [line(9)] })));
    expect(unit.changes().changes).toEqual([]);
  });

  test('take an original for its working copy, and no other object with its id', async () => {
    const { session, customer, unit } = setUp();
    const second = unit.insert(make(Order, { id: 'o2', customer: make(Customer, { id: 'c1' }) }));
    expect(issueOf(() => unit.changes())).toMatchObject({ code: 'duplicate', path: '$.customer' });
    second.customer = customer;
    expect(outline(await unit.commit())).toEqual(['insert Order o2']);
    expect(session.find(Order, 'o2').customer).toBe(customer);
  });
});

describe('a commit', () => {
  test('writes first, and updates the originals after', async () => {
    const seen = [];
    const { order, unit } = setUp(async ({ changes }) => {
      await null;
      seen.push(order.note, order.version, changes[0].object.version);
    });
    unit.register(order).note = 'Rush';
    await unit.commit();
    expect([seen, order.note, order.version]).toEqual([[undefined, 1, 2], 'Rush', 2]);
    expect(issueOf(() => unit.changes()).message).toContain('has been committed');
  });

  test('changes nothing if the write fails, and can be tried again', async () => {
    const failure = new Error('the disk is full');
    const { session, order, unit } = setUp(() => Promise.reject(failure));
    const before = copy(order);
    const own = unit.register(order);
    own.lines.splice(0, 1, line(4));
    const changes = unit.changes();
    await expect(unit.commit()).rejects.toBe(failure);
    expect([equals(order, before), session.find(Line, 4), own.version, unit.changes()]).toEqual([
      true,
      undefined,
      1,
      changes,
    ]);
    await unit.commit({ write: () => {} });
    expect([idsOf(order.lines), order.version]).toEqual([[4, 2, 3], 2]);
  });

  test('changes nothing if an original refuses a value', async () => {
    const { order, customer, unit } = setUp();
    const own = unit.register(order);
    own.note = 'Rush';
    own.customer.name = 'B';
    Object.defineProperty(customer, 'name', {
      get: () => 'Acme',
      set() {
        throw new Error('no');
      },
    });
    expect((await rejection(unit.commit()))[0].code).toBe('callback');
    expect([order.note, order.version]).toEqual([undefined, 1]);
  });

  test('writes nothing for a frozen original', async () => {
    const { customer, unit, written } = setUp();
    unit.register(Object.freeze(customer)).name = 'B';
    expect([(await rejection(unit.commit()))[0].code, written]).toEqual(['usage', []]);
  });

  test('validates before it writes', async () => {
    const { order, unit, written } = setUp();
    unit.register(order.lines[1]).quantity = 0;
    expect(await rejection(unit.commit())).toMatchObject([
      { code: 'facet', path: '$.lines[1].quantity', message: expect.stringContaining('(in Order "o1")') },
    ]);
    expect([written, order.lines[1].quantity]).toEqual([[], 1]);
  });

  test('deletes nothing that is still held or referred to, even from outside of the unit', async () => {
    const { session, order, customer, unit } = setUp();
    unit.delete(order.lines[0]);
    expect(await rejection(unit.commit())).toMatchObject([{ code: 'reference', path: '$.lines[0]' }]);
    const referrer = make(Customer, { id: 'c2' });
    session.add(make(Customer, { id: 'c3', referrer }));
    expect(await rejection(session.transaction((own) => own.delete(referrer)))).toMatchObject([
      { code: 'reference', path: '$.referrer' },
    ]);
    expect(session.find(Customer, 'c1')).toBe(customer);
  });

  test('can resume, with the edits that were made while it wrote', async () => {
    const { session, order, unit } = setUp(async () => void (own.note ??= 'late'));
    const own = unit.register(order);
    const added = line(4);
    own.lines.push(added);
    await unit.commit({ resume: true });
    expect([order.note, own.version, unit.find(Line, 4) === added, added.order === own]).toEqual([
      undefined,
      2,
      true,
      true,
    ]);
    added.quantity = 5;
    expect(outline(await unit.commit())).toEqual(['update Order o1', 'update Line 4']);
    expect([order.note, order.version, session.find(Line, 4).quantity]).toEqual(['late', 3, 5]);
  });

  test('changes in place what cannot be set', async () => {
    class Diary {
      #days = [];
      constructor(id, opened) {
        Object.freeze(Object.assign(this, { id, opened }));
      }
      get days() {
        return this.#days;
      }
    }
    define.unchecked(Diary, {
      creator: { args: ['id', 'opened'] },
      properties: { id: { type: t.int, id: true }, opened: t.date, days: t.array(Span) },
    });
    const session = createSession();
    const diary = session.add(new Diary(1, new Date(0)));
    await session.transaction(
      (unit) => unit.register(diary).days.push(new Span(1)) + unit.register(diary).opened.setTime(7),
    );
    expect([diary.days[0].lo, +diary.opened]).toEqual([1, 7]);
  });
});

describe('a version', () => {
  test('is raised for a change of what its object owns, and not of what that refers to', async () => {
    const { session, order, customer } = setUp();
    await session.transaction((unit) => unit.register(customer).rating++);
    expect(order.version).toBe(1);
    await session.transaction((unit) => unit.register(order.lines[0]).quantity++);
    expect(order.version).toBe(2);
  });

  test.each([
    ['an edit', (_, own) => (own.placed = new Date(9))],
    ['an edit of an owned object', (_, own) => own.lines[0].quantity++],
    ['a deletion', (unit, own) => unit.delete(own)],
  ])('that is stale makes %s a conflict', async (_, edit) => {
    const { session, order, unit, written } = setUp();
    edit(unit, unit.register(order));
    await session.transaction((other) => (other.register(order).note = 'first'));
    expect(await rejection(unit.commit())).toEqual([
      { code: 'conflict', path: '$.version', message: 'Order "o1" is at version 2, but the change rests on 1' },
    ]);
    expect([written.length, order.version]).toEqual([1, 2]);
  });

  test('is checked in turn where commits overlap', async () => {
    const { session, order } = setUp(() => new Promise((resolve) => setImmediate(resolve)));
    const outcomes = await Promise.allSettled(
      ['a', 'b'].map((note) => session.transaction((unit) => (unit.register(order).note = note))),
    );
    expect([outcomes.map(({ status }) => status), order.note, order.version]).toEqual([
      ['fulfilled', 'rejected'],
      'a',
      2,
    ]);
  });

  test('may be a bigint or a date, and starts where it is missing', async () => {
    const far = new Date(8e15);
    for (const [type, version, next] of [
      [t.bigint, 2n ** 70n, 2n ** 70n + 1n],
      [t.date, far, new Date(+far + 1)],
      [t.int, 0, 1],
    ]) {
      const own = boxed({ n: t.int, version: { type, version: true } }, { n: 0, version });
      await own.session.transaction(
        (unit) => unit.register(own.box).n++ + unit.insert({ id: 2, n: 0 }, { type: own.type }).n,
      );
      expect(own.box.version).toEqual(next);
      expect(Number(own.session.find(own.type, 2).version)).toBeGreaterThan(0);
    }
    const { session, box } = boxed({ n: t.int, version: { type: t.string, version: true } }, { n: 0, version: 'a' });
    expect((await rejection(session.transaction((unit) => unit.register(box).n++)))[0].code).toBe('mapping');
  });
});

describe('parallel units', () => {
  async function both(session, object, first, second) {
    const units = [first, second].map((edit) => {
      const unit = session.begin();
      edit(unit.register(object), unit);
      return unit;
    });
    await units[0].commit();
    return units[1].commit();
  }

  test('both keep their disjoint edits of an unversioned object', async () => {
    const { session, customer } = setUp();
    await both(
      session,
      customer,
      (own) =>
        Object.assign(
          own,
          { name: 'B' },
          (own.address.zip = 'L1') && own.tags.add('a') && own.points.set('a', 1n) && {},
        ),
      (own) =>
        Object.assign(
          own,
          { rating: 5 },
          (own.address.city = 'York') && own.tags.add('b') && own.points.set('b', 2n) && {},
        ),
    );
    expect(customer).toMatchObject({
      name: 'B',
      rating: 5,
      address: { zip: 'L1', city: 'York' },
      tags: new Set(['a', 'b']),
      points: new Map([
        ['a', 1n],
        ['b', 2n],
      ]),
    });
  });

  test('both add to and remove from a list of objects with ids', async () => {
    const { session, box } = boxed({ lines: t.array(Line) }, { lines: [line(1), line(2)] });
    const changes = await both(
      session,
      box,
      ({ lines }) => lines.shift() && lines.push(line(3)),
      ({ lines }) => lines.push(line(4)),
    );
    expect([idsOf(box.lines), changes.changes[1].before, outline(changes)]).toEqual([
      [2, 3, 4],
      { lines: [2, 3] },
      ['insert Line 4', 'update Box 1'],
    ]);
  });

  test('conflict where they give one property different values', async () => {
    const { session, customer } = setUp();
    const city = (name) => (own) => (own.address.city = name);
    await both(session, customer, city('York'), city('York'));
    expect(await rejection(both(session, customer, city('Hull'), city('Bath')))).toMatchObject([
      { code: 'conflict', path: '$.address.city' },
    ]);
    expect(customer.address.city).toBe('Hull');
  });

  test('conflict over an object that one of them deletes', async () => {
    const [edit, remove] = [(own) => own.rating++, (own, unit) => unit.delete(own)];
    const refer = (own, unit) => unit.insert(make(Order, { id: 'o2', customer: own }));
    for (const edits of [
      [remove, edit],
      [edit, remove],
      [remove, refer],
    ]) {
      const session = createSession();
      expect((await rejection(both(session, session.add(make(Customer, { id: 'c' })), ...edits)))[0].code).toBe(
        'conflict',
      );
    }
  });

  test('are validated together', async () => {
    const ordered = z.custom(({ lo, hi }) => lo <= hi);
    const { session, box } = boxed({ lo: t.int, hi: t.int }, { lo: 1, hi: 9 }, (type) => t.refine(type, ordered));
    expect(
      (
        await rejection(
          both(
            session,
            box,
            (own) => (own.lo = 6),
            (own) => (own.hi = 4),
          ),
        )
      )[0].code,
    ).toBe('refinement');
    expect(box).toEqual({ id: 1, lo: 6, hi: 9 });
  });
});

describe('a nested unit', () => {
  test('starts from its parent and commits into it', async () => {
    const { session, order, unit, written } = setUp();
    const own = unit.register(order);
    own.lines.push(line(4));
    const child = unit.begin();
    child.register(order).lines.splice(0, 1, line(5));
    child.find(Line, 4).quantity = 4;
    child.insert(make(Customer, { id: 'c2' }));
    expect(own.lines[3].quantity).toBe(1);
    await child.commit();
    expect([idsOf(own.lines), own.lines[3].quantity, own.version, idsOf(order.lines), written]).toEqual([
      [5, 2, 3, 4],
      4,
      1,
      [1, 2, 3],
      [],
    ]);
    expect(outline(await unit.commit()).sort()).toEqual([
      'delete Line 1',
      'insert Customer c2',
      'insert Line 4',
      'insert Line 5',
      'update Order o1',
    ]);
    expect([session.find(Line, 4).quantity, order.version]).toEqual([4, 2]);
  });

  test('leaves its parent alone if it fails', async () => {
    const { order, unit } = setUp();
    await rejection(unit.transaction((child) => (child.register(order).lines[0].quantity = 0)));
    expect(unit.changes().changes).toEqual([]);
  });

  test('cannot outlive its parent', async () => {
    const { unit } = setUp();
    const child = unit.begin();
    await unit.commit();
    expect((await rejection(child.commit()))[0].code).toBe('usage');
  });
});

describe('revert', () => {
  test('takes back all that a unit has done, in the same working copies', () => {
    const { order, customer, unit } = setUp();
    const own = unit.register(order);
    const first = own.lines.shift();
    own.placed.setTime(5);
    unit.insert(make(Customer, { id: 'c2' }));
    unit.delete(customer);
    unit.revert();
    expect([unit.changes().changes, own.lines[0] === first, +own.placed]).toEqual([[], true, 0]);
    own.placed.setTime(6);
    expect(outline(unit.changes())).toEqual(['update Order o1']);
  });

  test('of one object reaches those that it owns, and no others', () => {
    const { order, unit } = setUp();
    const own = unit.register(order);
    own.lines[0].quantity = 2;
    own.customer.rating = 1;
    unit.revert(own);
    expect(outline(unit.changes())).toEqual(['update Customer c1']);
  });
});

describe('merge', () => {
  test.each(FORMATS)('takes the edits of an object that was read from $format', async ({ read, write }) => {
    const { order, customer, unit } = setUp();
    const type = t.object({ order: Order, customer: Customer });
    const detached = read(write({ order, customer }, { type }), type);
    detached.order.lines.splice(0, 1, line(4));
    detached.order.lines[1].quantity = 2;
    detached.customer.name = 'only referred to';
    expect(unit.merge(detached.order)).toBe(unit.register(order));
    detached.order.lines[0].quantity = 9;
    expect(outline(await unit.commit())).toEqual([
      'insert Line 4',
      'update Order o1',
      'update Line 2',
      'delete Line 1',
    ]);
    expect([order.lines.map(({ quantity, cost }) => [quantity, cost]), customer.name]).toEqual([
      [
        [1, 0],
        [2, 2],
        [1, 3],
      ],
      'Acme',
    ]);
  });

  test('leaves what no document could have carried', async () => {
    const { customer, unit } = setUp();
    unit.merge(Object.assign(fromJson(toJson(customer), Customer), { name: 'B' }));
    expect((await unit.commit()).changes[0].after).toEqual({ name: 'B' });
  });

  test('takes only what is in a view', async () => {
    const { customer, unit } = setUp();
    unit.merge(make(Customer, { id: 'c1', name: 'B', address: make(Address, { city: 'York', zip: 'Y1' }) }), {
      view: ['address.zip'],
    });
    await unit.commit();
    expect(customer).toMatchObject({ name: 'Acme', address: { city: 'Leeds', zip: 'Y1' } });
  });

  test.each([[undefined], [['note']]])('of a stale object is a conflict, in the view %j', async (view) => {
    const { session, order } = setUp();
    const detached = applyPatch(order, [{ op: 'add', path: '/note', value: 'mine' }]);
    await session.transaction((unit) => (unit.register(order).note = 'first'));
    expect((await rejection(session.transaction((unit) => unit.merge(detached, { view }))))[0].code).toBe('conflict');
  });

  test('of a newer version than the working copy has is a conflict, and no lost edit', async () => {
    const { session, order, unit } = setUp();
    unit.register(order);
    await session.transaction((other) => (other.register(order).note = 'first'));
    unit.merge(applyPatch(order, [{ op: 'remove', path: '/note' }]));
    expect(await rejection(unit.commit())).toMatchObject([{ code: 'conflict', path: '$.version' }]);
  });

  test('reaches a new object that only a working copy leads to', () => {
    const { order, unit } = setUp();
    const [own, detached, added] = [unit.register(order), copy(order), line(4)];
    own.lines.push(line(4));
    unit.changes();
    own.lines[3] = added;
    detached.lines.push(line(4, { quantity: 7 }), line(5));
    unit.merge(detached);
    expect([own.lines[3] === added, added.quantity, unit.find(Line, 5) === own.lines[4]]).toEqual([true, 7, true]);
  });

  test('inserts an object that is new', async () => {
    const { customer, session, unit } = setUp();
    unit.merge(make(Order, { id: 'o2', customer: make(Customer, { id: 'c1' }), lines: [line(9)] }));
    expect(outline(await unit.commit())).toEqual(['insert Order o2', 'insert Line 9']);
    expect(session.find(Order, 'o2').customer).toBe(customer);
  });
});

test('a transaction gives its result, and commits nothing if its function fails', async () => {
  const { session, customer } = setUp();
  expect(await session.transaction(async (unit) => ++unit.register(customer).rating)).toBe(4);
  const failing = session.transaction((unit) => {
    unit.register(customer).rating++;
    throw new RangeError('no');
  });
  await expect(failing).rejects.toThrow(RangeError);
  expect(customer.rating).toBe(4);
});

describe('a change set', () => {
  const carriers = [
    ['JSON', (changes) => fromJson(toJson(changes), ChangeSet)],
    ['XML', (changes) => unmarshal(marshal(changes), ChangeSet)],
    ['JSON.stringify', (changes) => JSON.parse(JSON.stringify(changes))],
  ];

  test.each(carriers)('is applied by another session, by way of %s', async (_, carry) => {
    const [here, there] = [setUp(), setUp()];
    const own = here.unit.register(here.order);
    const [a, b] = ['c2', 'c3'].map((id) =>
      make(Customer, { id, role: 'agent', password: '<&"', points: new Map([['p', 2n ** 70n]]) }),
    );
    [a.referrer, b.referrer, own.customer] = [b, a, a];
    own.lines.splice(0, 1, line(4, { price: '0.10' }));
    const changes = await here.unit.commit();
    expect(carry(changes)).toEqual(changes);
    await there.session.apply(carry(changes));
    expect(there.order).toEqual(here.order);
    expect([
      there.order.customer.referrer.referrer === there.order.customer,
      there.customer.orders,
      there.written.length,
    ]).toEqual([true, [], 1]);
    expect((await rejection(there.session.apply(changes)))[0].code).toBe('conflict');
  });

  test('has these documents, whatever the conventions of a context', async () => {
    const { customer, unit } = setUp();
    unit.register(customer).rating = 4;
    const context = createContext({ naming: 'PascalCase', fragment: true });
    expect(context.toJson(unit.changes())).toBe(
      '{"version":1,"changes":[{"action":"update","type":"Customer","id":"c1","before":{"rating":3},"after":{"rating":4}}]}',
    );
    expect(context.marshal(unit.changes())).toBe(
      '<changes xmlns="urn:treebind:changes" version="1"><change action="update" type="Customer"><id>"c1"</id><before>{"rating":3}</before><after>{"rating":4}</after></change></changes>',
    );
  });

  test('carries subtypes, creators and properties that are only for XML', async () => {
    class Shed {
      @Field(t.int, { id: true }) id = 1;
      @Field(t.array(Tool)) tools = [new Saw(), new Drill()];
      @Field(Span) open = new Span(8, 17);
      @Field(t.string, { json: { transient: true } }) key = '';
    }
    const [here, there] = [createSession(), createSession({ types: [Shed] })];
    const unit = here.begin();
    const shed = unit.insert(make(Shed, { key: 'k', tools: [new Drill()], open: new Span(1, 2) }));
    await there.apply(fromJson(toJson(await unit.commit()), ChangeSet));
    expect(equals(there.find(Shed, 1), shed)).toBe(true);
  });

  test('carries the objects of a schema', async () => {
    const item =
      '<xs:element name="item" maxOccurs="9"><xs:complexType><xs:attribute name="key" type="xs:ID" use="required"/><xs:attribute name="u" type="xs:string" default="kg"/></xs:complexType></xs:element>';
    const schema = root(`${sequence(element('n'), item)}<xs:attribute name="id" type="xs:ID" use="required"/>`);
    const byText = bound(schema);
    expect(
      issueOf(() => createSession({ context: byText }).add(byText.unmarshal('<r id="a"><n>1</n><item key="b"/></r>')))
        .message,
    ).toContain("references: 'objects'");
    const context = bound(schema, '', { references: 'objects' });
    const [here, there] = [0, 1].map(() => createSession({ context }));
    const [tree, replica] = [here, there].map((session) =>
      session.add(context.unmarshal('<r id="a"><n>1</n><item key="b"/></r>')),
    );
    const edited = '<r id="a"><n>2</n><item key="b" u="g"/><item key="c"/></r>';
    const unit = here.begin();
    unit.merge(context.unmarshal(edited));
    await there.apply(context.unmarshal(context.marshal(await unit.commit()), ChangeSet));
    expect([context.marshal(tree), context.marshal(replica)]).toEqual([edited, edited]);
  });

  test('joins with edits of an unversioned object that the other session has made', async () => {
    const [here, there] = [setUp(), setUp()];
    here.unit.register(here.customer).address.zip = 'L1';
    await there.session.transaction((unit) => (unit.register(there.customer).address.city = 'York'));
    await there.session.apply(here.unit.changes());
    expect({ ...there.customer.address }).toEqual({ city: 'York', zip: 'L1' });
  });

  test('builds on the one before it, even if that is still being written', async () => {
    const [here, there] = [setUp(), setUp(() => new Promise((resolve) => setImmediate(resolve)))];
    for (const note of ['a', 'b']) await here.session.transaction((unit) => (unit.register(here.order).note = note));
    await Promise.all(here.written.map(there.session.apply));
    expect([there.order.note, there.order.version]).toEqual(['b', 3]);
  });

  const update = { action: 'update', type: 'Customer', id: 'c1' };
  test.each([
    [{ ...update, type: 'Function' }, 'unknown'],
    [{ ...update, action: 'drop' }, 'type'],
    [{ ...update, id: 'none' }, 'conflict'],
    [{ ...update, after: { hash: 'x' } }, 'unknown'],
    [{ ...update, before: { rating: 1 }, after: { rating: 2 } }, 'conflict'],
    [{ ...update, before: { rating: 3 }, after: { rating: 'x' } }, 'type'],
    [{ ...update, after: { referrer: 'none' } }, 'conflict'],
    [{ ...update, type: 'Order', id: 'o1', after: { note: 'no version' } }, 'conflict'],
    [{ ...update, action: 'insert', after: { id: 'c1' } }, 'conflict'],
    [{ ...update, action: 'insert', id: 'c2', after: { id: 'c3' } }, 'missing'],
  ])('with %j is refused as a whole', async (change, code) => {
    const { session, order, written } = setUp();
    const first = { action: 'update', type: 'Line', id: 1, before: { quantity: 1 }, after: { quantity: 2 } };
    expect((await rejection(session.apply({ version: 1, changes: [first, change] })))[0].code).toBe(code);
    expect([order.lines[0].quantity, written]).toEqual([1, []]);
  });

  test('of another format version is refused', async () => {
    expect(issueOf(() => fromJson('{"version":2,"changes":[]}', ChangeSet)).path).toBe('$.version');
    expect((await rejection(createSession().apply({ version: 2, changes: [] })))[0].path).toBe('$.version');
  });
});
