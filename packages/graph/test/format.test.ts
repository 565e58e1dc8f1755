// Change sets are stored. These documents of version 1 must open in every later release, so they are never edited.
import { Field, fromJson, marshal, t, toJson, unmarshal } from 'treebind';
import { ChangeSet, createSession } from 'treebind/graph';
import { make } from '../../../test/support/calls';
import { Customer, Drill, Order, Span, sample, Tool } from './shop';

class Bay {
  @Field(t.int, { id: true }) row = 2;
  @Field(t.bigint, { id: true }) no = 2n ** 70n;
  @Field(t.ref(Customer), { name: 'renamed' }) tenant;
  @Field(t.decimal) rent = '7.50';
  @Field(t.date) since = new Date(1500);
  @Field(t.bytes) key = Uint8Array.of(1, 255);
  @Field(t.number) load = Number.NaN;
  @Field(t.nullable(t.string)) sign = null;
  @Field(t.set(t.string)) marks = new Set(['<&"\uffff']);
  @Field(t.map(t.int, t.boolean)) locks = new Map([[1, true]]);
  @Field(t.array(Tool)) tools = [new Drill()];
  @Field(Span) open = new Span(8, 17);
}

const ID = '{"row":2,"no":"1180591620717411303424"}';
const BAY =
  '{"row":2,"no":"1180591620717411303424","tenant":"c1","rent":"7.50","since":"1970-01-01T00:00:01.500Z","key":"Af8=",' +
  '"load":"NaN","sign":null,"marks":["<&\\"\\uffff"],"locks":{"1":true},"tools":[{"drill":{"label":"","watts":500}}],"open":{"lo":8,"hi":17}}';
const LINE = '{"id":1,"quantity":1,"price":"7.50"}';

const JSON_DOCUMENT =
  '{"version":1,"changes":[' +
  `{"action":"insert","type":"Bay","id":${ID},"after":${BAY}},` +
  '{"action":"update","type":"Order","id":"o1","before":{"lines":[1,2,3],"version":1},"after":{"note":"Rush","lines":[2,3],"version":2}},' +
  `{"action":"delete","type":"Line","id":1,"before":${LINE}}]}`;

const XML_DOCUMENT =
  '<?xml version="1.0" encoding="UTF-8"?><changes xmlns="urn:treebind:changes" version="1">' +
  `<change action="insert" type="Bay"><id>${ID}</id><after>${BAY.replace('<&', '&lt;&amp;')}</after></change>` +
  '<change action="update" type="Order"><id>"o1"</id><before>{"lines":[1,2,3],"version":1}</before>' +
  '<after>{"note":"Rush","lines":[2,3],"version":2}</after></change>' +
  `<change action="delete" type="Line"><id>1</id><before>${LINE}</before></change></changes>`;

function setUp() {
  const session = createSession({ types: [Bay] });
  return { session, order: session.add(sample().order) };
}

describe.each([
  ['JSON', JSON_DOCUMENT, toJson, fromJson],
  ['XML', XML_DOCUMENT, marshal, unmarshal],
])('the change set of version 1 in %s', (_, document, write, read) => {
  test('is written', () => {
    const unit = setUp().session.begin();
    const own = unit.find(Order, 'o1');
    own.note = 'Rush';
    own.lines.shift();
    unit.insert(make(Bay, { tenant: own.customer }));
    expect(write(unit.changes())).toBe(document);
  });

  test('is applied', async () => {
    const { session, order } = setUp();
    await session.apply(read(document, ChangeSet));
    expect([order.note, order.version, order.lines.map(({ id }) => id)]).toEqual(['Rush', 2, [2, 3]]);
    expect(session.find(Bay, { row: 2, no: 2n ** 70n })).toEqual(make(Bay, { tenant: order.customer }));
  });
});
