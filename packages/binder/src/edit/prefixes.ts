import type { QName } from '@treebind/core';
import type { Scope } from '../trees/nodes';

/** Spells names for one tag with the prefixes in scope, and gathers the declarations that they lack. */
export class TagPrefixes {
  scope: Scope;
  readonly added = new Map<string, string>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  declare(prefix: string, namespace: string): void {
    if (this.scope[prefix] === namespace) return;
    if (this.added.size === 0) this.scope = Object.create(this.scope);
    (this.scope as Record<string, string>)[prefix] = namespace;
    this.added.set(prefix, namespace);
  }

  /** A prefix, not the empty one, that is in scope for a namespace. */
  find(namespace: string): string | undefined {
    for (const prefix in this.scope) if (prefix !== '' && this.scope[prefix] === namespace) return prefix;
    return undefined;
  }

  /** Spells a name with a prefix, unless it is in no namespace. `wish` is the one to declare if there is none. */
  prefixed({ name, namespace }: Readonly<QName>, wish: string): string {
    if (namespace === '') return name;
    let prefix = wish && this.scope[wish] === namespace ? wish : this.find(namespace);
    if (prefix === undefined) {
      prefix = wish;
      for (let serial = 1; !prefix || this.scope[prefix] !== undefined; serial++) prefix = `ns${serial}`;
      this.declare(prefix, namespace);
    }
    return `${prefix}:${name}`;
  }

  /** Spells a name that may lean on the default namespace. */
  name(name: Readonly<QName>, wish: string): string {
    const isDefault = this.scope[''] === name.namespace && !(wish && this.scope[wish] === name.namespace);
    return isDefault ? name.name : this.prefixed(name, wish);
  }

  /** The declarations, as the names and values of attributes. */
  declarations(): [string, string][] {
    return Array.from(this.added, ([prefix, namespace]) => [prefix ? `xmlns:${prefix}` : 'xmlns', namespace]);
  }
}
