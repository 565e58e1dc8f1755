import type { QName } from '@treebind/core';
import type { PathStep } from '@treebind/xml';
import type { DocumentJsonOptions } from './options';

/** Between XML names and JSON keys, under one set of options. */
export class Keys {
  readonly text: string;
  private readonly attributePrefix: string;
  private readonly separator: string;
  private readonly prefixes: Map<string, string>;

  constructor({
    attributePrefix = '',
    valueWrapper = 'value',
    namespaceSeparator = '.',
    namespaces = {},
  }: DocumentJsonOptions) {
    this.text = valueWrapper;
    this.attributePrefix = attributePrefix;
    this.separator = namespaceSeparator;
    this.prefixes = new Map(Object.entries(namespaces));
  }

  element({ name, namespace }: Readonly<QName>): string {
    const prefix = this.prefixes.get(namespace);
    return prefix ? prefix + this.separator + name : name;
  }

  attribute(name: Readonly<QName>): string {
    return this.attributePrefix + this.element(name);
  }

  /** A position or a test stays in the key, since two steps of one name would otherwise give one key twice. */
  step({ name, position, where }: PathStep): string {
    return (
      this.element(name) + (position ? `[${position}]` : where ? `[@${this.element(where.name)}='${where.value}']` : '')
    );
  }

  /** The name that a key which nothing maps stands for. */
  elementOf(key: string): QName {
    const found = [...this.prefixes].find(([, prefix]) => prefix && key.startsWith(prefix + this.separator));
    if (found) return { namespace: found[0], name: key.slice(found[1].length + this.separator.length) };
    return { namespace: [...this.prefixes].find(([, prefix]) => prefix === '')?.[0] ?? '', name: key };
  }

  /** The same for an attribute; undefined where the key is not marked as one. Without a prefix for attributes, any key may be one. */
  attributeOf(key: string): QName | undefined {
    if (!key.startsWith(this.attributePrefix)) return undefined;
    const rest = key.slice(this.attributePrefix.length);
    const name = this.elementOf(rest);
    return name.name === rest ? { namespace: '', name: rest } : name;
  }

  get marksAttributes(): boolean {
    return this.attributePrefix !== '';
  }
}
