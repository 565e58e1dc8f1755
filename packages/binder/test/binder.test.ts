import { createContext, define, NamedElement, t } from 'treebind';
import { lenientParser } from 'treebind/lenient';
import { parseSchema } from 'treebind/schema';
import { bindAll, bindDocument } from 'treebind/xml';
import { encode, issueOf, XSI } from '../../../test/support/calls';

const optional = t.optional;
const attribute = (type, more = {}) => ({ type, xml: { as: 'attribute', ...more } });
const at = (path, type = optional(t.string)) => ({ type, xml: { path } });

function edited(source, properties, edit, options = {}) {
  const document = bindDocument(source, t.object(properties), options);
  expect(document.write()).toBe(source);
  edit(document.value);
  const written = document.write();
  expect(document.write()).toBe(written);
  return written;
}
const set = (fields) => (value) => Object.assign(value, fields);

describe('what is unmapped or unchanged stays', () => {
  const source = `\ufeff<?xml version='1.0'?>\r\n<!DOCTYPE v [<!ENTITY co "Acme">]>\r\n<?pi x?>\r\n<v  z = 'z' on='1'\r\n   n="007">\r\n\t<!-- c -->\r\n\t<b><![CDATA[<b>]]></b>\r\n\t<x/>\r\n\t<a>&co; &#38; sons</a >\r\n\t<k> 08 </k>\r\n</v>\r\n\r\n`;
  const properties = { on: attribute(t.boolean), n: attribute(t.int), a: t.string, b: t.string, k: t.int };

  test.each([
    [{ n: 8 }, '"007"', '"8"'],
    [{ on: false }, "'1'", "'false'"],
    [{ a: 'Acme & <co>\n' }, 'sons', '&lt;co&gt;\r\n'],
    [{ a: 'Acne & sons' }, '&co; ', 'Acne '],
    [{ b: ']]>' }, '<b>]]>', ']]]]><![CDATA[>]]>'],
    [{ k: 9 }, ' 08 ', ' 9 '],
  ])('around %j', (fields, from, to) => {
    expect(edited(source, properties, set(fields))).toBe(source.replace(from, to));
  });

  test('an entity with markup is spelled out only once something in it changes', () => {
    const text = '<!DOCTYPE v [<!ENTITY e "<a>1</a> <x/>"><!ENTITY no "">]><v>&e;<b>2</b>&no;</v>';
    expect(edited(text, { a: t.int, b: t.int }, set({ b: 3 }))).toBe(text.replace('>2<', '>3<'));
    expect(edited(text, { a: t.int, b: t.int }, set({ a: 3 }))).toBe(text.replace('&e;', '<a>3</a> <x/>'));
  });

  test('an initial value is written only once it changes', () => {
    class V {
      a = 0;
      tag = ['x'];
      size = 5;
    }
    define(V, { properties: { a: t.int, size: t.int, tag: { type: t.array(t.string), xml: { wrapper: 'tags' } } } });
    const document = bindDocument('<v><a>1</a></v>', V);
    document.value.a = 2;
    expect(document.write()).toBe('<v><a>2</a></v>');
    document.value.tag.push('y');
    expect(document.write()).toBe('<v><a>2</a><tags><tag>x</tag><tag>y</tag></tags></v>');
  });
});

describe('added and removed', () => {
  const Item = t.object({ id: attribute(t.int), note: optional(t.string) });
  const list = { item: t.array(Item) };
  const abc = { a: optional(t.int), b: optional(t.int), c: optional(t.int) };

  test.each([
    ['<v>\n  <a>1</a>\n  <x/>\n  <c>3</c>\n</v>', { b: 2 }, '<v>\n  <a>1</a>\n  <b>2</b>\n  <x/>\n  <c>3</c>\n</v>'],
    ['<v>\n <!-- c -->\n <c>3</c>\n</v>', { a: 1 }, '<v>\n <a>1</a>\n <!-- c -->\n <c>3</c>\n</v>'],
    ['<v>\n <x/>\n</v>', { a: 1 }, '<v>\n <x/>\n <a>1</a>\n</v>'],
    ['<v />', { a: 1 }, '<v><a>1</a></v>'],
    ['<v>\n <a>1</a>\n\n <b>2</b>\n <c>3</c>\n</v>', { b: undefined }, '<v>\n <a>1</a>\n\n <c>3</c>\n</v>'],
    ['<v><a>1</a><a>2</a></v>', { a: 3 }, '<v><a>1</a><a>3</a></v>'],
    ['<v><a>1</a><a>2</a></v>', { a: undefined }, '<v></v>'],
    [`<v ${XSI}><a xsi:nil="true" k="k"/></v>`, { a: 1 }, `<v ${XSI}><a k="k">1</a></v>`],
  ])('elements: %j with %j', (source, fields, expected) => {
    expect(edited(source, abc, set(fields))).toBe(expected);
  });

  test('attributes follow the layout and the quotes of their neighbours', () => {
    const properties = {
      a: attribute(optional(t.int)),
      b: attribute(optional(t.string)),
      c: attribute(optional(t.int)),
    };
    expect(edited("<v a='1'\n   x='x'\n   c='3'/>", properties, set({ b: `'"\n`, c: undefined }))).toBe(
      `<v a='1'\n   b='&apos;"&#10;'\n   x='x'/>`,
    );
  });

  test('an empty element opens up with the indentation of the document', () => {
    expect(edited('<v>\r\n\t<item id="1"/>\r\n</v>', list, ({ item }) => (item[0].note = 'n'))).toBe(
      '<v>\r\n\t<item id="1">\r\n\t\t<note>n</note>\r\n\t</item>\r\n</v>',
    );
  });

  test('a changed copy of an item keeps its place, and another item inherits nothing', () => {
    const source = '<v><!--1--><item id="1" x="x"><note>a</note></item><!--2--><item id="2" y="y"/></v>';
    expect(edited(source, list, (v) => (v.item = [{ ...v.item[0], note: 'b' }, { id: 3 }]))).toBe(
      '<v><!--1--><item id="1" x="x"><note>b</note></item><item id="3"/></v>',
    );
  });

  test('an item that moves to another list takes its comment, its prefixes and its unmapped content along', () => {
    const source = `<v>\n  <a xmlns:p="urn:p">\n    <!-- one -->\n    <item id="01">\n      <p:x/>\n      <note>\n      </note>\n    </item>\n  </a>\n  <item id="2"/>\n</v>`;
    expect(edited(source, { a: t.object(list), ...list }, (v) => v.item.push(v.a.item.pop()))).toBe(
      `<v>\n  <a xmlns:p="urn:p">\n  </a>\n  <item id="2"/>\n  <!-- one -->\n  <item id="01" xmlns:p="urn:p">\n    <p:x/>\n    <note>\n      </note>\n  </item>\n</v>`,
    );
  });

  test('simple items are followed by their values', () => {
    const source = '<v>\n <n>01</n> <!-- a -->\n <n>02</n> <!-- b -->\n <n>03</n>\n</v>';
    expect(edited(source, { n: t.array(t.int) }, set({ n: [3, 2] }))).toBe(
      '<v>\n <n>03</n>\n <n>02</n> <!-- b -->\n</v>',
    );
  });

  test('names and qualified values use the prefixes in scope', () => {
    const properties = { a: optional(t.qname), b: optional(t.qname) };
    const source = '<p:v xmlns:p="urn:p" xmlns:ns1="urn:q"><p:a>p:x</p:a></p:v>';
    const edit = set({ a: { namespace: 'urn:q', name: 'x' }, b: { namespace: 'urn:r', name: 'y' } });
    expect(edited(source, properties, edit, { namespace: 'urn:p' })).toBe(
      '<p:v xmlns:p="urn:p" xmlns:ns1="urn:q"><p:a>ns1:x</p:a><p:b xmlns:ns2="urn:r">ns2:y</p:b></p:v>',
    );
  });
});

describe('kinds of mappings', () => {
  test('paths leave alone what they do not pick', () => {
    const properties = { x: at("n[@k='x']"), y: at("n[@k='y']"), first: at('m[1]'), deep: at('g/h') };
    const source = '<v><n k="z">0</n><n k="x">1</n><m>a</m><m>a</m><g><h>h</h><u/></g></v>';
    expect(edited(source, properties, set({ x: '2', y: '3', first: 'b', deep: undefined }))).toBe(
      '<v><n k="z">0</n><n k="x">2</n><n k="y">3</n><m>b</m><m>a</m><g><u/></g></v>',
    );
    expect(edited('<v><g><u/></g></v>', properties, set({ deep: 'd' }))).toBe('<v><g><u/><h>d</h></g></v>');
    expect(issueOf(() => edited(source, properties, set({ first: undefined })))).toMatchObject({ code: 'unwritable' });
  });

  test('an alias keeps its name', () => {
    const properties = { a: { type: t.int, aliases: ['old'] }, b: { ...attribute(t.int), aliases: ['was'] } };
    expect(edited('<v was="1"><old>1</old></v>', properties, set({ a: 2, b: 3 }))).toBe('<v was="3"><old>2</old></v>');
  });

  test('mixed content', () => {
    const properties = { content: t.array(t.choice({ b: t.int, i: t.boolean }, { text: true })) };
    const source = '<v>a&#33; <b>01</b> c<!--k--> <x/>d <i>1</i></v>';
    expect(edited(source, properties, ({ content }) => content.splice(1, 0, false, 'z'))).toBe(
      source.replace('<b>', '<i>false</i>z<b>'),
    );
    expect(edited(source, properties, ({ content }) => content.splice(1, 1))).toBe(source.replace('<b>01</b>', ''));
  });

  test('nodes of a wildcard', () => {
    const source = "<v>\n <w a='1'>\n  <!--c--><y>&#49;</y>\n </w>\n</v>";
    const edit = ({ any: [node] }) => {
      node.attributes[0].value = '2';
      node.children[1].value = 'd';
    };
    expect(edited(source, { any: t.array(t.anyElement) }, edit)).toBe(
      source.replace("'1'", "'2'").replace('-c-', '-d-'),
    );
  });

  test('the attributes of a node follow their array', () => {
    const source = `<v><w a='1'\n xmlns:p="urn:p" p:b = "&#50;"/></v>`;
    const reordered = (edit) => edited(source, { any: t.array(t.anyElement) }, ({ any }) => edit(any[0].attributes));
    expect(reordered((list) => list.reverse())).toBe(`<v><w p:b = "&#50;"\n xmlns:p="urn:p" a='1'/></v>`);
    expect(reordered((list) => list.unshift({ ...list[0], name: 'c' }))).toBe(
      `<v><w c="1"\n xmlns:p="urn:p" a='1' p:b = "&#50;"/></v>`,
    );
  });

  test('a record whose keys change their order', () => {
    const entry = (key, value) => `<entry><key>${key}</key><value>${value}</value></entry>`;
    const source = `<v><r>${entry(2, '05')}${entry(1, '06')}</r></v>`;
    expect(edited(source, { r: t.record(t.int) }, ({ r }) => (r[1] = 7))).toBe(source.replace('06', '7'));
  });

  test('attachments keep their content ids', () => {
    const include = (id) => `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:${id}"/>`;
    const stored = [];
    const attachments = { get: () => Uint8Array.of(1), add: (bytes) => `new${stored.push(bytes)}` };
    const source = `<v><a>${include('a')}</a><b>${include('b')}</b></v>`;
    expect(edited(source, { a: t.bytes, b: t.bytes }, set({ b: Uint8Array.of(2) }), { attachments })).toBe(
      source.replace('cid:b', 'cid:new1'),
    );
  });

  describe('from a schema', () => {
    const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:s" targetNamespace="urn:s" elementFormDefault="qualified">
      <element name="r"><complexType><sequence><element name="line" type="s:Line" maxOccurs="2"/></sequence></complexType></element>
      <element name="n" type="int"/>
      <complexType name="Line"><attribute name="n" type="int"/></complexType></schema>`;
    const context = createContext({ bindings: [parseSchema(schema)] });
    const source = '<s:r xmlns:s="urn:s">\n <s:line n="+1"/>\n</s:r>';

    test('writing is validated, and can be tried again', () => {
      const document = bindDocument(source, undefined, { context });
      const line = Object.assign(new (context.type('Line'))(), { n: 2 });
      document.value.line.push(line, line);
      expect(issueOf(document.write).path).toBe('$.line[2]');
      document.value.line.pop();
      expect(document.write()).toBe(source.replace('/>', '/>\n <s:line n="2"/>'));
    });

    test('a local element binds by its type, and a global one by its name', () => {
      const line = bindDocument(source, context.type('Line'), { context, select: 'r/line' });
      line.value.n = 5;
      expect(line.write()).toBe(source.replace('+1', '5'));
      const global = bindDocument('<e><n xmlns="urn:s">1</n></e>', undefined, { context, select: 'e/n' });
      global.value = new NamedElement('n', 2, 'urn:s');
      expect(global.write()).toBe('<e><n xmlns="urn:s">2</n></e>');
    });
  });
});

describe('select', () => {
  const Item = t.object({ n: t.int });
  const source = '<v xmlns="urn:v">\n <g>\n  <i><n>1</n></i>\n </g>\n <g>\n  <i><n>2</n></i>\n </g>\n <h/>\n</v>';

  test('bindAll edits the matches of several parents', () => {
    const document = bindAll(source, Item, { select: 'v/g/i' });
    document.value[1].n = 3;
    document.value.shift();
    expect(document.write()).toBe(source.replace('\n  <i><n>1</n></i>', '').replace('2', '3'));
  });

  test('bindAll adds the first match', () => {
    const document = bindAll(source, t.int, { select: 'v/h/k' });
    document.value.push(4);
    expect(document.write()).toBe(source.replace('<h/>', '<h>\n  <k>4</k>\n </h>'));
  });

  test.each([
    ['v/g/i', 'finds 2 elements'],
    ['v/k', '<v> has no <k>'],
    ['g', 'the root element is <v>'],
    ['v//i', 'takes local names'],
  ])('%s is refused', (select, message) => {
    expect(issueOf(() => bindDocument(source, Item, { select })).message).toContain(message);
  });

  test('an issue has its line in the whole document', () => {
    expect(issueOf(() => bindAll(source.replace('2', 'x'), Item, { select: 'v/g/i' }))).toMatchObject({
      path: '$[1].n',
      line: 6,
      column: 6,
    });
  });

  test('an issue of writing names its item, also to onIssue', () => {
    const onIssue = jest.fn();
    const document = bindAll(source, Item, { select: 'v/g/i', onIssue });
    document.value[1].n = 0.5;
    expect(issueOf(document.write).path).toBe('$[1].n');
    expect(onIssue.mock.calls).toMatchObject([[{ path: '$[1].n' }]]);
  });

  test('bindAll does not read all matches into one object', () => {
    expect(issueOf(() => bindAll(source, Item, { select: 'v/g/i', into: { n: 0 } })).code).toBe('usage');
  });
});

describe('bad input', () => {
  const V = t.object({ a: t.string });

  test.each(['<v><a>a & b</a></v>', '<v><a>\x01</a></v>', '\n<?xml version="1.0"?><v><a/></v>'])(
    'the lenient parser is neither recommended nor used for %j',
    (source) => {
      expect(issueOf(() => bindDocument(source, V)).message).not.toContain('parser');
      const { code, message } = issueOf(() => bindDocument(source, V, { parser: lenientParser }));
      expect([code, message]).toEqual(['syntax', expect.stringContaining('only a well-formed document')]);
    },
  );

  test.each([{ inputSize: 20 }, { depth: 1 }, { attributes: 1 }, { entityExpansion: 3 }])('%j is a limit', (limits) => {
    const source = '<!DOCTYPE v [<!ENTITY e "12345">]><v><a>&e;</a><x y="" z=""/></v>';
    const { code, message } = issueOf(() => bindDocument(source, V, { limits }));
    expect([code, message]).toEqual(['limit', expect.stringContaining(`limits.${Object.keys(limits)}`)]);
  });

  test('limits on input do not hold for what is written', () => {
    const properties = { a: t.string, b: attribute(optional(t.int)), c: attribute(optional(t.int)) };
    const limits = { inputSize: 17, attributes: 1 };
    expect(edited('<v><a>>>></a></v>', properties, set({ b: 1, c: 2 }), { limits })).toBe(
      '<v b="1" c="2"><a>>>></a></v>',
    );
  });

  test('unmapped nesting beyond the call stack is a limit', () => {
    const source = `<v><a/>${'<n>'.repeat(30_000)}${'</n>'.repeat(30_000)}</v>`;
    expect(issueOf(() => bindDocument(source, V, { limits: { depth: 40_000 } })).code).toBe('limit');
  });

  test('text that declares an unknown encoding gives no bytes', () => {
    const document = bindDocument('<?xml version="1.0" encoding="runic"?><v><a/></v>', V);
    expect(issueOf(document.writeBytes).message).toContain('"runic" is not supported');
  });
});

describe('bytes', () => {
  const V = t.object({ a: t.string });
  const page = (encoding, a, rest = 'é') =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<v><a>${a}</a><!--${rest}--></v>`;

  test.each([
    ['utf-8', 'UTF-8', '\ufeff', '€😀'],
    ['utf-16le', 'UTF-16', '\ufeff', '€😀'],
    ['utf-16be', 'UTF-16', '', '€😀'],
    ['utf-32be', 'UTF-32', '\ufeff', '€😀'],
    ['latin1', 'ISO-8859-1', '', '&#8364;&#128512;'],
    ['latin1', 'windows-1252', '', '\x80&#128512;'],
  ])('keep %s declared as %s', (encoding, declared, mark, spelled) => {
    const document = bindDocument(encode(mark + page(declared, 'x'), encoding), V);
    document.value.a = '€😀';
    expect([...document.writeBytes()]).toEqual([...encode(mark + page(declared, spelled), encoding)]);
  });

  test('keep Shift_JIS', () => {
    const document = bindDocument(encode(page('Shift_JIS', 'x', '\xed\x40'), 'latin1'), V);
    document.value.a = 'あé';
    expect([...document.writeBytes()]).toEqual([...encode(page('Shift_JIS', '\x82\xa0&#233;', '\xed\x40'), 'latin1')]);
  });
});
