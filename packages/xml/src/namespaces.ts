import type { QName } from '@treebind/core';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
/** Marks what XML could not otherwise tell apart in untyped data. */
export const DATA_NAMESPACE = 'urn:treebind:data';

/** The one copy that the engine keeps of a property name. Two of these compare by address. */
export function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}

export function sameName(a: Readonly<QName>, b: Readonly<QName>): boolean {
  return a.name === b.name && a.namespace === b.namespace;
}

/** A name as messages show it. */
export function expandedName({ namespace, name }: Readonly<QName>): string {
  return namespace ? `{${namespace}}${name}` : name;
}

/** Why a prefix may not stand for a namespace, if it may not. The empty prefix is the default namespace. */
export function declarationFault(prefix: string, namespace: string): string | undefined {
  if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE)
    return 'the prefix xmlns and its namespace cannot be declared';
  if ((prefix === 'xml') !== (namespace === XML_NAMESPACE))
    return `the prefix xml and ${XML_NAMESPACE} belong only to each other`;
  return prefix && !namespace ? `the prefix ${prefix} cannot stand for no namespace` : undefined;
}

/** The prefixes that are declared at a place in a document. */
export class Scope {
  defaultNamespace = '';
  /** The declarations in force, the outermost first. */
  readonly declarations: {
    readonly prefix: string;
    readonly namespace: string;
    readonly hidden: string | undefined;
  }[] = [];
  private readonly bound = new Map<string, string | undefined>([
    ['', ''],
    ['xml', XML_NAMESPACE],
  ]);

  resolve(prefix: string): string | undefined {
    return this.bound.get(prefix);
  }

  declare(prefix: string, namespace: string): void {
    this.declarations.push({ prefix, namespace, hidden: this.bound.get(prefix) });
    this.bind(prefix, namespace);
  }

  /** Ends all but the first `count` declarations. */
  restore(count: number): void {
    const { declarations } = this;
    while (declarations.length > count) {
      const { prefix, hidden } = declarations[declarations.length - 1];
      declarations.pop();
      this.bind(prefix, hidden);
    }
  }

  /** The declarations from an index on, by prefix. */
  declared(from = 0): Record<string, string> {
    return Object.fromEntries(this.declarations.slice(from).map(({ prefix, namespace }) => [prefix, namespace]));
  }

  private bind(prefix: string, namespace: string | undefined): void {
    this.bound.set(prefix, namespace);
    if (prefix === '') this.defaultNamespace = namespace as string;
  }
}
