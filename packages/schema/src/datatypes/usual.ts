// Tells at little cost that a text is valid, where its type and its spelling are of the usual kinds. It finds no faults: what it does not pass goes to `checkText`.
import { isDigit, scalars } from '@treebind/core';
import type { SimpleType } from '../components/components';
import { lineage } from '../components/relations';
import { checksOf, checkText, isFault } from './datatype';
import { primitiveOf } from './primitives';

/** Looks at `text` from `from` to `to`, in place. */
export type Passes = (text: string, from: number, to: number) => boolean;

const NO_NAMES = { resolve: () => undefined };
const MAX_REMEMBERED = 256;
const BOUNDS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'];

/** Undefined for a type whose values mean more than their text: ids, references and names. */
export function passesOf(type: SimpleType): Passes | undefined {
  const parts = (own: SimpleType): SimpleType[] =>
    own.item ? parts(own.item) : (own.members?.flatMap(parts) ?? [own]);
  if (parts(type).some(({ builtIns }) => builtIns.some((name) => /^(ID|IDREF|QName|NOTATION)$/.test(name))))
    return undefined;
  const facets = lineage(type).flatMap((own) => [...own.facets]);
  const isValid: Passes = (text, from, to) => !isFault(checkText(type, text.slice(from, to), NO_NAMES));
  const has = (builtIn: string): boolean => type.builtIns.includes(builtIn);
  if (facets.some(([name]) => name === 'enumeration')) return remembering(isValid);
  if (has('string') && type.whiteSpace === 'preserve' && primitiveOf(type).scalar === scalars.string) {
    const checks = checksOf(type);
    if (checks.length === 0) return () => true;
    return (whole, from, to) => {
      const text = whole.slice(from, to);
      const value = { type, text, data: text };
      for (let at = 0; at < checks.length; at++) if (checks[at](value) !== undefined) return false;
      return true;
    };
  }
  if (has('integer') && facets.every(([name]) => BOUNDS.includes(name))) {
    // The valid integers have no gaps, so all between two valid ones are valid.
    let [least, most] = [Infinity, -Infinity];
    return (text, from, to) => {
      const value = scalars.int.parse(text, from, to) ?? Number.NaN;
      if (value >= least && value <= most) return true;
      if (Number.isNaN(value) || !isValid(text, from, to)) return false;
      [least, most] = [Math.min(least, value), Math.max(most, value)];
      return true;
    };
  }
  if (facets.length > 0) return isValid;
  if (has('boolean')) return (text, from, to) => scalars.boolean.parse(text, from, to) !== undefined;
  if (has('double') || has('float'))
    return (text, from, to) => isDigit(text.charCodeAt(to - 1)) && scalars.number.parse(text, from, to) !== undefined;
  const scalar = has('dateTime') ? scalars.isoDateTime : has('date') ? scalars.isoDate : undefined;
  return scalar
    ? (text, from, to) => text.charCodeAt(from) > 0x30 && scalar.parse(text, from, to) !== undefined
    : isValid;
}

function remembering(isValid: Passes): Passes {
  const known = new Set<string>();
  return (whole, from, to) => {
    const text = whole.slice(from, to);
    if (known.has(text)) return true;
    if (!isValid(whole, from, to)) return false;
    // A piece of a longer string would keep all of that alive.
    if (known.size < MAX_REMEMBERED && text.length < 100) known.add([...text].join(''));
    return true;
  };
}
