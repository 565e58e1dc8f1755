// The keys that elements and attributes have in untyped data: `name`, `{uri}name` for another namespace than the parent's, and `@name`.
import type { QName } from '@treebind/core';
import { expandedName } from '../namespaces';
import { nameFault, type XmlName, xmlName } from '../print/names';
import type { XmlPrinter } from '../print/printer';
import type { XmlScanner } from '../scan/scanner';
import { isMarkName, KEY } from './marks';

export function elementKey({ attributes, element, namespace }: XmlScanner, inherited: string): string {
  return attributes.find(KEY.namespace, KEY.name) ?? (namespace === inherited ? element : `{${namespace}}${element}`);
}

export function attributeKey(attribute: Readonly<QName>): string {
  return `@${expandedName(attribute)}`;
}

/** The name that is spelled as `name` or `{uri}name`, if XML can have it and would give the same spelling back. */
export function nameOfKey(key: string, usual: string, isAttribute: boolean): XmlName | undefined {
  const [, stated, name] = /^(?:\{(.*)\})?(.*)$/s.exec(key) as (string | undefined)[];
  const namespace = stated ?? usual;
  const isMark = isAttribute && isMarkName({ namespace, name: name as string });
  return stated === usual || isMark || nameFault(name, namespace, isAttribute)
    ? undefined
    : xmlName(name as string, namespace);
}

/** Starts the element for a key. A key that is no name stands in an attribute. */
export function keyStarter(key: string, inherited: string): (printer: XmlPrinter) => void {
  const own = nameOfKey(key, inherited, false);
  const name = own ?? xmlName('entry', inherited);
  return (printer) => {
    printer.start(name);
    if (!own) printer.attribute(KEY, key);
  };
}
