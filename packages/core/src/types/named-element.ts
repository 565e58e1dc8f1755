const BRAND = Symbol.for('treebind.NamedElement');

/**
 * A value with the name of its element, where the value alone could not tell it.
 * @example marshal(new NamedElement('total', 12, 'urn:shop'));
 */
export class NamedElement<T = unknown, Name extends string = string> {
  readonly name: Name;
  /** `''` means none. */
  readonly namespace: string;
  value: T;

  constructor(name: Name, value: T, namespace = '') {
    this.name = name;
    this.namespace = namespace;
    this.value = value;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Holds across copies of the package, such as one imported and one required. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
