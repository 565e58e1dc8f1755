import { type QName, type Step, shorten } from '@treebind/core';
import { declarationFault, intern, type Scope, sameName, XMLNS_NAMESPACE } from '../namespaces';
import type { Cursor } from './cursor';
import { type AttributeList, collapseSpaces } from './dtd';

export interface Attribute {
  prefix: string;
  name: string;
  namespace: string;
  value: string;
  /** Where it starts in the text at hand. */
  at: number;
  /** Whether a path has matched the element by it. */
  claimed: boolean;
  /** What the property that has taken it adds to a path. */
  step: Step | undefined;
}

/** The attributes of the last start tag. The records are used again for the next one. */
export class Attributes {
  readonly items: Attribute[] = [];
  count = 0;
  /** Whether any has a prefix or declares a namespace. */
  qualified = false;

  clear(): void {
    this.count = 0;
    this.qualified = false;
  }

  add(prefix: string, name: string, value: string, at: number): void {
    if (this.count === this.items.length)
      this.items.push({ prefix, name, namespace: '', value, at, claimed: false, step: undefined });
    const item = this.items[this.count++];
    item.prefix = prefix;
    item.name = name;
    item.namespace = '';
    item.value = value;
    item.at = at;
    item.claimed = false;
    item.step = undefined;
    if (prefix !== '' || name === 'xmlns') this.qualified = true;
  }

  /** The value of an attribute. */
  find(namespace: string, name: string): string | undefined {
    if (namespace !== '' && !this.qualified) return undefined;
    for (let index = 0; index < this.count; index++) {
      const item = this.items[index];
      if (item.namespace === namespace && item.name === name) return item.value;
    }
    return undefined;
  }

  /** Tells whether an attribute has a value. If so, it counts as read. */
  claim(name: Readonly<QName>, value: string): boolean {
    const item = this.items.slice(0, this.count).find((other) => sameName(other, name) && other.value === value);
    if (item) item.claimed = true;
    return item !== undefined;
  }

  /** Adds the defaults that the DTD gives, and collapses spaces where it says so. */
  complete({ collapses, defaults }: AttributeList, cursor: Cursor): void {
    const stated = new Set<string>();
    for (const item of this.items.slice(0, this.count)) {
      stated.add(writtenName(item));
      if (collapses.get(writtenName(item))) item.value = collapseSpaces(item.value);
    }
    cursor.charge(defaults.size, cursor.offsetOf(cursor.at));
    for (const [name, value] of defaults) {
      const colon = name.indexOf(':');
      if (!stated.has(name)) this.add(name.slice(0, Math.max(colon, 0)), name.slice(colon + 1), value, cursor.at);
    }
  }

  /** Moves namespace declarations into the scope, gives the other attributes their namespaces, and refuses twins. */
  resolve(scope: Scope, cursor: Cursor): void {
    const { items, qualified } = this;
    if (qualified) {
      for (let index = 0; index < this.count; index++) declare(items[index], scope, cursor);
      for (let index = 0; index < this.count; index++) {
        const item = items[index];
        if (item.prefix !== '' && item.namespace === '')
          item.namespace = namespaceOf(item.prefix, scope, cursor, item.at);
      }
    }
    const twin = this.count > 1 ? this.findTwin() : undefined;
    if (twin) cursor.fail(`the attribute ${shorten(writtenName(twin))} appears twice`, twin.at);
    if (qualified) this.dropDeclarations();
  }

  private findTwin(): Attribute | undefined {
    const { items, count } = this;
    if (count > 8) {
      const seen = new Set<string>();
      return items.slice(0, count).find(({ name, namespace }) => seen.size === seen.add(`${name} ${namespace}`).size);
    }
    for (let index = 1; index < count; index++) {
      const item = items[index];
      for (let other = 0; other < index; other++)
        if (items[other].name === item.name && items[other].namespace === item.namespace) return item;
    }
    return undefined;
  }

  private dropDeclarations(): void {
    const { items } = this;
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const item = items[index];
      if (item.namespace === XMLNS_NAMESPACE) continue;
      items[index] = items[kept];
      items[kept++] = item;
    }
    this.count = kept;
  }
}

export function namespaceOf(prefix: string, scope: Scope, cursor: Cursor, at: number): string {
  return scope.resolve(prefix) ?? cursor.failMendably(`the prefix ${shorten(prefix)} is not declared`, at);
}

function declare(item: Attribute, scope: Scope, cursor: Cursor): void {
  if ((item.prefix || item.name) !== 'xmlns') return;
  const prefix = item.prefix && item.name;
  const fault = declarationFault(prefix, item.value);
  if (fault) cursor.fail(fault, item.at);
  item.namespace = XMLNS_NAMESPACE;
  scope.declare(prefix, intern(item.value));
}

function writtenName({ prefix, name }: Attribute): string {
  return prefix ? `${prefix}:${name}` : name;
}
