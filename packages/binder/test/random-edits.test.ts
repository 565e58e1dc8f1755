import fc from 'fast-check';
import { BindingError, marshal, t, unmarshal } from 'treebind';
import { bindAll, bindDocument } from 'treebind/xml';
import { anyType } from '../../../test/support/random-types';

const RUNS = { seed: 1701, numRuns: Number(process.env.RUNS ?? 300) };

test('any value of any type can take the place of another', () => {
  let merged = 0;
  const samples = anyType.chain(({ type, values }) =>
    fc.tuple(fc.constant(type), values, values, fc.constantFrom(0, 2), fc.constantFrom('\n', '\r\n')),
  );
  fc.assert(
    fc.property(samples, ([type, first, second, indent, lineEnd]) => {
      let source: string;
      try {
        marshal(second, { type, root: 'v' });
        source = marshal(first, { type, root: 'v', indent, namespaces: { 'urn:a': 'ns2', 'urn:b': 'ns1' } });
      } catch (error) {
        if (error instanceof BindingError) return;
        throw error;
      }
      source = source.replaceAll('\n', lineEnd);
      const document = bindDocument(source, type);
      expect(document.write()).toBe(source);
      document.value = second;
      const written = document.write();
      expect({ source, written, value: unmarshal(written, type) }).toEqual({ source, written, value: second });
      merged++;
    }),
    RUNS,
  );
  expect(merged).toBeGreaterThan(RUNS.numRuns * 0.7);
});

test.each(['bindDocument', 'bindAll'])(
  'through %s, items keep their own lines under any edits of their list',
  (way) => {
    const Item = t.object({ n: t.int });
    const List = t.object({ item: t.array(Item) });
    const edits = fc.array(fc.tuple(fc.constantFrom('move', 'remove', 'add', 'set'), fc.nat(), fc.nat()), {
      maxLength: 6,
    });
    fc.assert(
      fc.property(fc.array(fc.nat(2), { minLength: 1, maxLength: 6 }), edits, (numbers, steps) => {
        const linesOf = (n, id) => [
          `<!-- ${id} -->`,
          `<item id='${id}'>`,
          `\t<n>${n}</n><x/>`,
          `</item> <!-- end ${id} -->`,
        ];
        const page = (lines) => `<v>\r\n${lines.map((line) => `\t${line}\r\n`).join('')}</v>\r\n`;
        const source = page(numbers.flatMap((n, id) => linesOf(`0${n}`, id)));
        const document = way === 'bindAll' ? bindAll(source, Item, { select: 'v/item' }) : bindDocument(source, List);
        const items = document.value.item ?? document.value;
        const ids = new Map(items.map((item, id) => [item, id]));
        for (const [step, a, b] of steps) {
          if (step === 'add') items.splice(a % (items.length + 1), 0, { n: 9 });
          else if (items.length === 0) continue;
          else if (step === 'set') items[a % items.length].n = b % 3;
          else {
            const [item] = items.splice(a % items.length, 1);
            if (step === 'move') items.splice(b % (items.length + 1), 0, item);
          }
        }
        // A new object that equals one that went counts as its copy.
        fc.pre(items.every((item) => ids.has(item) || item.n === 9));
        const expected = items.flatMap((item) => {
          const id = ids.get(item);
          if (id === undefined) return ['<item>', '\t<n>9</n>', '</item>'];
          return linesOf(item.n === numbers[id] ? `0${item.n}` : item.n, id);
        });
        expect(document.write()).toBe(page(expected));
      }),
      RUNS,
    );
  },
);
