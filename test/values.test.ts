import { createContext, Field, fromJson, fromPlain, presets, t, toJson, toJsonBytes, toPlain } from 'treebind';
import { contextOf, expectDocuments, FORMATS, issueOf, make } from './support/calls';

describe('enums', () => {
  enum Level {
    Low,
    High,
  }
  enum Hue {
    Red = 'r',
  }

  test.each([
    ['a numeric enum', t.enum(Level), Level.High, '1', '1'],
    ['its names', t.enum(Level, { wire: 'names' }), Level.Low, '"Low"', 'Low'],
    ['a string enum', t.enum(Hue), Hue.Red, '"r"', 'r'],
    ['wire values', t.enum(['open', 'paid'], { wire: { open: 10, paid: 20 } }), 'paid', '20', '20'],
  ])('%s', (_, type, value, json, text) => {
    expectDocuments(value, { type, json, xml: `<v>${text}</v>`, root: 'v' });
    expectDocuments(new Map([[value, 1]]), { type: t.map(type, t.int), json: `{"${text}":1}` });
  });

  test('a numeric enum has no members for its way back', () =>
    expect(issueOf(() => fromJson('"Low"', t.enum(Level))).message).toContain('expected 0 or 1'));

  test.each(FORMATS)('in $format, aliases and a fallback serve reading only', ({ read, write }) => {
    const type = t.array(t.enum(['grey', 'other'], { aliases: { gray: 'grey' }, fallback: 'other' }));
    expect(read(write(['gray', 'teal']), type)).toEqual(['grey', 'other']);
    expect(issueOf(() => write(['gray'], { type })).path).toBe('$[0]');
  });

  test.each([{ wire: { a: 'b' } }, { wire: { c: 'd' } }, { fallback: 'c' }])('%j is a fault', (settings) => {
    expect(issueOf(() => toJson('a', { type: t.enum(['a', 'b'], settings) })).code).toBe('mapping');
  });
});

describe('typed arrays', () => {
  test.each([
    [Int16Array.of(-1, 2), '[-1,2]'],
    [Float32Array.of(0.1), '[0.1]'],
    [Float64Array.of(0.1), '[0.1]'],
    [BigUint64Array.of(2n ** 64n - 1n), '[18446744073709551615]'],
  ])('%p', (value, json) => expectDocuments(value, { json }));

  test('refuse what they would wrap around', () => {
    expect(issueOf(() => fromJson('[128]', Int8Array)).message).toContain('cannot hold 128');
    expect(issueOf(() => toJson('12', { type: Int8Array })).code).toBe('type');
  });
});

describe('spellings', () => {
  const bytes = Uint8Array.of(251, 255);
  const date = new Date(1500);

  test.each([
    [{ bytes: 'base64url' }, bytes, '"-_8"'],
    [{ bytes: 'hex' }, bytes, '"FBFF"'],
    [{ bytes: 'array' }, bytes, '[251,255]'],
    [{ bytes: 'signedArray' }, bytes, '[-5,-1]'],
    [{ dates: 'epochMillis' }, date, '1500'],
    [{ dates: 'epochSeconds' }, date, '1.5'],
    [{ dates: 'time' }, date, '"00:00:01.500Z"'],
    [
      { dates: t.adapt(t.string, { marshal: (at) => `@${+at}`, unmarshal: (text) => new Date(+text.slice(1)) }) },
      date,
      '"@1500"',
    ],
  ])('%p holds for a context, a class and a property', (setting, value, json) => {
    const type = t.array(value.constructor);
    const holder = { p: [value] };
    for (const [context, object] of [
      [contextOf(setting), t.object({ p: type })],
      [contextOf(), t.object({ p: type }, setting)],
      [contextOf({ bytes: 'hex', dates: 'date' }), t.object({ p: { type, ...setting } })],
    ]) {
      expectDocuments(holder, { context, type: object, json: `{"p":[${json}]}` });
      expect(context.unmarshal(context.marshal(holder, { type: object, root: 'v' }), object)).toEqual(holder);
    }
  });

  test('keep facets', () => {
    expect(
      issueOf(() => createContext({ bytes: 'array' }).fromJson('[1,2]', t.restrict(t.bytes, { length: 1 }))).code,
    ).toBe('facet');
  });

  test.each(['"F"', '"GG"'])('%s is no hex', (json) =>
    expect(issueOf(() => createContext({ bytes: 'hex' }).fromJson(json, t.bytes)).code).toBe('type'),
  );
});

describe('numbers in JSON', () => {
  const type = t.tuple([t.bigint, t.bigint, t.decimal, t.decimal]);
  const value = [7n, 9007199254740993n, '7.50', '0.12345678901234567890'];

  test.each([
    ['bare', '[7,9007199254740993,7.50,0.12345678901234567890]'],
    ['string', '["7","9007199254740993","7.50","0.12345678901234567890"]'],
    ['safe', '[7,"9007199254740993",7.50,"0.12345678901234567890"]'],
  ])('big ones as %s', (bigNumbers, json) =>
    expectDocuments(value, { type, json, context: contextOf({ bigNumbers }) }),
  );

  test('one type can be quoted', () =>
    expectDocuments([7n, 1.5], { type: t.tuple([t.quoted(t.bigint), t.quoted(t.number)]), json: '["7","1.5"]' }));

  test.each([
    ['string', '["NaN","-Infinity"]'],
    ['literal', '[NaN,-Infinity]'],
  ])('NaN and Infinity as a %s', (nonFinite, json) => {
    expectDocuments([Number.NaN, Number.NEGATIVE_INFINITY], {
      type: t.array(t.number),
      json,
      context: contextOf({ nonFinite }),
    });
    expect(issueOf(() => fromJson(json.replace(/,.*/, ']'), t.array(t.number))).path).toBe('$[0]');
  });

  test('NaN as null', () => expect(toJson([Number.NaN], { nonFinite: 'null' })).toBe('[null]'));
});

describe('raw JSON', () => {
  const type = t.object({ raw: t.rawJson });

  test('is kept verbatim', () =>
    expectDocuments({ raw: '{ "b" : 1.0,\n"\\u0061":[] }' }, { type, json: '{"raw":{ "b" : 1.0,\n"\\u0061":[] }}' }));

  test('is data in a plain value', () =>
    expect(fromPlain(toPlain({ raw: '[1, "a"]' }, { type }), type)).toEqual({ raw: '[1,"a"]' }));

  test('keeps to the options of the call', () => {
    expect(fromJson("{raw:{'b':1,}}", type, { lenient: true }).raw).toBe('{"b":1}');
    expect(issueOf(() => toJson({ raw: '{"a":1,"a":2}' }, { type, iJson: true })).message).toContain('twice');
  });

  test('cannot break out', () => {
    expect(issueOf(() => toJson({ raw: '1,"admin":true' }, { type })).path).toBe('$.raw');
    expect(toJson({ raw: '"</script>"' }, { type, htmlSafe: true })).not.toContain('<');
  });
});

describe('JSON output', () => {
  test('can be safe in HTML', () =>
    expect(toJson({ '<': "&='>\u2028" }, { htmlSafe: true })).toBe(
      '{"\\u003c":"\\u0026\\u003d\\u0027\\u003e\\u2028"}',
    ));

  test('can be bytes', () => expect([...toJsonBytes('ñ')]).toEqual([0x22, 0xc3, 0xb1, 0x22]));

  test('can keep to I-JSON', () => {
    const iJson = true;
    expect(toJson([Uint8Array.of(251, 255), 2n ** 53n], { iJson })).toBe('["-_8","9007199254740992"]');
    for (const value of [7, ['\ud800'], { '\uffff': 1 }])
      expect(issueOf(() => toJson(value, { iJson })).code).toBe('unwritable');
    for (const json of ['7', '["\\ud800"]', '{"a":1,"a":1}'])
      expect(() => fromJson(json, undefined, { iJson })).toThrow(/I-JSON|twice/);
  });
});

describe('plain values', () => {
  class Line {
    @Field(t.bigint, { name: 'no' }) id = 9007199254740993n;
    @Field(t.array(t.decimal)) prices = ['7.5', '7.50'];
    @Field(t.map(t.int, t.date)) seen = new Map([[1, new Date(0)]]);
  }
  const data = { no: '9007199254740993', prices: [7.5, '7.50'], seen: { 1: '1970-01-01T00:00:00.000Z' } };

  test('go through JSON.stringify without loss', () => {
    expect(toPlain(new Line())).toStrictEqual(data);
    expect(fromPlain(JSON.parse(JSON.stringify(data)), Line)).toStrictEqual(new Line());
  });

  test('are validated, with paths', () =>
    expect(issueOf(() => fromPlain({ prices: [true] }, Line))).toMatchObject({ code: 'type', path: '$.prices[0]' }));

  test('that have lost digits already are refused', () => {
    expect(issueOf(() => fromPlain(JSON.parse('{"no":9007199254740993}'), Line)).message).toContain('lost digits');
  });

  test('may hold a Date', () => expect(fromPlain([new Date(5)], t.array(t.date))).toEqual([new Date(5)]));

  test('that are no JSON are refused', () => {
    const cycle = [];
    cycle.push(cycle);
    expect([cycle, [new Map()], [Number.NaN]].map((value) => issueOf(() => fromPlain(value, t.unknown)).code)).toEqual([
      'limit',
      'type',
      'type',
    ]);
  });
});

describe('JSON input', () => {
  test('can be lenient', () => {
    const json = "// head\n{a: 'it\\'s \"x\"', /* c */ 'b': [1, 2,], # tail\n}";
    expect(fromJson(json, undefined, { lenient: true })).toEqual({ a: 'it\'s "x"', b: [1, 2] });
    for (const broken of ['[,]', '[1,,]', '{a:b}', '[1] /* open'])
      expect(issueOf(() => fromJson(broken, undefined, { lenient: true })).code).toBe('syntax');
  });

  test('can be coerced, but never to a wrong value', () => {
    const coerce = true;
    expect(fromJson('["7",7.50,"true",0]', t.tuple([t.int, t.string, t.boolean, t.boolean]), { coerce })).toEqual([
      7,
      '7.50',
      true,
      false,
    ]);
    for (const json of ['""', '"7.5"', '"7x"', 'true', 'null'])
      expect(issueOf(() => fromJson(json, t.int, { coerce })).code).toBe('type');
    expect(fromJson('"7"', t.union([t.int, t.string]), { coerce })).toBe('7');
    expect(issueOf(() => fromJson('"7"', t.int)).message).toContain('coerce');
  });
});

describe('presets', () => {
  class Base {
    @Field(t.int) base = 1;
  }
  class Sample extends Base {
    @Field(t.string) text = '<a>';
    @Field(t.nullable(t.string)) none = null;
    @Field(t.bytes) bytes = Uint8Array.of(1, 255);
    @Field(t.date) at = new Date('2031-02-01T00:30:00Z');
    @Field(t.bigint) long = 9007199254740993n;
  }

  test('gson writes what Gson 2.10 does', () => {
    const context = createContext(presets.gson);
    expectDocuments(new Sample(), {
      context,
      json: '{"text":"\\u003ca\\u003e","bytes":[1,-1],"at":"Feb 1, 2031, 12:30:00 AM","long":9007199254740993,"base":1}',
    });
    expect(context.fromJson("{base:'7',at:'Feb 1, 2031, 1:30:00\u202fPM'}", Sample)).toEqual(
      make(Sample, { base: 7, at: new Date('2031-02-01T13:30:00Z') }),
    );
  });

  test('jsonb follows the specification', () => {
    const context = createContext(presets.jsonb);
    expectDocuments(new Sample(), {
      context,
      json: '{"base":1,"at":"2031-02-01T00:30:00.000Z","bytes":[1,-1],"long":"9007199254740993","text":"<a>"}',
    });
    expect(context.fromJson('"2031-02-01T00:30:00Z[UTC]"', t.date)).toEqual(new Sample().at);
  });
});
