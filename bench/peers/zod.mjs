import { z } from 'zod';

const Order = z.object({
  id: z.int(),
  status: z.enum(['open', 'paid', 'shipped']),
  placed: z.coerce.date(),
  gift: z.boolean(),
  customer: z.object({
    name: z.string(),
    email: z.string(),
    address: z.object({ street: z.string(), city: z.string(), zip: z.string() }),
  }),
  lines: z.array(z.object({ sku: z.string(), title: z.string(), quantity: z.int(), price: z.number() })),
});
const Batch = z.object({ orders: z.array(Order) });

export const read = (json) => Batch.parse(JSON.parse(json));
