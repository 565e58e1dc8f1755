import { type Encoded, encoded } from '@treebind/core';
import { DATA_NAMESPACE, Scope, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '../namespaces';
import { prefixFault } from './names';

export interface Prefix {
  readonly text: string;
  /** With its colon. */
  readonly bytes: Encoded;
}

export function prefixOf(text: string): Prefix {
  return { text, bytes: encoded(text && `${text}:`) };
}

export const NO_PREFIX: Prefix = /* @__PURE__ */ prefixOf('');
const XML_PREFIX = /* @__PURE__ */ prefixOf('xml');
const CUSTOMARY = { [XSI_NAMESPACE]: 'xsi', [XSD_NAMESPACE]: 'xs', [DATA_NAMESPACE]: 'tb' };

/** Chooses prefixes. Those that it makes up are gathered, to be declared on the root once the document is complete. */
export class Prefixes {
  /** What elements have declared themselves. */
  readonly scope = new Scope();
  /** Namespaces by prefix. */
  readonly gathered = new Map<string, string>();
  readonly preferred: Map<string, string>;
  private readonly chosen = new Map<string, Prefix>([[XML_NAMESPACE, XML_PREFIX]]);
  private serial = 0;

  constructor(preferred: { readonly [uri: string]: string } = {}) {
    this.preferred = new Map(Object.entries({ ...CUSTOMARY, ...preferred }));
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix) ?? this.gathered.get(prefix);
  }

  /** A prefix, not the empty one, that stands for a namespace here. */
  for(namespace: string): Prefix {
    const known = this.chosen.get(namespace);
    if (known !== undefined && this.resolve(known.text) === namespace) return known;
    let text = this.preferred.get(namespace);
    while (!text || (this.resolve(text) ?? namespace) !== namespace) text = `ns${++this.serial}`;
    if (this.resolve(text) === undefined) this.gathered.set(text, namespace);
    return this.choose(text, namespace);
  }

  /** Takes a wish for a prefix, unless the namespace has one or the prefix could not stand for it. */
  prefer(namespace: string, prefix: string): void {
    if (!this.preferred.has(namespace) && !prefixFault(prefix, namespace)) this.preferred.set(namespace, prefix);
  }

  /** Gives a namespace a prefix even on the root, unless the caller wants otherwise. */
  avoidDefault(namespace: string): void {
    if (namespace !== '' && !this.preferred.has(namespace)) this.preferred.set(namespace, this.for(namespace).text);
  }

  /** Notes what an element declares. */
  declare(prefix: string, namespace: string): void {
    this.scope.declare(prefix, namespace);
    const known = this.chosen.get(namespace);
    if (prefix !== '' && (!known || this.resolve(known.text) !== namespace)) this.choose(prefix, namespace);
  }

  /** Whether nothing has been gathered but the preferred prefix of one namespace. */
  servesOnly(namespace: string | undefined): boolean {
    for (const [prefix, own] of this.gathered)
      if (own !== namespace || prefix !== this.preferred.get(own)) return false;
    return true;
  }

  /** All that is declared here, by prefix. */
  inScope(): Map<string, string> {
    return new Map([...this.gathered, ...Object.entries(this.scope.declared())]);
  }

  private choose(text: string, namespace: string): Prefix {
    const prefix = prefixOf(text);
    this.chosen.set(namespace, prefix);
    return prefix;
  }
}
