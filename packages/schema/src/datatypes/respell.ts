// A number or a boolean does not keep its spelling, so writing looks for one that the patterns of its type allow.
import type { SimpleType } from '../components/components';
import { checkText, isFault } from './datatype';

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
