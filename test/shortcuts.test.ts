// Usual input takes shortcuts through the readers and writers. These cases lie just beside them.
import {
  createContext,
  define,
  fromJson,
  marshal,
  marshalStream,
  NamedElement,
  t,
  toJson,
  toJsonStream,
  unmarshal,
} from 'treebind';
import { parseSchema } from 'treebind/schema';

const Part = t.object({ name: t.string, count: t.int }, { xml: { root: 'part', namespace: 'urn:a' } });
const Kit = t.object({ part: t.array(Part) }, { xml: { root: 'kit', namespace: 'urn:a' } });
const kit = (parts) => `<kit xmlns="urn:a" xmlns:p="urn:a">${parts.join('')}</kit>`;
const usual = '<part><name>bolt</name><count>2</count></part>';

describe('an element that looks like the last one', () => {
  test.each([
    [
      'a prefix that now means something else',
      '<part xmlns:p="urn:b"><p:name>x</p:name><name>nut</name><count>3</count></part>',
    ],
    [
      'another default namespace',
      '<p:part xmlns="urn:b"><name>x</name><p:name>nut</p:name><p:count>3</p:count></p:part>',
    ],
    ['a namespace that ended with its sibling', '<part><name xmlns:q="urn:b">nut</name><count>3</count></part>'],
    ['a reference, and space around a number', '<part><name>n&#117;t</name><count> 3 </count></part>'],
    ['a longer name', '<part><names>x</names><name>nut</name><count>3</count></part>'],
  ])('is read rightly with %s', (_, part) => {
    const prefixed = '<part><p:name>bolt</p:name><p:count>2</p:count></part>';
    for (const before of [usual, prefixed])
      expect(unmarshal(kit([before, before, part]), Kit).part[2]).toEqual({ name: 'nut', count: 3 });
  });

  test.each([
    ['<part><name>a</nane><count>2</count></part>', /expected <\/name>/],
    ['<part><name>a]]></name><count>2</count></part>', /cannot hold \]\]>/],
    ['<part><name>a</name><count>two</count></part>', /\$\.part\[1\]\.count .*expected an integer/],
  ])('%s is refused', (part, message) => {
    expect(() => unmarshal(kit([usual, part]), Kit)).toThrow(message);
  });

  test('counts against the depth', () => {
    const limits = { depth: 2 };
    expect(() => unmarshal(kit([usual]), Kit, { limits })).toThrow(/nesting/);
    expect(() => marshal({ part: [{ name: 'a', count: 1 }] }, { type: Kit, limits })).toThrow(/nesting/);
  });

  test('is held to the facets of a schema', () => {
    const context = createContext({
      bindings: [
        parseSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a" elementFormDefault="qualified">
          <element name="kit"><complexType><sequence><element name="part" maxOccurs="9"><complexType><sequence>
            <element name="name" type="string"/><element name="count" type="unsignedByte"/>
          </sequence></complexType></element></sequence></complexType></element></schema>`),
      ],
    });
    expect(() => context.unmarshal(kit([usual, usual, usual.replace('2', '256')]))).toThrow(/part\[2\]\.count/);
  });
});

test('the entries of a catch-all property keep their names at any depth', () => {
  class Extras {
    others = { colour: 'red' };
  }
  define(Extras, { properties: { others: { type: t.record(t.string), rest: true } } });
  const type = t.object({ extras: Extras }, { xml: { root: 'r' } });
  expect(marshal({ extras: new Extras() }, { type, fragment: true })).toBe(
    '<r><extras><colour>red</colour></extras></r>',
  );
});

test('keys of every length are told from those that differ in one character', () => {
  for (let length = 0; length < 20; length++) {
    const key = 'abcdefghijklmnopqrst'.slice(0, length);
    const type = t.object({ [key]: t.optional(t.int) });
    expect(fromJson(`{"${key}":1}`, type)).toEqual({ [key]: 1 });
    for (let at = 0; at < length; at++)
      expect(fromJson(`{"${key.slice(0, at)}-${key.slice(at + 1)}":1}`, type)).toEqual({});
  }
});

test('long text beyond ASCII is decoded as short text is', () => {
  const text = `\ufeff${'é€😀a'.repeat(1000)}`;
  const bytes = new TextEncoder().encode(toJson(text));
  expect(fromJson(bytes, t.string)).toBe(text);
  for (const broken of [Uint8Array.of(...bytes, 0xe2, 0x82), bytes.with(5000, 0xff)])
    expect(() => fromJson(broken, t.string)).toThrow(/UTF-8/);
});

test('long text within Latin-1 is decoded wherever its letters stand, and its faults are found', () => {
  for (let shift = 0; shift < 9; shift++) {
    const text = `${'a'.repeat(shift)}${'\u0080søren ÿÿ from the north'.repeat(200)}é`;
    const bytes = new TextEncoder().encode(` ${toJson(text)}`).subarray(1);
    expect(fromJson(bytes, t.string)).toBe(text);
    for (const fault of [[0xc3, 0x41], [0xc1, 0x81], [0x80], [0xc3]])
      expect(() => fromJson(Uint8Array.of(...bytes, ...fault), t.string)).toThrow(/UTF-8/);
  }
});

test('a date with any one character wrong is refused', () => {
  const date = '2031-02-01T09:30:00.125Z';
  expect(fromJson(`"${date}"`, t.date).toISOString()).toBe(date);
  for (let at = 0; at < date.length; at++)
    for (const wrong of '/;')
      expect(() => fromJson(`"${date.slice(0, at)}${wrong}${date.slice(at + 1)}"`, t.date)).toThrow(/expected a date/);
});

test('a key named constructor does not decide how its object is written', () => {
  class Note {
    text = 'a';
  }
  const note = Object.assign(new Note(), { constructor: null });
  expect(toJson(note)).toBe('{"text":"a","constructor":null}');
  expect(toJson({ constructor: 'x' }, { type: t.object({ constructor: t.string }) })).toBe('{"constructor":"x"}');
});

describe('an item of a stream is written as if it were the first', () => {
  const type = t.object({ name: t.nullable(t.string), count: t.int }, { xml: { root: 'part' } });
  const items = [1, null, 2, 'bad', 3].map((kind) => ({ name: kind === null ? null : 'a', count: kind ?? 0 }));
  const textOf = async (pieces) => {
    let text = '';
    for await (const piece of pieces) text += piece;
    return text;
  };

  test.each([undefined, 2])('in XML, with the indent %s', async (indent) => {
    const write = (some) =>
      textOf(marshalStream(some, { root: 'r', type, indent, fragment: true, onIssue: () => true }));
    const alone = await Promise.all(items.toSpliced(3, 1).map((item) => write([item])));
    const inner = (text) => text.replace(/^<r>|\n?<\/r>$/g, '');
    expect(inner(await write(items))).toBe(alone.map(inner).join(''));
  });

  test('with a prefix for its namespace', async () => {
    const options = { root: 'r', namespace: 'urn:a', namespaces: { 'urn:a': 'p' }, type, fragment: true };
    const write = async (some) => (await textOf(marshalStream(some, options))).replace(/^<p:r[^>]*>|<\/p:r>$/g, '');
    const valid = items.toSpliced(3, 1);
    const alone = await Promise.all(valid.map((item) => write([item])));
    expect(alone[0]).toBe('<p:part xmlns:p="urn:a"><p:name>a</p:name><p:count>1</p:count></p:part>');
    expect(await write([valid[0], ...valid])).toBe(alone[0] + alone.join(''));
  });

  test('under its own name', async () => {
    const named = ['a', 'b'].map((name) => new NamedElement(name, '1'));
    expect(await textOf(marshalStream(named, { root: 'r', fragment: true }))).toBe('<r><a>1</a><b>1</b></r>');
  });

  test('in JSON', async () => {
    expect(JSON.parse(await textOf(toJsonStream(items, { type, onIssue: () => true })))).toEqual(items.toSpliced(3, 1));
  });
});
