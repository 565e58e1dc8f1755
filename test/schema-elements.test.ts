// Which declaration of an element holds for a value that is not a whole document.
import { NamedElement, t } from 'treebind';
import { issueOf, issuesOf, make, XSI } from './support/calls';
import { bound, element, root, sequence } from './support/schemas';

const LIST = `<xs:complexType name="List">${sequence(element('n', 'xs:int', 'maxOccurs="2"'))}<xs:attribute name="x"/></xs:complexType>`;
const MANY = 'maxOccurs="unbounded"';
const extending = (name) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="List"/></xs:complexContent></xs:complexType>`;
/** An element of the type List, whose numbers must differ. */
const unique = (name, more = '') =>
  `<xs:element name="${name}" type="List" ${more}><xs:unique name="${name}"><xs:selector xpath="n"/><xs:field xpath="."/></xs:unique></xs:element>`;
const codes = (issues) => issues.map(({ code }) => code);

async function all(items) {
  const gathered = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}

describe('an object outside of XML', () => {
  const NILLABLE = 'nillable="true"';

  describe.each([
    ['two global elements, one of its own name', unique('list') + element('b', 'List', NILLABLE), 'List'],
    [
      'a head and its member',
      unique('list', 'abstract="true"') + element('b', 'List', `substitutionGroup="list" ${NILLABLE}`) + unique('c'),
      'List',
    ],
    ['the elements of its base', unique('a') + element('b', 'List', NILLABLE) + extending('Longer'), 'Longer'],
  ])('whose type serves %s', (_, body, name) => {
    const context = bound(LIST + body);
    const type = context.type(name);

    test.each([[{ n: [1, 1] }], [{ xsiNil: true }]])('may be %j, which only one of them forbids', (fields) => {
      const value = make(type, fields);
      expect(context.validate(value).issues).toEqual([]);
      expect(context.fromJson(context.toJson(value), type)).toEqual(value);
    });

    test('is held to that type', () => {
      expect(codes(context.validate(make(type, { n: [1, 2, 3] })).issues)).toEqual(['unknown']);
    });
  });

  test.each(['List', 'Longer'])('is held to the only element that a %s can be', (name) => {
    const context = bound(LIST + extending('Longer') + unique('a'));
    const value = make(context.type(name), { n: [1, 1] });
    expect(codes(context.validate(value).issues)).toEqual(['duplicate']);
    expect(issueOf(() => context.toJson(value)).code).toBe('duplicate');
  });

  test('of a global and a local element is the global one, unless it is said to be a part', () => {
    const context = bound(LIST + unique('a') + root(sequence(element('b', 'List'))));
    const value = make(context.type('List'), { n: [1, 1] });
    expect(issueOf(() => context.fromJson('{"n":[1,1]}', context.type('List'))).code).toBe('duplicate');
    expect(codes(context.validate(value).issues)).toEqual(['duplicate']);
    expect(context.validate(value, { scope: 'subtree' }).issues).toEqual([]);
  });

  test('is held to the element that a NamedElement names', () => {
    const context = bound(LIST + unique('a') + element('b', 'List', NILLABLE));
    const issues = (name, fields) =>
      codes(context.validate(new NamedElement(name, make(context.type('List'), fields))).issues);
    expect([issues('a', { n: [1, 1] }), issues('b', { n: [1, 1] })]).toEqual([['duplicate'], []]);
    expect([issues('a', { xsiNil: true }), issues('b', { xsiNil: true })]).toEqual([['type'], []]);
  });

  test('is held to its element again when it is written as XML', () => {
    const context = bound(LIST + unique('a') + root(sequence(element('b', 'List'))));
    expect(codes(issuesOf(() => context.marshal(make(context.type('List'), { n: [1, 1] }))))).toEqual(['duplicate']);
  });
});

describe('an item of a stream', () => {
  const NIL = `<v ${XSI} xsi:nil="true"/>`;
  const TWICE = '<v><n>1</n><n>1</n></v>';
  const local = (more = '') => element('v', 'List', `${MANY} ${more}`);
  const read = (context, item, type = context.type('List')) =>
    all(context.unmarshalStream([`<r>${item}</r>`], type, { select: 'r/v' }));
  const refusal = (code) => ({ issues: [{ code }] });

  test.each([
    ['no global element', ''],
    ['a global element that is not nillable', element('v', 'List')],
  ])('is nil where its local element allows it, with %s of its name', async (_, other) => {
    const context = bound(LIST + root(sequence(local('nillable="true"'))) + other);
    const items = await read(context, NIL);
    expect(items).toEqual([{ n: [], xsiNil: true }]);
    const written = await all(context.marshalStream(items, { root: 'r', item: 'v' }));
    expect(context.unmarshal(written.join('')).v).toEqual(items);
  });

  test('of a simple type is null where its local element allows it', async () => {
    const context = bound(root(sequence(element('v', 'xs:int', `${MANY} nillable="true"`))) + element('v'));
    expect(await read(context, `${NIL}<v>1</v>`, t.nullable(t.int))).toEqual([null, 1]);
  });

  test('is not nil where only a global element of its name allows it', async () => {
    const context = bound(LIST + root(sequence(local())) + element('v', 'List', 'nillable="true"'));
    await expect(read(context, NIL)).rejects.toMatchObject(refusal('type'));
  });

  test('is held to the identity constraints of its own element, and of no other', async () => {
    const own = bound(LIST + root(sequence(unique('v', MANY))));
    await expect(read(own, TWICE)).rejects.toMatchObject(refusal('duplicate'));
    expect(await read(bound(LIST + root(sequence(local())) + unique('v')), TWICE)).toEqual([{ n: [1, 1] }]);
  });

  test('is found at any depth', async () => {
    const inner = `<xs:element name="in"><xs:complexType>${sequence(unique('v', MANY))}</xs:complexType></xs:element>`;
    const context = bound(LIST + root(sequence(inner, local())));
    const items = context.unmarshalStream([`<r><in>${TWICE}</in></r>`], context.type('List'), { select: 'r/in/v' });
    await expect(all(items)).rejects.toMatchObject(refusal('duplicate'));
  });

  test('in an envelope that the schema does not know is the global element, or else only of its type', async () => {
    await expect(read(bound(LIST + unique('v')), TWICE)).rejects.toMatchObject(refusal('duplicate'));
    expect(await read(bound(LIST + element('w', 'List', 'nillable="true"')), NIL)).toEqual([{ n: [], xsiNil: true }]);
  });
});
