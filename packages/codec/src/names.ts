import type { Property } from '@treebind/core';

/** The form in which a name is looked up. */
export function foldName(name: string, caseInsensitive: boolean): string {
  return caseInsensitive ? name.toLowerCase() : name;
}

/** Whether two fields would be written under one name, or read from one. */
export function sharedName(a: Property, b: Property, caseInsensitive: boolean): string | undefined {
  if (a.writes && b.writes && a.name === b.name) return a.name;
  const theirs = b.readNames.map((name) => foldName(name, caseInsensitive));
  return a.reads && b.reads ? a.readNames.find((name) => theirs.includes(foldName(name, caseInsensitive))) : undefined;
}
