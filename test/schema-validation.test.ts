import fc from 'fast-check';
import { define, marshal, t, unmarshal, validate } from 'treebind';
import { parseSchema, validateDocument } from 'treebind/schema';
import { contextOf, issueOf, issuesOf, make } from './support/calls';
import { judge } from './support/libxml2';
import { bound, element, restricted, root, sequence, xsd } from './support/schemas';

const brief = ({ code, path }) => `${code} ${path}`;

const schema = parseSchema(
  xsd(`${restricted('Sku', 'xs:string', { pattern: '[A-Z]\\d' })}${restricted('Count', 'xs:int', { minInclusive: 1 })}
    <xs:complexType name="Line">${sequence(element('count', 'Count'), element('note', 'xs:string', 'minOccurs="0"'))}
      <xs:attribute name="sku" type="Sku" use="required"/><xs:attribute name="id" type="xs:ID"/><xs:attribute name="after" type="xs:IDREF"/>
    </xs:complexType>
    ${root(sequence(element('line', 'Line', 'maxOccurs="3"')), '<xs:key name="skus"><xs:selector xpath="line"/><xs:field xpath="@sku"/></xs:key>')}`),
);
const context = contextOf({ bindings: [schema] });
const line = (fields) => make(context.type('Line'), { sku: 'A1', count: 1, ...fields });
const order = (...lines) => make(context.type('R'), { line: lines });

describe('reading', () => {
  test.each([
    ['<line sku="A1"><count>0</count></line>', 'facet $.line[0].count', 16, /at least 1, found 0/],
    ['<line sku="A1"><count>x</count></line>', 'type $.line[0].count', 16, /an integer/],
    ['<line sku="a"><count>1</count></line>', 'facet $.line[0].sku', 7, /pattern/],
    ['<line><count>1</count></line>', 'missing $.line[0]', 1, /attribute sku/],
    ['<line sku="A1" x=""><count>1</count></line>', 'unknown $.line[0]', 16, /attribute x is not allowed/],
    ['<line sku="A1"><note/><count>1</count></line>', 'unknown $.line[0].note', 16, /expected <count>, found <note>/],
    ['<line sku="A1"></line>', 'missing $.line[0]', 16, /expected <count>, found the end of <line>/],
    ['<line sku="A1" after="z"><count>1</count></line>', 'reference $.line[0].after', 16, /id "z"/],
  ])('%s is one issue', (content, where, column, message) => {
    const xml = `<r>\n${content}</r>`;
    const issue = issueOf(() => context.unmarshal(xml));
    expect([brief(issue), issue.line, issue.column]).toEqual([where, 2, column]);
    expect(issue.message).toMatch(message);
    expect(validateDocument(xml, schema).issues).toMatchObject([{ code: issue.code, line: 2, column }]);
  });

  test('validate: false and onIssue let a document through', () => {
    const xml = '<r><line sku="a"><count>0</count></line></r>';
    for (const options of [{ validate: false }, { onIssue: () => true }])
      expect(context.unmarshal(xml, undefined, options).line[0].count).toBe(0);
  });

  test('a document that is not well-formed is invalid, and a wrong schema is misuse', () => {
    expect(validateDocument('<r>', schema).issues.at(-1).code).toBe('syntax');
    expect(issueOf(() => validateDocument('<r/>', { version: 1 })).code).toBe('usage');
  });
});

describe('trees', () => {
  test.each([
    [order(line({ count: 0 })), 'facet $.line[0].count'],
    [order(line({ sku: 'a' })), 'facet $.line[0].sku'],
    [order(line({ count: undefined })), 'missing $.line[0].count'],
    [order(line(), line()), 'duplicate $.line[1]'],
    [order(), 'missing $'],
    [order(line({ after: 'z' })), 'reference $.line[0].after'],
  ])('every operation finds the same issue in tree %#', (tree, where) => {
    const json = context.toJson(tree, { validate: false });
    const calls = [
      () => context.marshal(tree),
      () => context.toJson(tree),
      () => context.fromJson(json, context.type('R')),
    ];
    expect([context.validate(tree).issues, ...calls.map(issuesOf)].map((issues) => issues.map(brief).join())).toEqual([
      where,
      where,
      where,
      where,
    ]);
  });

  test('objects of a schema are held to it inside other types', () => {
    const type = t.array(context.type('Line'));
    expect(brief(issueOf(() => context.fromJson('[{"sku":"A1","count":0}]', type)))).toBe('facet $[0].count');
    expect(brief(issueOf(() => context.unmarshal('<v><i sku="A1"><count>0</count></i></v>', type)))).toBe(
      'facet $[0].count',
    );
  });

  test('a scope narrows what is checked', () => {
    const issues = (tree, scope) => context.validate(tree, { scope }).issues.map(brief);
    expect(issues(order(line({ after: 'z', count: 0 })), 'subtree')).toEqual(['facet $.line[0].count']);
    expect(issues(order(line({ after: 'z', count: 0 })), 'object')).toEqual([]);
    expect(issues(order(line({ count: undefined })), 'object')).toEqual([]);
    expect(issues(order(), 'object')).toEqual(['missing $']);
    expect(issues(line({ count: 0, after: 'z' }))).toEqual(['facet $.count']);
  });

  test('a scope narrows what is checked of classes that are mapped by hand', () => {
    const Inner = define.unchecked(class {}, { properties: { n: t.int } });
    const Outer = define.unchecked(class {}, { properties: { n: t.int, inner: Inner } });
    expect(validate(make(Outer, { inner: new Inner() }), { scope: 'object' }).issues.map(brief)).toEqual([
      'missing $.n',
    ]);
  });

  test('classes that are mapped by hand are validated against a schema', () => {
    const Item = define.unchecked(class {}, {
      properties: { code: { type: t.string, xml: { as: 'attribute', name: 'sku' } }, count: t.int },
    });
    const Cart = define.unchecked(class {}, {
      xml: { root: 'r' },
      properties: { items: { type: t.array(Item), xml: { name: 'line' } } },
    });
    const cart = make(Cart, { items: [make(Item, { code: 'a', count: 1 })] });
    const found = [
      validate(cart, { schema }).issues,
      issuesOf(() => marshal(cart, { schema })),
      issuesOf(() => unmarshal(marshal(cart), Cart, { schema })),
    ];
    expect(found.flat().map(brief)).toEqual(Array(3).fill('facet $.items[0].code'));
  });
});

describe('content models', () => {
  test('large and nested counts are exact', () => {
    const counted = parseSchema(
      xsd(
        root(
          `<xs:sequence minOccurs="2" maxOccurs="100000">${element('a', 'xs:string', 'minOccurs="2" maxOccurs="100000"')}${element('b', 'xs:string', 'minOccurs="0"')}</xs:sequence>`,
        ),
      ),
    );
    const isValid = (content) => validateDocument(`<r>${content}</r>`, counted).valid;
    expect([isValid('<a/>'.repeat(3)), isValid('<a/>'.repeat(20_000)), isValid(`${'<a/>'.repeat(9)}<b/><a/>`)]).toEqual(
      [false, true, false],
    );
    const flat = bound(root(sequence(element('a', 'xs:string', 'maxOccurs="100000"'))));
    expect(issueOf(() => flat.unmarshal(`<r>${'<a/>'.repeat(100_001)}</r>`)).path).toBe('$.a[100000]');
  });

  test('verdicts agree with libxml2, and valid documents come back as they were', () => {
    const occurs = fc.constantFrom('', 'minOccurs="0"', 'maxOccurs="2"', 'minOccurs="0" maxOccurs="unbounded"');
    const group = (...parts) =>
      fc
        .tuple(fc.constantFrom('sequence', 'choice'), occurs, ...parts)
        .map(([kind, count, ...inner]) => `<xs:${kind} ${count}>${inner.join('')}</xs:${kind}>`);
    const leaf = (name) => occurs.map((count) => element(name, 'xs:string', count));
    const documents = fc.array(fc.array(fc.constantFrom('<a/>', '<b/>', '<c/>'), { maxLength: 4 }), {
      minLength: 20,
      maxLength: 20,
    });
    const cases = fc
      .sample(fc.tuple(group(group(leaf('a'), leaf('b')), leaf('c')), documents), { seed: 6, numRuns: 40 })
      .map(([model, contents]) => ({
        xsd: xsd(root(model)),
        documents: contents.map((content) => `<r>${content.join('')}</r>`.replace('<r></r>', '<r/>')),
      }));
    for (const [at, faults] of judge(cases).entries()) {
      const ours = contextOf({ bindings: [parseSchema(cases[at].xsd)] });
      for (const [index, xml] of cases[at].documents.entries()) {
        if (faults[index]) expect(issuesOf(() => ours.unmarshal(xml))[0].code).toMatch(/unknown|missing/);
        else expect(ours.marshal(ours.unmarshal(xml))).toBe(xml);
      }
    }
  });

  test('a pattern that backtracking would never finish gives its verdict', () => {
    const patterned = parseSchema(xsd(restricted('A', 'xs:string', { pattern: '(a+)+b' }) + element('r', 'A')));
    expect(validateDocument(`<r>${'a'.repeat(5000)}</r>`, patterned).issues.map(brief)).toEqual(['facet $']);
  });
});
