// The classes that the suites of this folder share.
import { BindingError, define, Field, Mapped, t } from 'treebind';
import { Version } from 'treebind/graph';
import { make } from '../../../test/support/calls';

export class Address {
  @Field(t.string) city = 'Leeds';
  @Field(t.optional(t.string)) zip;
}

export class Customer {
  @Field(t.string, { id: true }) id;
  @Field(t.string) name = 'Acme';
  @Field(t.int) rating = 3;
  @Field(Address) address = new Address();
  @Field(t.string, { only: 'output' }) role = 'guest';
  @Field(t.optional(t.string), { only: 'input' }) password;
  @Field(t.optional(t.ref(t.lazy(() => Customer)))) referrer;
  @Field(t.set(t.string)) tags = new Set();
  @Field(t.map(t.string, t.bigint)) points = new Map();
  @Field({ inverse: 'customer' }) orders = [];
  hash = '';
}

export class Line {
  @Field(t.int, { id: true }) id;
  @Field(t.restrict(t.int, { min: 1 })) quantity = 1;
  @Field(t.decimal) price = '7.50';
  @Field({ inverse: 'lines' }) order;
  cost = 0;
}

export class Order {
  @Field(t.string, { id: true }) id;
  @Version(t.int) version = 1;
  @Field(t.optional(t.ref(Customer))) customer;
  @Field(t.date) placed = new Date(0);
  @Field(t.optional(t.string)) note;
  @Field(t.array(Line)) lines = [];
  @Field(t.int) get count() {
    return this.lines.reduce((sum, { quantity }) => sum + quantity, 0);
  }
}

@Mapped({ tag: 'kind', subtypes: () => ({ saw: Saw, drill: Drill }) })
export class Tool {
  @Field(t.string) label = '';
}
export class Saw extends Tool {
  @Field(t.int) teeth = 9;
}
export class Drill extends Tool {
  @Field(t.int) watts = 500;
}

export class Span {
  #lo;
  #hi;
  constructor(lo, hi = 10) {
    if (lo === undefined) throw new Error('lo is needed');
    this.#lo = lo;
    this.#hi = hi;
    this.length = hi - lo;
  }
  get lo() {
    return this.#lo;
  }
  get hi() {
    return this.#hi;
  }
}
define.unchecked(Span, { creator: { args: ['lo', 'hi'] }, properties: { lo: t.int, hi: t.int } });

export const line = (id, fields = {}) => make(Line, { id, ...fields });

/** An order of three lines and its customer, with their inverse properties set. */
export function sample() {
  const customer = make(Customer, { id: 'c1', role: 'buyer', password: 'secret', hash: 'h' });
  const order = make(Order, { id: 'o1', customer, lines: [1, 2, 3].map((id) => line(id, { cost: id })) });
  for (const own of order.lines) own.order = order;
  customer.orders.push(order);
  return { order, customer };
}

/** The issues of a promise that must be rejected. */
export async function rejection(promise) {
  const error = await promise.then(
    () => new Error('the call was not refused'),
    (reason) => reason,
  );
  if (error instanceof BindingError) return error.issues;
  throw error;
}
