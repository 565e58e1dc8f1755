import { type Scalar, type Word, wordOf } from '@treebind/core';
import { intern } from '../namespaces';

/** An element that is expected to hold nothing but a value. Its tags are spelled as a document last had them. */
export class Leaf {
  readonly name: string;
  readonly namespace: string;
  readonly scalar: Scalar;
  readonly isString: boolean;
  prefix = '';
  opening: Word;
  closing: Word;

  constructor(name: string, namespace: string, scalar: Scalar) {
    this.name = name;
    this.namespace = namespace;
    this.scalar = scalar;
    this.isString = scalar.name === 'string';
    this.opening = wordOf(`<${name}>`);
    this.closing = wordOf(`</${name}>`);
  }

  expectPrefix(prefix: string): void {
    if (prefix === this.prefix || prefix.length > 32) return;
    const written = prefix ? `${prefix}:${this.name}` : this.name;
    this.prefix = intern(prefix);
    this.opening = wordOf(`<${written}>`);
    this.closing = wordOf(`</${written}>`);
  }
}
