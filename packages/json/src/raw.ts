import { BindingError, Run } from '@treebind/core';
import { JsonScanner } from './read/scanner';

/** Why a text is not one JSON value under the limits of a call, if it is not. */
export function syntaxFault(text: string, { options: { limits, duplicates } }: Run): string | undefined {
  const run = new Run('json', { limits, duplicates });
  const scanner = new JsonScanner(text, run);
  try {
    run.complete(() => scanner.skip());
    scanner.finish();
    return undefined;
  } catch (error) {
    if (error instanceof BindingError) return error.issues[0].message;
    throw error;
  }
}
