// A number or a boolean does not keep its spelling, so writing looks for one that the patterns of its type allow.
import type { SimpleType, ValueConstraint } from '../components/components';
import { checkText, isFault, keyOf, type NameResolver } from './datatype';

const LOSE_SPELLING = ['integer', 'float', 'double', 'boolean', 'hexBinary'];
const NO_NAMES = { resolve: () => undefined };

export function mayNeedRespelling(type: SimpleType): boolean {
  if (!type.builtIns.includes('decimal') && !type.builtIns.includes('boolean')) return false;
  return type.facets.has('pattern') || (type.base?.kind === 'simple' && mayNeedRespelling(type.base));
}

export function respell(type: SimpleType | undefined, usual: string): string {
  if (type && mayNeedRespelling(type))
    for (const text of spellings(usual)) if (!isFault(checkText(type, text, NO_NAMES))) return text;
  return usual;
}

/** Some validators compare a fixed value by its text, so one that has lost its spelling gets the schema's. */
export function asFixed(
  type: SimpleType | undefined,
  usual: string,
  constraint: ValueConstraint | undefined,
  names: NameResolver,
): string | undefined {
  if (!type || !constraint?.isFixed) return undefined;
  if (!type.item && !type.members && !type.builtIns.some((name) => LOSE_SPELLING.includes(name))) return undefined;
  const [own, fixed] = [usual, constraint.text].map((text) => checkText(type, text, names));
  return !isFault(own) && !isFault(fixed) && keyOf(own) === keyOf(fixed) ? constraint.text : undefined;
}

function* spellings(usual: string): Generator<string> {
  yield usual;
  if (usual === 'true' || usual === 'false') yield usual === 'true' ? '1' : '0';
  const [, minus, digits] = /^(-?)(\d.*)$/.exec(usual) ?? [];
  for (const sign of digits === undefined ? [] : minus ? ['-'] : /[1-9]/.test(digits) ? ['', '+'] : ['', '+', '-']) {
    if (digits.startsWith('0.')) yield sign + digits.slice(1);
    if (!digits.includes('.')) yield `${sign}${digits}.`;
    for (let zeros = 0; zeros <= 40; zeros++) yield sign + '0'.repeat(zeros) + digits;
  }
}
