import jsonix from 'jsonix';

const attribute = (name, typeInfo) => ({ name, typeInfo, type: 'attribute', attributeName: { localPart: name } });
const texts = (...names) => names.map((name) => ({ name }));
const repeated = (name, typeInfo) => ({ name, typeInfo, collection: true });

const types = {
  Address: texts('street', 'city', 'zip'),
  Customer: [...texts('name', 'email'), { name: 'address', typeInfo: '.Address' }],
  Line: [
    attribute('sku', 'String'),
    { name: 'title' },
    { name: 'quantity', typeInfo: 'Int' },
    { name: 'price', typeInfo: 'Double' },
  ],
  Order: [
    attribute('id', 'Int'),
    attribute('status', 'String'),
    { name: 'placed', typeInfo: 'DateTime' },
    { name: 'gift', typeInfo: 'Boolean' },
    { name: 'customer', typeInfo: '.Customer' },
    repeated('line', '.Line'),
  ],
  Batch: [repeated('order', '.Order')],
};
const context = new jsonix.Jsonix.Context([
  {
    name: 'Orders',
    defaultElementNamespaceURI: 'urn:example:orders',
    typeInfos: Object.entries(types).map(([localName, propertyInfos]) => ({ localName, propertyInfos })),
    elementInfos: [{ elementName: 'batch', typeInfo: '.Batch' }],
  },
]);

export const read = (xml) => context.createUnmarshaller().unmarshalString(xml);
export const write = (element) => context.createMarshaller().marshalString(element);
