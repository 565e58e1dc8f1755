// What an element may hold, one level deep, in the terms that XML Schema has for it.
import type { ObjectShape, QName } from '@treebind/core';
import type { Range } from '../constraints';
import type { Simple } from './simple';

/** One way in which an element is written. Equal keys mean equal outlines. */
export interface Source {
  readonly key: string;
  /** For the name of its type. */
  readonly hint: string;
  readonly outline: () => Outline;
  /** Whether its element may have an `xsi:type`. */
  readonly mayBeNamed?: boolean;
  /** Whether it, or an element somewhere in it, may have both a simple `xsi:type` and attributes. No declaration allows that. */
  readonly holdsMarks?: boolean;
  /** Whether only a wildcard allows its element, since even `xs:anyType` would come upon those marks. */
  readonly isOpaque?: boolean;
}

export interface Outline {
  readonly attributes: readonly Attribute[];
  readonly particles: readonly Particle[];
  readonly anyAttribute?: boolean;
  /** The type of its text, where it has no elements. */
  readonly text?: Simple;
  readonly mixed?: boolean;
  /** Whether nothing can be said of it. */
  readonly isAny?: boolean;
  /** The outlines that it stands for without saying so. An `xsi:type` inside them may name one of their types. */
  readonly hidden?: readonly Outline[];
  /** The object that it is the element of. */
  readonly object?: { readonly shape: ObjectShape; readonly namespace: string; readonly inherited: string };
  /** The types that its `xsi:type` may name. */
  readonly named?: readonly NamedSource[];
  /** Whether its `xsi:type` may name a built-in member of the union that is its text. */
  readonly namesBuiltIns?: boolean;
  /** Whether it must have an `xsi:type`. */
  readonly isAbstract?: boolean;
  readonly id?: Id;
  /** The id spaces of alternatives that were merged into it. */
  readonly otherIds?: readonly object[];
  /** The id space that its text refers into. */
  readonly refers?: object;
}

interface NamedSource {
  readonly name: QName;
  readonly source: Source;
}

export interface Id {
  readonly space: object;
  /** The attribute or the child that has it; undefined where it is more than one of these. */
  readonly field?: { readonly name: QName; readonly isAttribute: boolean };
}

export interface Attribute {
  readonly name: QName;
  readonly type: Simple;
  readonly required: boolean;
  readonly default?: string;
  readonly refers?: object;
}

export interface Element {
  readonly name: QName;
  readonly sources: readonly Source[];
  readonly nillable: boolean;
  readonly default?: string;
}

/** A number of elements, each of which is one of `elements`, or any at all. */
export interface Particle extends Range {
  readonly elements: readonly Element[] | 'any';
}

export const NOTHING: Outline = { attributes: [], particles: [] };

export const ANY: Outline = { ...NOTHING, isAny: true };

export function once<T>(work: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= work());
}

/** Equal for parts of outlines that mean the same. */
export function fingerprint(part: unknown): string {
  return JSON.stringify(part, (key, value) => {
    if (key === 'sources') return (value as Source[]).map((source) => source.key);
    if (key === 'name' && typeof value === 'object') return [value.namespace, value.name];
    return key === 'refers' ? undefined : value;
  });
}
