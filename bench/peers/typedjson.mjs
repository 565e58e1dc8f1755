import typedjson from 'typedjson';

const { jsonArrayMember, jsonMember, jsonObject, TypedJSON } = typedjson;

function typed(properties) {
  const Class = class {};
  for (const [key, type] of Object.entries(properties))
    (Array.isArray(type) ? jsonArrayMember(() => type[0]) : jsonMember(() => type))(Class.prototype, key);
  jsonObject()(Class);
  return Class;
}

const Order = typed({
  id: Number,
  status: String,
  placed: Date,
  gift: Boolean,
  customer: typed({ name: String, email: String, address: typed({ street: String, city: String, zip: String }) }),
  lines: [typed({ sku: String, title: String, quantity: Number, price: Number })],
});
const serializer = new TypedJSON(typed({ orders: [Order] }));

export const read = (json) => serializer.parse(json);
export const write = (batch) => serializer.stringify(batch);
