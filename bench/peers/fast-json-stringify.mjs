import build from 'fast-json-stringify';

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const array = (items) => ({ type: 'array', items });

const order = object({
  id: integer,
  status: string,
  placed: { type: 'string', format: 'date-time' },
  gift: { type: 'boolean' },
  customer: object({ name: string, email: string, address: object({ street: string, city: string, zip: string }) }),
  lines: array(object({ sku: string, title: string, quantity: integer, price: { type: 'number' } })),
});

export const write = build(object({ orders: array(order) }));
