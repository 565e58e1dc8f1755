// The attributes e-dtype and a-dtype, by which a DTD names the datatypes of an element's text and of its attributes.
import { expectedFound, quote, suggest } from '@treebind/core';
import { words } from '@treebind/xml';
import { type AttributeDeclaration, type Declarations, type ElementDeclaration, refuseAt } from './declarations';

const BUILT_INS = /* @__PURE__ */ words(`
  string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES QName anyURI
  boolean decimal float double hexBinary base64Binary
  integer nonPositiveInteger negativeInteger nonNegativeInteger positiveInteger
  long int short byte unsignedLong unsignedInt unsignedShort unsignedByte
  duration dateTime date time gYearMonth gYear gMonthDay gDay gMonth`);

export const DATATYPE_ATTRIBUTES = ['e-dtype', 'a-dtype'];

/** The local names of built-in XSD types. */
export interface Datatypes {
  readonly text: string;
  readonly attributes: ReadonlyMap<string, string>;
}

export function datatypesOf({ name, content }: ElementDeclaration, dtd: Declarations): Datatypes {
  const list = dtd.attributes.get(name);
  const [ofText, ofAttributes] = DATATYPE_ATTRIBUTES.map((key) => list?.get(key));
  if (ofText && content.kind !== 'text')
    refuseAt(ofText.origin, `expected (#PCDATA) as the content of ${quote(name)}, because it has an e-dtype`);
  const attributes = new Map<string, string>();
  if (ofAttributes) {
    const pairs = words(fixedValue(ofAttributes));
    if (pairs.length % 2 === 1)
      refuseAt(
        ofAttributes.origin,
        expectedFound('pairs of an attribute and a datatype in a-dtype', quote(pairs.join(' '))),
      );
    for (let index = 0; index < pairs.length; index += 2) {
      if (!list?.has(pairs[index]))
        refuseAt(ofAttributes.origin, expectedFound(`an attribute of ${quote(name)} in a-dtype`, quote(pairs[index])));
      attributes.set(pairs[index], builtIn(pairs[index + 1], ofAttributes, dtd));
    }
  }
  return { text: ofText ? builtIn(fixedValue(ofText).trim(), ofText, dtd) : 'string', attributes };
}

function fixedValue({ name, type, use, value = '', origin }: AttributeDeclaration): string {
  return type === 'CDATA' && use === 'fixed'
    ? value
    : refuseAt(origin, `expected ${name} to be declared as CDATA #FIXED`);
}

/** A notation stands for the built-in type that its system identifier ends in, or else for a datatype that cannot be checked. */
function builtIn(name: string, { origin }: AttributeDeclaration, dtd: Declarations): string {
  const notation = dtd.notations.get(name);
  const candidates = [notation?.systemId?.split('#')[1], name.replace(/^xsd?:/, '')];
  const found = BUILT_INS.find((type) => type === candidates[0]) ?? BUILT_INS.find((type) => type === candidates[1]);
  if (found || notation) return found ?? 'string';
  return refuseAt(
    origin,
    expectedFound('a built-in XSD datatype such as int or date, or a declared notation', quote(name)) +
      suggest(name, BUILT_INS),
  );
}
