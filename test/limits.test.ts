import fc from 'fast-check';
import { define, t, unmarshal } from 'treebind';
import { parseSchema, validateDocument } from 'treebind/schema';
import { FORMATS, issueOf } from './support/calls';
import { RUNS, SEED } from './support/mutants';
import { node, ROOT } from './support/processes';
import { element, restricted, root, xsd } from './support/schemas';

describe.each(FORMATS)('$format', ({ read, write }) => {
  test('input is read up to inputSize, as text and as bytes', () => {
    const text = write('abc');
    for (const input of [text, Buffer.from(text)]) {
      expect(read(input, t.string, { limits: { inputSize: text.length } })).toBe('abc');
      expect(issueOf(() => read(input, t.string, { limits: { inputSize: text.length - 1 } }))).toMatchObject({
        code: 'limit',
        message: expect.stringContaining('limits.inputSize'),
      });
    }
  });

  test.each([undefined, 1e6])('writing a very deep tree is an issue, with a depth limit of %s', (depth) => {
    const Link = define.unchecked(class {}, { properties: { next: t.optional(t.lazy(() => Link)) } });
    let link = new Link();
    for (let level = 0; level < 100_000; level++) link = Object.assign(new Link(), { next: link });
    expect(issueOf(() => write(link, { limits: { depth } })).code).toBe('limit');
  });
});

test('attributes are counted for each tag, with namespace declarations', () => {
  const xml = '<r a="1" b="2">\n<e a="1" b="2" xmlns:p="urn:p"/></r>';
  expect(unmarshal(xml, t.object({}), { limits: { attributes: 3 } })).toEqual({});
  expect(issueOf(() => unmarshal(xml, t.object({}), { limits: { attributes: 2 } }))).toMatchObject({
    code: 'limit',
    line: 2,
    message: expect.stringContaining('limits.attributes'),
  });
});

// In a process of its own, since Jest's sandbox makes this several times slower.
test('a string of 25 MB and 1.4 million objects need no option', () => {
  const script = `import { fromJson, marshal, t, toJson, unmarshal } from 'treebind';
    const type = t.object({ s: t.string, o: t.array(t.object({ n: t.int })) });
    const value = { s: ('x'.repeat(99) + '&').repeat(250_000), o: Array.from({ length: 1_400_000 }, (_, n) => ({ n })) };
    for (const { s, o } of [fromJson(toJson(value, { type }), type), unmarshal(marshal(value, { type, root: 'r' }), type)])
      console.log(s === value.s, o.length, o.at(-1).n);`;
  expect(node(['--input-type=module', '-e', script], ROOT)).toBe('true 1400000 1399999\ntrue 1400000 1399999');
});

describe('counts', () => {
  const patterned = (pattern) => parseSchema(xsd(restricted('T', 'xs:string', { pattern }) + element('r', 'T')));
  const codeOf = (schema, content) => validateDocument(`<r>${content}</r>`, schema).issues[0]?.code;

  test.each([
    ['(a+)+b', 'a'.repeat(5000), 'facet'],
    ['((a{1,999}){1,999}){1,999}', 'a'.repeat(5000), undefined],
    ['((a{2,99}b?){3,99}c?){5,99}', 'a'.repeat(1000), undefined],
    ['(a{2,100}b?){1000}', 'a'.repeat(1999), 'facet'],
    ['(a{2,100}b?){1000}', 'a'.repeat(2500), undefined],
    ['.{0,2000000000}', '😀'.repeat(5000), undefined],
    ['[a-z-[aeiou]]{2}\\p{Lu}[\\]{]\\{\\.', 'bcÉ]{.', undefined],
    ['[a-z-[aeiou]]{2}', 'ba', 'facet'],
    ['.*a.{1000}', 'ab'.repeat(500), 'limit'],
  ])('the pattern %s gives a verdict without unrolling', (pattern, text, code) =>
    expect(codeOf(patterned(pattern), text)).toBe(code),
  );

  test.each(['a{3,2}', '(a', 'a**', 'a{2}{3}', '[a]]'])('the pattern %s is not sound', (pattern) =>
    expect(issueOf(() => patterned(pattern)).message).toContain('not sound'),
  );

  const count = fc
    .tuple(fc.nat(3), fc.constantFrom(0, 0, 1, 2, 3, Infinity))
    .map(([min, more]) => [min, Math.max(min + more, 1)]);
  const particle = (depth) =>
    fc.record({
      count,
      kind: fc.constantFrom('sequence', 'choice'),
      body:
        depth === 0
          ? fc.constantFrom('a', 'a', 'b')
          : fc.array(fc.oneof(particle(0), particle(depth - 1)), { minLength: 1, maxLength: 2 }),
    });
  const asPattern = ({ count: [min, max], kind, body }) =>
    `(${typeof body === 'string' ? body : body.map(asPattern).join(kind === 'choice' ? '|' : '')}){${min},${max === Infinity ? '' : max}}`;
  const asModel = ({ count: [min, max], kind, body }) => {
    const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
    return typeof body === 'string'
      ? element(body, 'xs:string', occurs)
      : `<xs:${kind} ${occurs}>${body.map(asModel).join('')}</xs:${kind}>`;
  };

  /** Where a particle can end, from the places where it can start. */
  function ends({ count: [min, max], kind, body }, text, starts) {
    const found = new Set(min === 0 ? starts : []);
    for (let done = 1, at = starts; done <= Math.min(max, min + text.length); done++) {
      if (typeof body === 'string') at = at.filter((place) => text[place] === body).map((place) => place + 1);
      else if (kind === 'sequence') at = body.reduce((from, part) => ends(part, text, from), at);
      else at = [...new Set(body.flatMap((part) => ends(part, text, at)))];
      if (done >= min) for (const place of at) found.add(place);
    }
    return [...found];
  }

  test('nested counts mean what they say, in patterns and in content models', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b'), maxLength: 14, size: 'max' }), {
      minLength: 8,
    });
    const property = fc.property(particle(3), texts, (model, samples) => {
      const [pattern, content] = [patterned(asPattern(model)), parseSchema(xsd(root(asModel(model))))];
      for (const text of samples) {
        const fits = ends(model, text, [0]).includes(text.length);
        expect(codeOf(pattern, text)).toBe(fits ? undefined : 'facet');
        expect(codeOf(content, text.replace(/./g, '<$&/>')) === undefined).toBe(fits);
      }
    });
    fc.assert(property, { numRuns: RUNS, seed: SEED });
  });
});
