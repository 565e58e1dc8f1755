import { expectedFound, isPlainObject, oneOf, quote, suggest } from '@treebind/core';
import type { Places } from '../places';
import type { SourceElement } from '../xml-tree';
import { attributesOf, childrenOf, MOXY_NAMESPACE } from './vocabulary';

/** An element of a MOXy document. It notes what is taken from it, so that whatever is left over can be reported. */
export class Tag {
  readonly name: string;
  readonly text: string;
  readonly offset: number;
  private readonly source: SourceElement;
  private readonly places: Places;
  private readonly all: Tag[];
  private readonly taken = new Set<string | Tag>();

  constructor(source: SourceElement, places: Places) {
    this.name = source.name;
    this.text = source.text;
    this.offset = source.offset;
    this.source = source;
    this.places = places;
    this.all = source.children.map((child) => new Tag(child, places));
  }

  /** JAXB's markers for "not stated" count as that. */
  get(name: string): string | undefined {
    this.taken.add(name);
    const value = this.source.attributes.get(name);
    return value === undefined || /^##default$|\.xml\.bind\.annotation\..*\.DEFAULT$/.test(value) ? undefined : value;
  }

  need(name: string): string {
    if (this.get(name) === undefined) this.fault(`<${this.name}> needs the attribute ${name}`);
    return this.get(name) ?? '';
  }

  choice<T>(name: string, meanings: Record<string, T>): T | undefined {
    const value = this.get(name)?.trim();
    if (value === undefined || Object.hasOwn(meanings, value)) return value === undefined ? value : meanings[value];
    this.fault(
      expectedFound(`${oneOf(Object.keys(meanings))} for ${name}`, quote(value)) +
        suggest(value, Object.keys(meanings)),
    );
    return undefined;
  }

  flag(name: string): boolean | undefined {
    return this.choice(name, { true: true, false: false, 1: true, 0: false });
  }

  children(...names: string[]): Tag[] {
    const found = this.all.filter((child) => this.isKnown(child) && (names.length === 0 || names.includes(child.name)));
    for (const child of found) this.taken.add(child);
    return found;
  }

  child(...names: string[]): Tag | undefined {
    return this.children(...names).at(-1);
  }

  /** The children of the child that only lists them. */
  listed(list: string): Tag[] {
    return this.children(list).flatMap((holder) => holder.children());
  }

  fault(message: string): void {
    this.places.report([], message, this.offset);
  }

  warn(message: string): void {
    this.places.warn(message, this.offset);
  }

  /** What MOXy does not know either is a fault. What it knows and nothing took has no meaning here. */
  reportLeftovers(isUsed = true): void {
    const known = attributesOf(this.name);
    for (const name of this.source.attributes.keys()) {
      if (!known.includes(name)) this.fault(`<${this.name}> has no attribute ${quote(name)}${suggest(name, known)}`);
      else if (isUsed && !this.taken.has(name))
        this.warn(`the attribute ${name} of <${this.name}> has no meaning here`);
    }
    for (const child of this.all) {
      if (!this.isKnown(child))
        child.fault(`<${child.name}> is not known in <${this.name}>${suggest(child.name, childrenOf(this.name))}`);
      else {
        if (isUsed && !this.taken.has(child)) child.warn(`<${child.name}> in <${this.name}> has no meaning here`);
        child.reportLeftovers(isUsed && this.taken.has(child));
      }
    }
  }

  private isKnown({ name, source }: Tag): boolean {
    return source.namespace === this.source.namespace && childrenOf(this.name).includes(name);
  }
}

const TOP_KEYS = [
  ...attributesOf('xml-bindings').filter((name) => name !== 'version'),
  ...childrenOf('xml-bindings'),
  'xml-bindings',
];

export function isMoxyJson(data: unknown): boolean {
  return isPlainObject(data) && TOP_KEYS.some((key) => Object.hasOwn(data, key));
}

/** The JSON form has a key for each attribute and element, and `value` for text. */
export function elementOfJson(name: string, data: unknown, keys: readonly string[], places: Places): SourceElement {
  const element = {
    name,
    namespace: MOXY_NAMESPACE,
    attributes: new Map<string, string>(),
    children: [] as SourceElement[],
    text: '',
    offset: places.offsetOf(keys),
  };
  if (!isPlainObject(data)) return { ...element, text: [data ?? []].flat().join(' ') };
  if (keys.length === 0 && Object.hasOwn(data, name)) return elementOfJson(name, data[name], [name], places);
  for (const [key, value] of Object.entries(data)) {
    const isChild = childrenOf(name).includes(key) || [value].flat().some(isPlainObject);
    const isList = Array.isArray(value) && key !== 'xml-see-also';
    if (isChild)
      element.children.push(
        ...(isList ? value : [value]).map((item, at) =>
          elementOfJson(key, item, isList ? [...keys, key, String(at)] : [...keys, key], places),
        ),
      );
    else if (key === 'value' && !attributesOf(name).includes(key)) element.text = String(value);
    else if (value !== null) element.attributes.set(key, [value].flat().join(' '));
  }
  return element;
}
