// Comments, instructions, declarations and DOCTYPEs, none of which XML can escape: what does not fit is refused.

import type { XmlDoctype } from '@treebind/core';
import { describeValue, expectedFound, isLocalName } from '@treebind/core';
import { intern, XML_NAMESPACE } from '../namespaces';
import { isPublicId } from '../scan/dtd';
import { checkedName, prefixFault } from './names';
import type { XmlPrinter } from './printer';

export function checkedText(text: unknown, { run }: XmlPrinter): string {
  return typeof text === 'string' ? text : run.fail('type', expectedFound('a string', describeValue(text)));
}

export function printComment(text: string, printer: XmlPrinter): void {
  if (/--|-$/.test(checkedText(text, printer)))
    printer.run.fail('unwritable', 'a comment cannot hold -- or end with -');
  printer.markup('<!--', text, '-->');
}

export function printInstruction(target: string, data: string, printer: XmlPrinter): void {
  if (!isLocalName(target) || target.toLowerCase() === 'xml')
    printer.run.fail('unwritable', expectedFound('the target of an instruction', describeValue(target)));
  if (checkedText(data, printer).includes('?>')) printer.run.fail('unwritable', 'an instruction cannot hold ?>');
  printer.markup('<?', data ? `${target} ${data}` : target, '?>');
}

export function printDoctype({ name, publicId, systemId }: XmlDoctype, printer: XmlPrinter): void {
  const refuse = (message: string): never => printer.run.fail('unwritable', `the DOCTYPE ${message}`);
  const parts = checkedText(name, printer).split(':');
  if (parts.length > 2 || !parts.every(isLocalName)) refuse(`needs an XML name, not ${describeValue(name)}`);
  if (publicId !== undefined && (systemId === undefined || !isPublicId(publicId)))
    refuse('needs a plain public identifier, and a system identifier beside it');
  if (systemId?.includes('"') && systemId.includes("'"))
    refuse('cannot have both kinds of quotes in its system identifier');
  const system = systemId?.includes('"') ? `'${systemId}'` : `"${systemId}"`;
  const id =
    systemId === undefined ? '' : publicId === undefined ? ` SYSTEM ${system}` : ` PUBLIC "${publicId}" ${system}`;
  printer.markup('<!DOCTYPE ', name + id, '>');
}

/** Starts an element with the prefix and the declarations that the caller wants. Its own name wins over a declaration. */
export function startDeclaring(
  element: {
    readonly name: string;
    readonly namespace: string;
    readonly prefix?: string;
    readonly namespaces?: Record<string, string>;
  },
  printer: XmlPrinter,
): void {
  const { run } = printer;
  const name = checkedName(element.name, element.namespace, run);
  const declarations = new Map(Object.entries(element.namespaces ?? {}));
  const own = element.prefix ?? (name.namespace === XML_NAMESPACE ? 'xml' : '');
  declarations.set(own, name.namespace);
  printer.start(name, own);
  for (const [declared, namespace] of declarations) {
    const fault = prefixFault(declared, namespace);
    if (fault) run.fail('unwritable', fault);
    printer.declare(declared, intern(namespace));
  }
}
