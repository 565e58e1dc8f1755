// What makes two shapes one type of a schema, and what that type is called.
import type { ObjectShape } from '@treebind/core';

export class Identities {
  private readonly numbers = new Map<unknown, number>();

  of(thing: unknown): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing) as number;
  }

  /** A class has a shape of its own in each family that it is a member of. `inherited` counts only where it gives names a namespace. */
  ofObject(shape: ObjectShape, inherited = ''): string {
    const { class: owner, scope, properties } = shape;
    const bound = properties.map(({ key, writes, xml }) => [key, writes, xml.isName]);
    const inherits =
      shape.xml.namespace === undefined || properties.some(({ xml }) => xml.classNamespace === undefined);
    return `#${this.of(JSON.stringify([this.of(owner ?? shape), this.of(scope), bound, inherits && inherited]))}`;
  }
}

/** Words as one name that XML Schema and OpenAPI both allow. */
export function typeName(...words: readonly string[]): string {
  const parts = words.flatMap(
    (word) =>
      word
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z\d]+/g) ?? [],
  );
  return parts
    .map((part) => part[0].toUpperCase() + part.slice(1))
    .join('')
    .replace(/^(?![A-Z])/, 'Type');
}

/** Takes a name, with a number after it if it is taken already. */
export function takeName(wish: string, taken: Set<string>): string {
  let name = wish;
  for (let count = 2; taken.has(name); count++) name = wish + count;
  taken.add(name);
  return name;
}
