// The attributes and elements that treebind adds to documents by itself.
import { BYTE_SPELLINGS, isLocalName, type QName, type Scalar, type Shape, scalars, wireShape } from '@treebind/core';
import { DATA_NAMESPACE, sameName, XSD_NAMESPACE, XSI_NAMESPACE } from '../namespaces';
import { xmlName } from '../print/names';

export const NIL = /* @__PURE__ */ xmlName('nil', XSI_NAMESPACE);
export const TYPE = /* @__PURE__ */ xmlName('type', XSI_NAMESPACE);
export const SCHEMA_LOCATION = /* @__PURE__ */ xmlName('schemaLocation', XSI_NAMESPACE);
export const UNQUALIFIED_SCHEMA_LOCATION = /* @__PURE__ */ xmlName('noNamespaceSchemaLocation', XSI_NAMESPACE);
/** In untyped data: `item` on the only item of a list, `array` where the children are items, `object` on an object without children. */
export const AS = /* @__PURE__ */ xmlName('as', DATA_NAMESPACE);
/** In untyped data: a key that is no XML name. */
export const KEY = /* @__PURE__ */ xmlName('key', DATA_NAMESPACE);

/** Whether an attribute is one of those that say how to read its element, and so is no data. */
export function isMarkName(name: Readonly<QName>): boolean {
  return name.namespace === DATA_NAMESPACE || sameName(name, NIL) || sameName(name, TYPE);
}

/** The name by which `xsi:type` picks a branch of a union, if it has one. */
export function typeNameOf(shape: Shape, inherited: string): QName | undefined {
  const wire = wireShape(shape);
  if (wire.kind === 'scalar') return { name: wire.schemaType, namespace: XSD_NAMESPACE };
  const name = wire.kind === 'object' && wire.class ? (wire.xml.typeName ?? wire.xml.defaultRoot) : undefined;
  return wire.kind === 'object' && isLocalName(name) ? { name, namespace: wire.xml.namespace ?? inherited } : undefined;
}

/** The scalar that untyped text is read as, by its `xsi:type` from XML Schema. */
export function scalarOfSchemaType(name: string): Scalar {
  if (name === 'hexBinary') return BYTE_SPELLINGS.hex;
  if (/^(double|float)$/.test(name)) return scalars.number;
  if (/^(int|short|byte|unsigned(Int|Short|Byte))$/.test(name)) return scalars.int;
  if (/(^i|I)nteger$|^(long|unsignedLong)$/.test(name)) return scalars.bigint;
  return (
    [scalars.boolean, scalars.decimal, scalars.bytes, scalars.date, scalars.url].find(
      ({ schemaType }) => schemaType === name,
    ) ?? scalars.string
  );
}
