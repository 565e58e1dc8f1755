// What every reader of an element has to deal with: nil, xsi:type, and content that nothing maps.
import { expectedFound, INVALID, type Invalid, type QName, quote, shorten, suggest } from '@treebind/core';
import type { CodecOf } from '../layout/codec-table';
import { isMarkName } from '../layout/marks';
import { expandedName, XML_NAMESPACE, XSI_NAMESPACE } from '../namespaces';
import type { XmlName } from '../print/names';
import type { Attribute } from '../scan/attributes';
import type { XmlScanner } from '../scan/scanner';
import { resolveName } from './text';

/** Reads the element whose start tag was just read, up to and with its end tag. Gives INVALID after an issue. */
export type Read = (scanner: XmlScanner) => unknown;

export type ReaderOf = CodecOf<Read>;

export function isNil({ attributes }: XmlScanner): boolean {
  return attributes.qualified && /^\s*(true|1)\s*$/.test(attributes.find(XSI_NAMESPACE, 'nil') ?? '');
}

/** Takes a nil element, which may have no content. */
export function takeNil(scanner: XmlScanner): void {
  const { depth, start } = scanner;
  if (scanner.nextTag() === 'end') return;
  scanner.run.report('type', 'an element with xsi:nil cannot have content', start);
  scanner.skip(depth);
}

export function refuseNil(scanner: XmlScanner, expected: string): Invalid {
  return refuseElement(scanner, expectedFound(expected, 'xsi:nil'));
}

/** Reports the element whose start tag was just read, and passes over it. */
function refuseElement(scanner: XmlScanner, message: string): Invalid {
  scanner.run.report('type', message, scanner.start);
  scanner.skip();
  return INVALID;
}

/** What `xsi:type` says. A value that is no name in scope is given whole, and matches no type. */
export function statedType(scanner: XmlScanner): QName | undefined {
  const text = scanner.attributes.qualified ? scanner.attributes.find(XSI_NAMESPACE, 'type')?.trim() : undefined;
  return text === undefined
    ? undefined
    : (resolveName(text, scanner) ?? { namespace: '', name: `${text} (whose prefix is not declared)` });
}

export function currentName({ element, namespace }: XmlScanner): string {
  return shorten(expandedName({ name: element, namespace }), 200);
}

export function skipElement(scanner: XmlScanner, known: readonly XmlName[], isStrict = false): void {
  const { run } = scanner;
  run.skipped++;
  if (run.rejectsUnknown || isStrict)
    run.report(
      'unknown',
      `the element <${currentName(scanner)}> is not known here${nearest(scanner.element, known)}`,
      scanner.start,
    );
  scanner.skip();
}

export function skipText({ run, start, value }: XmlScanner): void {
  run.skipped++;
  if (run.rejectsUnknown) run.report('unknown', `the text ${quote(value.trim())} is not expected here`, start);
}

/** Whether an attribute has done its job already, by saying what its element is. */
export function isMark(attribute: Attribute): boolean {
  return attribute.claimed || isMarkName(attribute);
}

export function skipAttribute(
  attribute: Attribute,
  scanner: XmlScanner,
  known: readonly XmlName[],
  isStrict = false,
): void {
  const { name, namespace, at } = attribute;
  if (isMark(attribute) || namespace === XSI_NAMESPACE || (namespace === XML_NAMESPACE && name === 'space')) return;
  const { run } = scanner;
  run.skipped++;
  if (run.rejectsUnknown || isStrict)
    run.report(
      'unknown',
      `the attribute ${shorten(expandedName(attribute), 200)} is not known here${nearest(name, known)}`,
      scanner.offsetOf(at),
    );
}

/** Deals with the attributes of an element that maps none. Tells whether it has a value, as opposed to being nil. */
export function passAttributes(scanner: XmlScanner): boolean {
  const { items, count } = scanner.attributes;
  // A schema lets xsi:type give attributes to a simple value, whose property has no place for them.
  const wouldBeLost = scanner.run.found !== undefined && statedType(scanner) !== undefined;
  for (let index = 0; index < count; index++) skipAttribute(items[index], scanner, [], wouldBeLost);
  return !isNil(scanner);
}

/** Moves to the next child element. Tells whether there is one; if not, the parent has ended. */
export function nextChild(scanner: XmlScanner): boolean {
  for (;;) {
    const event = scanner.nextTag();
    if (event !== 'text') return event === 'start';
    skipText(scanner);
  }
}

function nearest(name: string, known: readonly XmlName[]): string {
  const namesake = known.find((other) => other.name === name);
  if (namesake)
    return `; the mapping has it in ${namesake.namespace ? `the namespace ${namesake.namespace}` : 'no namespace'}`;
  return suggest(
    name,
    known.map((other) => other.name),
  );
}
