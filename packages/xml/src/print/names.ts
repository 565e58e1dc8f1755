import { describeValue, type Encoded, encoded, expectedFound, isLocalName, type Run } from '@treebind/core';
import { findForbidden } from '../characters';
import { declarationFault, intern, XMLNS_NAMESPACE } from '../namespaces';

/** The name of an element or an attribute, checked and ready to be written. */
export interface XmlName {
  readonly name: string;
  readonly namespace: string;
  readonly bytes: Encoded;
}

export function xmlName(name: string, namespace: string): XmlName {
  return { name: intern(name), namespace: intern(namespace), bytes: encoded(name) };
}

/** An element without a prefix or attributes. */
export interface Tags {
  readonly namespace: string;
  readonly opening: Encoded;
  readonly closing: Encoded;
}

export function tagsOf({ name, namespace }: XmlName): Tags {
  return { namespace, opening: encoded(`<${name}>`), closing: encoded(`</${name}>`) };
}

/** Why XML cannot have this name, if it cannot. */
export function nameFault(name: unknown, namespace: unknown, isAttribute = false): string | undefined {
  if (!isLocalName(name)) {
    const hint = typeof name === 'string' && name.includes(':') ? '; give the namespace apart, without a prefix' : '';
    return expectedFound('an XML name', describeValue(name)) + hint;
  }
  if (typeof namespace !== 'string' || findForbidden(namespace) >= 0)
    return expectedFound('a namespace URI', describeValue(namespace));
  const declares = namespace === XMLNS_NAMESPACE || (isAttribute && name === 'xmlns' && namespace === '');
  return declares ? 'xmlns is reserved for namespace declarations' : undefined;
}

/** A name that comes from data. One that XML cannot have ends the call. */
export function checkedName(name: string, namespace: string, run: Run, isAttribute = false): XmlName {
  const fault = nameFault(name, namespace, isAttribute);
  return fault ? run.fail('unwritable', fault) : xmlName(name, namespace);
}

/** Why a prefix cannot be declared for a namespace, if it cannot. */
export function prefixFault(prefix: unknown, namespace: string): string | undefined {
  return nameFault(prefix === '' ? 'default' : prefix, namespace) ?? declarationFault(prefix as string, namespace);
}
