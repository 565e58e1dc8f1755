import { fromJson, marshal, t, toJson, unmarshal, validate } from 'treebind';
import { z } from 'zod';
import { expectDocuments, FORMATS, issueOf, issuesOf, plain, XSI } from './support/calls';

describe('each type has one spelling in each format', () => {
  test.each([
    ['string', t.string, '0042', '"0042"', '<v>0042</v>'],
    ['empty string', t.string, '', '""', '<v/>'],
    ['spaced string', t.string, ' a\r\n', '" a\\r\\n"', '<v> a&#13;\n</v>'],
    ['boolean', t.boolean, false, 'false', '<v>false</v>'],
    ['number', t.number, -1.5e-7, '-1.5e-7', '<v>-1.5e-7</v>'],
    ['negative zero', t.number, -0, '-0', '<v>-0</v>'],
    ['int', t.int, -9007199254740991, '-9007199254740991', '<v>-9007199254740991</v>'],
    ['bigint', t.bigint, 9007199254740993n, '9007199254740993', '<v>9007199254740993</v>'],
    ['decimal', t.decimal, '7.50', '7.50', '<v>7.50</v>'],
    [
      'long decimal',
      t.decimal,
      '0.12345678901234567890123',
      '0.12345678901234567890123',
      '<v>0.12345678901234567890123</v>',
    ],
    ['bytes', t.bytes, Uint8Array.of(251, 255), '"+/8="', '<v>+/8=</v>'],
    [
      'date',
      t.date,
      new Date('2031-02-01T09:30:00.250Z'),
      '"2031-02-01T09:30:00.250Z"',
      '<v>2031-02-01T09:30:00.250Z</v>',
    ],
    ['isoDate', t.isoDate, '2031-02-01+09:00', '"2031-02-01+09:00"', '<v>2031-02-01+09:00</v>'],
    ['isoTime', t.isoTime, '00:30:00.50', '"00:30:00.50"', '<v>00:30:00.50</v>'],
    ['isoDateTime', t.isoDateTime, '2031-02-01T00:30:00', '"2031-02-01T00:30:00"', '<v>2031-02-01T00:30:00</v>'],
    ['duration', t.duration, 'P1DT12H', '"P1DT12H"', '<v>P1DT12H</v>'],
    [
      'url',
      t.url,
      new URL('https://example.com/?a&b'),
      '"https://example.com/?a&b"',
      '<v>https://example.com/?a&amp;b</v>',
    ],
    ['qname', t.qname, { namespace: 'urn:w', name: 'saw' }, '"{urn:w}saw"', '<v xmlns:ns1="urn:w">ns1:saw</v>'],
    ['enum', t.enum(['mW', 'MW']), 'MW', '"MW"', '<v>MW</v>'],
    ['array', t.array(t.int), [1], '[1]', '<v><item>1</item></v>'],
    ['set', t.set(t.string), new Set(['red']), '["red"]', '<v><item>red</item></v>'],
    ['tuple', t.tuple([t.int, t.string]), [1, '1'], '[1,"1"]', '<v><item>1</item><item>1</item></v>'],
    [
      'map',
      t.map(t.int, t.boolean),
      new Map([[7, true]]),
      '{"7":true}',
      '<v><entry><key>7</key><value>true</value></entry></v>',
    ],
    [
      'map of pairs',
      t.map(t.array(t.int), t.int),
      new Map([[[1], 2]]),
      '[[[1],2]]',
      '<v><entry><key>1</key><value>2</value></entry></v>',
    ],
    ['record', t.record(t.int), { 'a b': 1 }, '{"a b":1}', '<v><entry><key>a b</key><value>1</value></entry></v>'],
    ['object', t.object({ n: t.int, o: t.optional(t.int) }), { n: 1 }, '{"n":1}', '<v><n>1</n></v>'],
    ['union', t.union([t.int, t.string]), 'x', '"x"', '<v>x</v>'],
    ['nullable', t.nullable(t.int), null, 'null', `<v ${XSI} xsi:nil="true"/>`],
    [
      'adapt',
      t.adapt(t.string, { marshal: (r) => r.source, unmarshal: (s) => new RegExp(s) }),
      /a+/,
      '"a+"',
      '<v>a+</v>',
    ],
  ])('%s', (_, type, value, json, xml) => expectDocuments(value, { type, json, xml, root: 'v' }));
});

describe('the declared type decides, never the look of the data', () => {
  test.each([
    [t.boolean, '"false"', 'expected true or false, found "false"'],
    [t.string, '7', 'expected a string, found 7'],
    [t.string, 'null', 'expected a string, found null'],
    [t.int, '1.5', 'expected an integer, found 1.5'],
    [t.int, '9007199254740993', 'use t.bigint'],
    [t.number, '1e999', 'beyond the range of a double'],
    [t.date, '"2031-02-30"', 'expected a date'],
    [t.array(t.int), '1', 'expected an array, found 1'],
    [t.tuple([t.int]), '[1,2]', 'expected an array of 1 item, found 2'],
    [t.enum(['a', 'b']), '"c"', 'expected "a" or "b", found "c"'],
  ])('JSON refusal %#', (type, json, message) =>
    expect(issueOf(() => fromJson(json, type)).message).toContain(message),
  );

  test.each([
    [t.int, '2.0', 2],
    [t.int, '1e3', 1000],
    [t.bigint, '1e20', 10n ** 20n],
    [t.decimal, '1.50e-2', '0.0150'],
    [t.date, '"2031-02-01T00:30:00"', new Date('2031-02-01T00:30:00Z')],
  ])('JSON spelling %#', (type, json, value) => expect(fromJson(json, type)).toEqual(value));

  test.each([
    [t.string, '<lot>7E3</lot>', '7E3'],
    [t.int, '<qty> 007 </qty>', 7],
    [t.boolean, '<b>1</b>', true],
    [t.number, '<n>-INF</n>', Number.NEGATIVE_INFINITY],
    [t.decimal, '<n>+07.50</n>', '7.50'],
  ])('XML spelling %#', (type, xml, value) => expect(unmarshal(xml, type)).toEqual(value));

  test.each([
    [t.int, '<n/>', 'expected an integer, found no text'],
    [t.decimal, '<n>7,50</n>', 'decimal comma'],
    [t.string, '<n>a<b/></n>', 'expected a string, found the element <b>'],
    [t.qname, '<n>p:q</n>', 'prefix must be declared'],
    [t.string, `<n ${XSI} xsi:nil="true"/>`, 'found xsi:nil'],
  ])('XML refusal %#', (type, xml, message) => expect(issueOf(() => unmarshal(xml, type)).message).toContain(message));

  test('JSON has no NaN', () =>
    expect(issueOf(() => toJson({ a: [Number.NaN] }))).toMatchObject({ code: 'unwritable', path: '$.a[0]' }));
});

describe('untyped data', () => {
  test('keeps unsafe integers apart from large doubles', () => {
    const value = [9007199254740993n, 2 ** 60, 1];
    expect(fromJson(toJson(value))).toEqual(value);
  });

  test('writes dates, sets, maps and bytes by what they are', () => {
    const value = {
      at: new Date(0),
      s: new Set([1]),
      m: new Map([[1, null]]),
      b: Uint8Array.of(1),
      gone: undefined,
      list: [undefined],
    };
    expect(toJson(value)).toBe('{"at":"1970-01-01T00:00:00.000Z","s":[1],"m":{"1":null},"b":"AQ==","list":[null]}');
  });

  test('reads foreign XML as strings, objects and lists', () => {
    expect(unmarshal('<a id="1"><b>2</b><b>3</b><c u="m">4</c></a>', t.unknown)).toEqual({
      '@id': '1',
      b: ['2', '3'],
      c: { '@u': 'm', '#text': '4' },
    });
  });

  test.each(FORMATS)('$format takes __proto__ and constructor for ordinary keys', ({ read, write }) => {
    const value = JSON.parse('{"__proto__":{"admin":"yes"},"constructor":"x"}');
    for (const type of [t.unknown, t.record(t.unknown)]) {
      const copy = read(write(value, { type }), type);
      expect(Object.keys(copy)).toEqual(['__proto__', 'constructor']);
      expect(copy.admin).toBeUndefined();
    }
  });

  test.each(FORMATS)('$format refuses what is no data', ({ write }) => {
    expect(issuesOf(() => write({ f() {}, p: Promise.resolve() })).map(({ path }) => path)).toEqual(['$.f', '$.p']);
  });

  test('needs a name for its root element', () => expect(issueOf(() => marshal({ a: 1 })).code).toBe('root'));
});

describe('unions', () => {
  test('say why each branch failed', () => {
    const { message } = issueOf(() => fromJson('{"n":"x"}', t.union([t.int, t.object({ n: t.int })])));
    expect(message).toMatch(/\(1\) expected an integer, found an object; \(2\) .*\.n: expected an integer, found "x"/);
  });

  test.each(FORMATS)('in $format take the branch that loses nothing', ({ read, write }) => {
    const type = t.union([t.object({ a: t.int }), t.object({ a: t.int, b: t.int })]);
    expect(read(write({ a: 1, b: 2 }, { type }), type)).toEqual({ a: 1, b: 2 });
  });

  test('name the type in XML where the text would mislead', () => {
    const type = t.union([t.int, t.string]);
    expect(plain.marshal('7', { type, root: 'v' })).toContain('xsi:type="xs:string"');
    expect(unmarshal(marshal('7', { type, root: 'v' }), type)).toBe('7');
  });

  test('refuse a value that would come back as another', () => {
    expect(issueOf(() => toJson(new Date(0), { type: t.union([t.string, t.date]) })).code).toBe('unwritable');
  });

  test.each(FORMATS)('nested in $format call an adapter a polynomial number of times', ({ read, write }) => {
    let calls = 0;
    const counted = t.adapt(t.int, { marshal: (n) => n, unmarshal: (n) => (calls++ < 1e4 ? n : Number.NaN) });
    const next = t.optional(t.lazy(() => type));
    const type = t.union([t.object({ next, n: counted, a: t.int }), t.object({ next, n: counted, b: t.int })]);
    let value = { n: 0, b: 0 };
    for (let n = 1; n < 20; n++) value = { next: value, n, b: 0 };
    expect(read(write(value, { type }), type)).toEqual(value);
    expect(calls).toBeLessThan(1000);
  });
});

describe('facets and refinements', () => {
  test.each([
    [t.int, { min: 1 }, 1, 0, 'expected an integer of at least 1, found 0'],
    [t.decimal, { maxExclusive: '10' }, '9.99', '10.00', 'expected a decimal below 10, found 10.00'],
    [t.decimal, { fractionDigits: 1 }, '1.50', '1.55', 'expected at most 1 digit after the point, found 1.55'],
    [t.string, { maxLength: 1 }, '𝄞', 'ab', 'expected at most 1 character, found 2'],
    [t.string, { pattern: 'a|b' }, 'b', 'ab', 'expected a match for the pattern a|b, found "ab"'],
    [
      t.isoDate,
      { min: '2031-01-01' },
      '2031-01-01',
      '2030-12-31',
      'expected a date of at least 2031-01-01, found 2030-12-31',
    ],
    [t.array(t.int), { minLength: 1 }, [1], [], 'expected at least 1 item, found 0'],
  ])('hold in validation, writing and reading %#', (inner, facets, good, bad, message) => {
    const type = t.object({ p: t.restrict(inner, facets) });
    const issue = { code: 'facet', path: '$.p', message };
    expect(validate({ p: good }, { type }).valid).toBe(true);
    expect(validate({ p: bad }, { type }).issues).toEqual([issue]);
    for (const { read, write } of FORMATS) {
      expect(issueOf(() => write({ p: bad }, { type }))).toEqual(issue);
      const text = write({ p: bad }, { type, validate: false });
      expect(issueOf(() => read(text, type))).toMatchObject(issue);
      expect(read(text, type, { validate: false })).toEqual({ p: bad });
    }
  });

  test('a Standard Schema joins its path to ours', () => {
    const type = t.array(t.refine(t.object({ to: t.string }), z.object({ to: z.email() })));
    expect(issueOf(() => fromJson('[{"to":"nobody"}]', type))).toMatchObject({ code: 'refinement', path: '$[0].to' });
  });
});
