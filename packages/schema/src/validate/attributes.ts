import { oneOf, type QName, shorten, suggest } from '@treebind/core';
import { expandedName, type Site, type WatchedAttribute, XSI_NAMESPACE } from '@treebind/xml';
import type { AttributeDeclaration, Schema, Type } from '../components/components';
import { allows } from '../components/relations';
import type { Value } from '../datatypes/datatype';
import type { Findings } from './findings';

const OF_INSTANCES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

/** Checks the attributes of an element, and gives their values with those that defaults add. `site` is undefined where missing ones are not to be reported. */
export function checkAttributes(
  type: Type,
  seen: readonly WatchedAttribute[],
  site: Site | undefined,
  schema: Schema,
  findings: Findings,
): [Readonly<QName>, Value][] {
  const { attributes: uses, anyAttribute: any } =
    type.kind === 'complex' ? type : { attributes: undefined, anyAttribute: undefined };
  const values: [Readonly<QName>, Value][] = [];
  const take = (declared: AttributeDeclaration, text: string, at: Site, isDefault = false): void => {
    const value = findings.value(
      declared.type,
      text,
      declared.value,
      at,
      `in the attribute ${declared.name}, `,
      isDefault ? declared.value : undefined,
    );
    if (value) values.push([declared, value]);
  };
  const names = seen.map(expandedName);
  for (const [at, attribute] of seen.entries()) {
    if (attribute.namespace === XSI_NAMESPACE && OF_INSTANCES.includes(attribute.name)) continue;
    const isWild = !uses?.has(names[at]) && any !== undefined && allows(any, attribute.namespace);
    const declared =
      uses?.get(names[at]) ?? (isWild && any.process !== 'skip' ? schema.attributes.get(names[at]) : undefined);
    if (declared) {
      findings.run.enter(attribute.step ?? []);
      take(declared, attribute.value, attribute.site);
      findings.run.leave();
    } else if (!isWild || any.process === 'strict') {
      findings.report(
        attribute.site,
        'unknown',
        `the attribute ${shorten(names[at], 200)} is ${isWild ? 'not declared' : 'not allowed here'}${suggest(names[at], uses?.keys() ?? [])}`,
      );
    }
  }
  const missing: string[] = [];
  for (const [name, use] of site === undefined ? [] : (uses ?? [])) {
    if ((!use.isRequired && !use.value) || names.includes(name)) continue;
    if (use.isRequired) missing.push(name);
    else take(use, use.value?.text as string, site as Site, true);
  }
  if (missing.length > 0)
    findings.report(
      site as Site,
      'missing',
      `expected the attribute ${oneOf(missing).replace(/ or (?=\S+$)/, ' and ')}, which is missing`,
    );
  return values;
}
