import { type Fields, INVALID, setOwn } from '@treebind/core';
import { isBlank } from '../characters';
import { attributeKey, elementKey } from '../layout/keys';
import { AS, scalarOfSchemaType } from '../layout/marks';
import { XSD_NAMESPACE } from '../namespaces';
import type { XmlScanner } from '../scan/scanner';
import { isMark, isNil, nextChild, statedType, takeNil } from './elements';
import { scalarReader } from './scalars';

/** The values of the elements of one name. They are a list if there are several, or if the only one says so. */
export class Occurrences {
  private readonly values: unknown[] = [];
  private isList = false;

  read(scanner: XmlScanner): void {
    this.isList ||= this.values.length > 0 || scanner.attributes.find(AS.namespace, AS.name) === 'item';
    this.values.push(readUntyped(scanner));
  }

  get value(): unknown {
    return this.isList ? this.values.filter((value) => value !== INVALID) : this.values[0];
  }
}

/** Reads any element as plain data: text as a string, and anything more as an object with `@attribute` and `#text` keys. */
export function readUntyped(scanner: XmlScanner): unknown {
  if (isNil(scanner)) {
    takeNil(scanner);
    return null;
  }
  const type = statedType(scanner);
  if (type?.namespace === XSD_NAMESPACE && type.name !== 'anyType')
    return scalarReader(scalarOfSchemaType(type.name))(scanner);
  const form = scanner.attributes.find(AS.namespace, AS.name);
  return form === 'array' ? readItems(scanner) : readFields(scanner, form === 'object');
}

function readItems(scanner: XmlScanner): unknown[] {
  const items: unknown[] = [];
  while (nextChild(scanner)) {
    scanner.run.enter(items.length);
    items.push(readUntyped(scanner));
    scanner.run.leave();
  }
  return items.filter((item) => item !== INVALID);
}

function readFields(scanner: XmlScanner, isObject: boolean): Fields | string {
  const { run, attributes, namespace } = scanner;
  const object: Fields = {};
  for (const attribute of attributes.items.slice(0, attributes.count))
    if (!isMark(attribute)) object[attributeKey(attribute)] = attribute.value;
  const children = new Map<string, Occurrences>();
  let text = '';
  for (let event = scanner.nextContent(); event !== 'end'; event = scanner.nextContent()) {
    if (event === 'text') {
      text += scanner.value;
      continue;
    }
    const key = elementKey(scanner, namespace);
    const occurrences = children.get(key) ?? new Occurrences();
    children.set(key, occurrences);
    run.enter(key);
    occurrences.read(scanner);
    run.leave();
  }
  if (!isObject && children.size === 0 && Object.keys(object).length === 0) return text;
  if (!isBlank(text)) object['#text'] = text;
  for (const [key, { value }] of children) if (value !== INVALID) setOwn(object, key, value);
  return object;
}
