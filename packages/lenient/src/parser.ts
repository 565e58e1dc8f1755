import { BindingError, Run } from '@treebind/core';
import { type XmlParser, XmlScanner } from '@treebind/xml';
import { mendProlog } from './prolog';
import { Repairs } from './repairs';
import { mendRoot } from './tree';

/**
 * Reads feeds that are not well-formed: with space before the declaration, a bare `&`, HTML's entities, undeclared
 * prefixes or control characters. `onIssue` is told of each repair.
 * @example unmarshal(bytes, Feed, { parser: lenientParser });
 */
export const lenientParser: XmlParser = {
  kind: 'parser',
  mend(original, run) {
    if (isWellFormed(original, run)) return original;
    const repairs = new Repairs(original, run);
    const text = repairs.characters(original);
    run.source = text;
    const { prolog, end, dtd } = mendProlog(text, run, repairs);
    return prolog + mendRoot(text, end, dtd, run, repairs);
  },
};

function isWellFormed(text: string, { options: { limits } }: Run): boolean {
  try {
    XmlScanner.open(text, new Run('xml', { limits })).finish();
    return true;
  } catch (error) {
    if (error instanceof BindingError && error.issues[0].code === 'syntax') return false;
    throw error;
  }
}
