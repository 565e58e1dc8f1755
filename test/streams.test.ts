import { Readable } from 'node:stream';
import fc from 'fast-check';
import { define, fromJson, fromJsonStream, marshalStream, t, toJsonStream, unmarshal, unmarshalStream } from 'treebind';
import { encode, make } from './support/calls';
import { node } from './support/processes';
import { bound, element, restricted, root, sequence } from './support/schemas';

class Peg {}
define.unchecked(Peg, {
  xml: { root: 'peg' },
  properties: {
    n: { type: t.restrict(t.int, { min: 1 }), xml: { as: 'attribute' } },
    text: t.optional(t.string),
    kind: t.optional(t.qname),
    peg: t.optional(Peg),
  },
});
const peg = (n, more) => make(Peg, { n, ...more });

/** The items, and then the last issue if it ends with one. */
async function drain(items) {
  const all = [];
  try {
    for await (const item of items) all.push(item);
  } catch (error) {
    if (error.name !== 'BindingError') throw error;
    const { code, path, line, column } = error.issues.at(-1);
    all.push(`${code} ${path} ${line}:${column}`);
  }
  return all;
}

const text = async (pieces) => (await drain(pieces)).join('');
const fromXml = (source, options) => drain(unmarshalStream(source, Peg, { select: 'box/peg', ...options }));
const fromText = (source, options) => drain(fromJsonStream(source, Peg, options));

const XML = `<?xml version="1.0"?>\r\n<!DOCTYPE box [<!ENTITY two "<peg n='2'/>"><!-- ]> ' --><!ENTITY e "a>b">]>
<b:box xmlns:b="urn:b" xmlns:k="urn:k"><?go <peg?><!-- <peg n="9"/> -->\r
  <peg n='1' x="/>"><text>é\r\n𝄞&e;<![CDATA[</peg>]]></text><kind>k:a</kind><peg n="5"><peg n="6"/></peg></peg >&two;
  <other><peg n="8"/></other><pegs/><peg n="3"/></b:box>\n<!-- end -->\n`;
const FROM_XML = [
  peg(1, { text: 'é\n𝄞a>b</peg>', kind: { namespace: 'urn:k', name: 'a' }, peg: peg(5, { peg: peg(6) }) }),
  peg(2),
  peg(3),
];

const JSON_TEXT =
  '{"skip":{"pegs":[1,"]"],"x":[[],{}]},\r\n "p\\u0065gs" : [ {"n":1,"text":"é𝄞\\"]}\\\\"} ,{"n":2}],"last":-1.5e3}\n';
const FROM_JSON = [peg(1, { text: 'é𝄞"]}\\' }), peg(2)];

describe('any chunking', () => {
  const cutAt = (whole, cuts) =>
    [0, ...cuts.map((cut) => cut % whole.length).sort((a, b) => a - b)].map((from, at, all) =>
      whole.slice(from, all[at + 1]),
    );

  test.each([
    ['XML', XML, fromXml, FROM_XML],
    ['XML with an issue', XML.replace('n="3"', 'n="0"'), fromXml, [...FROM_XML.slice(0, 2), 'facet $[2].n 6:42']],
    ['JSON', JSON_TEXT, (source) => fromText(source, { select: 'pegs' }), FROM_JSON],
    ['JSON Lines', '{"n":1}\r\n\r\n {"n":2}\n{"n":0}', fromText, [peg(1), peg(2), 'facet $[2].n 4:6']],
  ])('gives the same items of %s', async (_, document, read, items) => {
    const forms = [
      document,
      ...['utf-8', 'utf-16le', 'utf-32be'].map((encoding) => encode(`\ufeff${document}`, encoding)),
    ];
    const check = async (form, cuts) => expect(await read(cutAt(form, cuts))).toEqual(items);
    for (const form of forms) await check(form, [...Array(form.length).keys()]);
    await fc.assert(fc.asyncProperty(fc.constantFrom(...forms), fc.array(fc.nat(5000), { maxLength: 12 }), check), {
      seed: 8,
      numRuns: 150,
    });
  });

  test('of any JSON gives what the whole does', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.jsonValue()),
      fc.array(fc.nat()),
      fc.nat(2),
      async (values, cuts, indent) => {
        const json = JSON.stringify(values, undefined, indent);
        expect(await drain(fromJsonStream(cutAt(Buffer.from(json), cuts), t.unknown))).toEqual(fromJson(json));
      },
    );
    await fc.assert(property, { seed: 8 });
  });

  test('keeps a declared code page', async () => {
    const bytes = Buffer.from(
      '<?xml version="1.0" encoding="Shift_JIS"?><box><peg n="1"><text>\x82\xa0</text></peg></box>',
      'latin1',
    );
    expect(await fromXml([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual([peg(1, { text: 'あ' })]);
  });
});

describe('faults', () => {
  test('a stream that is cut short is an error, wherever the cut is', async () => {
    for (const [whole, read] of [
      [XML.slice(0, XML.indexOf('\n<!-- end')), fromXml],
      [JSON_TEXT.trim(), (source) => fromText(source, { select: 'pegs' })],
    ]) {
      const bytes = Buffer.from(whole);
      for (let end = 0; end < bytes.length; end++)
        expect((await read([bytes.subarray(0, end)])).at(-1)).toMatch(/^(syntax|encoding) /);
    }
  });

  test.each([
    ['[{"n":1},]', {}, 'syntax $ 1:10'],
    ['[{"n":1}\n{"n":1}]', {}, 'syntax $ 2:1'],
    ['[{"n":1}] []', {}, 'syntax $ 1:11'],
    ['{"a":tru,"pegs":[]}', { select: 'pegs' }, 'syntax $ 1:6'],
    ['{"pags":[]}', { select: 'pegs' }, 'missing $ undefined:undefined'],
    [`[{"n":1},\n{"n":1,"text":"${'x'.repeat(99)}"}]`, { limits: { itemSize: 50 } }, 'limit $ 2:1'],
    [Buffer.from('[{"n":1},\n"\xff"]', 'latin1'), {}, 'encoding $ 2:2'],
  ])('%s is refused', async (json, options, issue) => {
    expect((await fromText([json], options)).at(-1)).toBe(issue);
  });

  test.each([
    ['<bag><peg n="1"/></bag>', 'root $ 1:1'],
    ['<box><a>\n</b></box>', 'syntax $ 2:1'],
    ['<box/><box/>', 'syntax $ 1:7'],
  ])('%s is refused', async (xml, issue) => expect(await fromXml([...xml])).toEqual([issue]));

  test('onIssue skips a bad item', async () => {
    const onIssue = () => true;
    expect(await fromXml(['<box><peg n="0"/><peg n="x"/><peg n="2"/></box>'], { onIssue })).toEqual([peg(2)]);
    expect(await fromText(['{"n":0}\n{"n":[\n{"n":2}'], { onIssue })).toEqual([peg(2)]);
    expect(await text(toJsonStream([peg(0), peg(2)], { onIssue }))).toBe('[{"n":2}]');
    expect(await text(marshalStream([peg(0), peg(2)], { root: 'box', fragment: true, onIssue }))).toBe(
      '<box><peg n="2"/></box>',
    );
  });

  test('the items of a schema are held to it', async () => {
    const context = bound(
      `${restricted('N', 'xs:int', { minInclusive: 1 })}<xs:complexType name="Peg">${sequence(element('n', 'N'))}</xs:complexType>${root(sequence(element('peg', 'Peg', 'maxOccurs="9"')))}`,
    );
    const [first, issue] = await drain(
      context.unmarshalStream(['<r><peg><n>1</n></peg>\n<peg><n>0</n></peg></r>'], context.type('Peg'), {
        select: 'r/peg',
      }),
    );
    expect([first.n, issue]).toEqual([1, 'facet $[1].n 2:6']);
    expect(await drain(context.fromJsonStream(['[{"n":0}]'], context.type('Peg')))).toEqual([
      'facet $[0].n undefined:undefined',
    ]);
  });
});

test('a path leads through arrays and wildcards', async () => {
  expect(await fromText(['{"pages":[{"a":[{"n":1}]},{"b":[{"n":2}],"c":null}]}'], { select: 'pages/*' })).toEqual([
    peg(1),
    peg(2),
  ]);
});

describe('the source', () => {
  const endless = (log) =>
    Readable.from(
      (async function* () {
        yield '[';
        for (;;) yield `{"n":${++log.pulled}},`;
      })(),
      { highWaterMark: 1 },
    );

  test('is asked only for what is wanted, and is closed by a break', async () => {
    const log = { pulled: 0 };
    const source = endless(log);
    for await (const item of fromJsonStream(source, Peg)) if (item.n === 3) break;
    expect([log.pulled < 8, source.destroyed]).toEqual([true, true]);
  });

  test('is cancelled by an abort while it has nothing to give', async () => {
    const [controller, cancel] = [new AbortController(), jest.fn()];
    const items = fromJsonStream(new ReadableStream({ start: (own) => own.enqueue('[{"n":1},'), cancel }), Peg, {
      signal: controller.signal,
    });
    await items.next();
    const waiting = items.next();
    controller.abort('enough');
    await expect(waiting).rejects.toBe('enough');
    expect(cancel).toHaveBeenCalledTimes(1);
  });

  test('is not kept alive by a string of an item', () => {
    const script = `import { fromJsonStream, t, unmarshalStream } from 'treebind';
      function* chunks(open, piece, close) { yield open; for (let at = 0; at < 40; at++) yield Buffer.from(' '.repeat(1e6) + piece); yield close; }
      const kept = [];
      for await (const item of fromJsonStream(chunks('[', '"a string of some length",', '""]'), t.string)) kept.push(item);
      for await (const item of unmarshalStream(chunks('<a>', '<b>a string of some length</b>', '</a>'), t.string, { select: 'a/b' })) kept.push(item);
      gc();
      console.log(kept.length, process.memoryUsage().heapUsed + process.memoryUsage().external < 25e6);`;
    expect(node(['--expose-gc', '--input-type=module', '-e', script])).toBe('81 true');
  });
});

describe('writing', () => {
  test('gives what the whole-document calls do', async () => {
    expect(await text(toJsonStream([peg(1), peg(2)], { indent: 1 }))).toBe(
      JSON.stringify([{ n: 1 }, { n: 2 }], undefined, 1),
    );
    expect([await text(toJsonStream([])), await text(toJsonStream([peg(1), [2]], { lines: true, indent: 2 }))]).toEqual(
      ['[]', '{"n":1}\n[2]\n'],
    );
    expect(
      await text(
        marshalStream([peg(1, { text: 'a\nb' })], { root: 'box', namespace: 'urn:b', indent: 1, fragment: true }),
      ),
    ).toBe('<box xmlns="urn:b">\n <peg n="1">\n  <text>a\nb</text>\n </peg>\n</box>');
  });

  test.each([{}, { namespaces: { 'urn:b': 'b' } }])('keeps each item in its namespace with %j', async (options) => {
    const Bare = define.unchecked(class {}, { xml: { root: 'bare', namespace: '' }, properties: { n: t.int } });
    const xml = await text(
      marshalStream([...FROM_XML, make(Bare, { n: 1 })], { root: 'box', namespace: 'urn:b', ...options }),
    );
    const type = t.object({ peg: t.array(Peg), bare: { type: Bare, xml: { namespace: '' } } });
    expect(unmarshal(xml, type, { namespace: 'urn:b', unknown: 'reject' })).toEqual({ peg: FROM_XML, bare: { n: 1 } });
  });
});
