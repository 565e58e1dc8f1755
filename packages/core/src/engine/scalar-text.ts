import { expectedFound, overLimit } from '../issues/messages';
import type { Run } from '../run/run';
import type { Scalar } from '../scalars/scalar';

/** Refuses a big integer that is too long to convert quickly. */
export function checkDigits(count: number, run: Run, offset: number): void {
  if (count > run.maxDigits + 1)
    run.fail('limit', overLimit('the length of a number', 'digits', run.maxDigits), offset);
}

/** Why a text is no value of a scalar, with the remedy where one is known. `found` shows the text. */
export function scalarMismatch(scalar: Scalar, text: string, found: string): string {
  let hint = '';
  if (scalar.token === 'number' && /^[-+]?\d[\d. ]*,[\d.]+$/.test(text.slice(0, 100)))
    hint = '; a decimal comma or grouped digits take an adapter, such as numberPattern from treebind/formats';
  else if (scalar.name === 'int' && /^[-+]?\d{16,}$/.test(text))
    hint = ', which a double cannot hold exactly; use t.bigint';
  return expectedFound(scalar.expected, found) + hint;
}
