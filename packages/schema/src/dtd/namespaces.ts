// A DTD knows nothing of namespaces, so they are taken from the defaults that it gives to xmlns attributes.
import { expectedFound } from '@treebind/core';
import { type Declarations, refuseAt } from './declarations';

export interface Namespaces {
  /** That of every element; `''` means none. */
  readonly target: string;
  /** Every namespace that some element binds a prefix to. */
  readonly byPrefix: ReadonlyMap<string, ReadonlySet<string>>;
}

export function namespacesOf(dtd: Declarations): Namespaces {
  let target: string | undefined;
  const byPrefix = new Map<string, Set<string>>();
  for (const element of dtd.elements.keys()) {
    for (const { name, value, origin } of dtd.attributes.get(element)?.values() ?? []) {
      if (value === undefined) continue;
      if (name === 'xmlns') {
        target ??= value;
        if (value !== target)
          refuseAt(
            origin,
            `${expectedFound(`the namespace ${JSON.stringify(target)} for every element`, JSON.stringify(value))}; use XSDs for a vocabulary of several namespaces`,
          );
      } else if (name.startsWith('xmlns:') && value) {
        const prefix = name.slice('xmlns:'.length);
        byPrefix.set(prefix, (byPrefix.get(prefix) ?? new Set<string>()).add(value));
      }
    }
  }
  return { target: target ?? '', byPrefix };
}
