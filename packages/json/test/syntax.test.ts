import fc from 'fast-check';
import { BindingError, fromJson, t, toJson } from 'treebind';
import { JsonReader, JsonWriter } from 'treebind/json';
import { encode, issueOf } from '../../../test/support/calls';

describe('reading', () => {
  test.each([
    ['', 1, 'the document is empty'],
    ['{"a":1', 7, 'cut short'],
    ['[1,]', 4, 'trailing comma'],
    ["{'a':1}", 2, 'single quotes'],
    ['[/* */]', 2, 'comments'],
    ['[01]', 2, 'leading zeros'],
    ['[1.]', 4, 'a digit'],
    ['"a\tb"', 3, 'control character'],
    ['"\\x"', 3, 'after a backslash'],
    ['"\\u12G4"', 6, 'hexadecimal'],
    ['{} {}', 4, 'one value'],
    ['1\0', 2, 'the end of the document'],
    ['<!DOCTYPE html>', 1, 'HTML page'],
  ])('%j is refused at its fault', (json, column, message) => {
    expect(issueOf(() => fromJson(json))).toMatchObject({
      code: 'syntax',
      line: 1,
      column,
      message: expect.stringContaining(message),
    });
  });

  test('what is skipped is checked too', () =>
    expect(issueOf(() => fromJson('{"x":[1,,2]}', t.object({}))).code).toBe('syntax'));

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    '%s is detected, with or without a byte-order mark',
    (encoding) => {
      for (const mark of ['', '\ufeff']) {
        expect(fromJson(encode(`${mark}["ñ𝄞"]`, encoding))).toEqual(['ñ𝄞']);
        expect(fromJson(encode(`${mark}7`, encoding))).toBe(7);
      }
    },
  );

  test('bytes that are not Unicode take the encoding option', () => {
    const bytes = encode('[\n"ñ"]', 'latin1');
    expect(issueOf(() => fromJson(bytes))).toMatchObject({ code: 'encoding', line: 2, column: 2 });
    expect(fromJson(bytes, undefined, { encoding: 'iso-8859-1' })).toEqual(['ñ']);
  });

  test.each([t.unknown, t.object({ o: t.object({ k: t.int }) }), t.record(t.record(t.int))])(
    'of duplicate keys the last wins, or none %#',
    (type) => {
      const json = '{"o":{"k":1,"\\u006b":2}}';
      expect(fromJson(json, type)).toEqual({ o: { k: 2 } });
      expect(issueOf(() => fromJson(json, type, { duplicates: 'reject' }))).toMatchObject({
        code: 'duplicate',
        path: '$.o.k',
      });
    },
  );

  test('an exponent cannot blow up a number', () =>
    expect(issueOf(() => fromJson('1e999999999', t.decimal)).code).toBe('limit'));

  test('verdicts on damaged documents agree with JSON.parse', () => {
    const damaged = fc
      .tuple(fc.json({ maxDepth: 2 }), fc.nat(), fc.constantFrom('', ...'{}[]",:\\ 0-.eu'))
      .map(([json, at, put]) => json.slice(0, at % json.length) + put + json.slice((at % json.length) + 1));
    const accepts = (parse) => {
      try {
        parse();
        return true;
      } catch (error) {
        return error instanceof BindingError
          ? error.issues.every(({ code }) => code === 'type')
          : error.name !== 'SyntaxError' && error;
      }
    };
    fc.assert(
      fc.property(damaged, (json) => accepts(() => fromJson(json)) === accepts(() => JSON.parse(json))),
      { seed: 7, numRuns: 1000 },
    );
  });
});

test('writing agrees with JSON.stringify', () => {
  const leaf = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('\ud800', '\u2028', null, true),
    fc.integer().map((n) => n / 100),
  );
  const value = fc.anything({ values: [leaf], key: fc.string({ unit: 'binary' }), maxDepth: 3 });
  fc.assert(
    fc.property(
      value,
      fc.constantFrom(0, 2, '\t'),
      (data, indent) => toJson(data, { indent }) === JSON.stringify(data, null, indent),
    ),
    { seed: 7, numRuns: 300 },
  );
});

describe('JsonReader', () => {
  test('pulls tokens, with exact numbers', () => {
    const reader = new JsonReader('{"a":[7.50,9007199254740993,{"x":1}],"b":null}');
    reader.beginObject();
    expect(reader.nextName()).toBe('a');
    reader.beginArray();
    expect([reader.nextDecimal(), reader.nextBigInt(), reader.path, reader.peek()]).toEqual([
      '7.50',
      9007199254740993n,
      '$.a[2]',
      'object',
    ]);
    reader.skipValue();
    expect(reader.hasNext()).toBe(false);
    reader.endArray();
    expect([reader.nextName(), reader.nextNull()]).toEqual(['b', null]);
    reader.endObject();
    expect(reader.peek()).toBe('end');
  });

  test('refuses to take what does not come next', () => {
    expect(issueOf(() => new JsonReader('[1]').beginObject()).message).toBe('expected an object, found an array');
    expect(issueOf(() => new JsonReader('1').nextString()).message).toBe('expected a string, found 1');
  });
});

describe('JsonWriter', () => {
  test('pushes tokens', () => {
    expect(
      new JsonWriter()
        .beginObject()
        .name('a"')
        .beginArray()
        .decimal('7.50')
        .value(1n)
        .value(null)
        .endArray()
        .endObject()
        .finish(),
    ).toBe('{"a\\"":[7.50,1,null]}');
  });

  test.each([
    ['a value without a name', (writer) => writer.beginObject().value(1)],
    ['a name in an array', (writer) => writer.beginArray().name('a')],
    ['a name twice', (writer) => writer.beginObject().name('a').value(1).name('a')],
    ['a name without a value', (writer) => writer.beginObject().name('a').endObject()],
    ['the wrong end', (writer) => writer.beginObject().endArray()],
    ['two documents', (writer) => writer.value(1).value(2)],
    ['an open document', (writer) => writer.beginArray().finish()],
    ['digits that are none', (writer) => writer.decimal('1,"x":2')],
    ['NaN', (writer) => writer.value(Number.NaN)],
  ])('refuses %s', (_, misuse) => expect(() => misuse(new JsonWriter())).toThrow(BindingError));
});

test('a reader takes booleans, and nothing else as one', () => {
  const reader = new JsonReader('[true,false,"true"]');
  reader.beginArray();
  expect([reader.nextBoolean(), reader.nextBoolean()]).toEqual([true, false]);
  expect(() => reader.nextBoolean()).toThrow(BindingError);
});
