// The workload's classes, mapped for treebind.
import { define, t } from 'treebind';

class Address {
  street;
  city;
  zip;
}
class Customer {
  name;
  email;
  address;
}
class Line {
  sku;
  title;
  quantity;
  price;
}
export class Order {
  id;
  status;
  placed;
  gift;
  customer;
  lines;
}
export class Batch {
  orders;
}

export const NAMESPACE = 'urn:example:orders';

const attribute = (type) => ({ type, xml: { as: 'attribute' } });
const repeated = (type, name) => ({ type: t.array(type), xml: { name } });

define(Address, { properties: { street: t.string, city: t.string, zip: t.string } });
define(Customer, { properties: { name: t.string, email: t.string, address: Address } });
define(Line, { properties: { sku: attribute(t.string), title: t.string, quantity: t.int, price: t.number } });
define(Order, {
  xml: { root: 'order', namespace: NAMESPACE },
  properties: {
    id: attribute(t.int),
    status: attribute(t.enum(['open', 'paid', 'shipped'])),
    placed: t.date,
    gift: t.boolean,
    customer: Customer,
    lines: repeated(Line, 'line'),
  },
});
define(Batch, { xml: { root: 'batch', namespace: NAMESPACE }, properties: { orders: repeated(Order, 'order') } });
