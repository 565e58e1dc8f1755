// The model and the store that the servers share.
import { Field, t, XmlAttribute, XmlElement, XmlRootElement } from 'treebind';
import { RequestError } from 'treebind/http';

export class Line {
  @XmlAttribute(t.string) sku!: string;
  @Field(t.restrict(t.int, { min: 1 })) quantity = 1;
  @Field(t.decimal) price!: string;
}

@XmlRootElement({ name: 'order', namespace: 'urn:shop' })
export class Order {
  @XmlAttribute(t.bigint) id!: bigint;
  @Field(t.optional(t.string)) note?: string;
  @XmlElement(t.array(Line), { name: 'line' }) lines: Line[] = [];
}

const orders = new Map<string, Order>();

export function place(order: Order): Order {
  if (orders.has(`${order.id}`)) throw new RequestError(409, 'an order has this id already');
  orders.set(`${order.id}`, order);
  return order;
}

export function find(id: string): Order {
  const order = orders.get(id);
  if (!order) throw new RequestError(404, 'there is no such order');
  return order;
}

export const port = Number(process.env.PORT ?? 3000);
