// From the attribute list of an element to the attributes of a complex type.
import { expectedFound, oneOf, quote, type XmlElementNode } from '@treebind/core';
import { XSI_NAMESPACE } from '@treebind/xml';
import { DATATYPE_ATTRIBUTES, type Datatypes } from './datatypes';
import { type AttributeDeclaration, refuseAt } from './declarations';
import type { Namespaces } from './namespaces';
import { xs } from './xsd-node';

export const XML_ATTRIBUTES = ['xml:lang', 'xml:space', 'xml:base', 'xml:id'];

export function attributeNodes(
  list: ReadonlyMap<string, AttributeDeclaration>,
  datatypes: Datatypes,
  namespaces: Namespaces,
): XmlElementNode[] {
  const nodes: XmlElementNode[] = [];
  const foreign = new Set<string>();
  for (const attribute of list.values()) {
    const { name } = attribute;
    if (name === 'xmlns' || name.startsWith('xmlns:') || DATATYPE_ATTRIBUTES.includes(name)) continue;
    if (XML_ATTRIBUTES.includes(name)) nodes.push(xs('attribute', { ref: name, ...useOf(attribute) }));
    else if (!name.includes(':')) nodes.push(localAttribute(attribute, datatypes.attributes.get(name)));
    else for (const namespace of boundTo(attribute, list, namespaces)) foreign.add(namespace);
  }
  // XSD allows these on every element.
  foreign.delete(XSI_NAMESPACE);
  if (foreign.size > 0) nodes.push(xs('anyAttribute', { namespace: [...foreign].join(' '), processContents: 'skip' }));
  return nodes;
}

function localAttribute(attribute: AttributeDeclaration, datatype = 'string'): XmlElementNode {
  const { name, type } = attribute;
  if (typeof type === 'string')
    return xs('attribute', { name, type: `xs:${type === 'CDATA' ? datatype : type}`, ...useOf(attribute) });
  const tokens = type.map((value) => xs('enumeration', { value }));
  return xs('attribute', { name, ...useOf(attribute) }, [
    xs('simpleType', {}, [xs('restriction', { base: 'xs:NMTOKEN' }, tokens)]),
  ]);
}

function useOf({ name, type, use, value, origin }: AttributeDeclaration): Record<string, string> {
  if (value === undefined) return use === 'required' ? { use } : {};
  if (type === 'ID')
    refuseAt(origin, expectedFound(`#REQUIRED or #IMPLIED for the ID attribute ${quote(name)}`, quote(value)));
  if (typeof type !== 'string' && !type.includes(value))
    refuseAt(origin, expectedFound(`${oneOf(type)} as the default of ${quote(name)}`, quote(value)));
  return { [use]: value };
}

/** The element's own binding of the prefix, or else those that it may inherit. */
function boundTo(
  { name, origin }: AttributeDeclaration,
  list: ReadonlyMap<string, AttributeDeclaration>,
  { byPrefix }: Namespaces,
): Iterable<string> {
  const [prefix] = name.split(':');
  if (prefix === 'xml') refuseAt(origin, expectedFound(oneOf(XML_ATTRIBUTES), quote(name)));
  const own = list.get(`xmlns:${prefix}`)?.value;
  if (own) return [own];
  return (
    byPrefix.get(prefix) ??
    refuseAt(
      origin,
      `expected a namespace for the prefix of ${quote(name)}; declare the attribute xmlns:${prefix} CDATA #FIXED "…"`,
    )
  );
}
