// Gives an element that has moved to another depth the indentation of its new place.
import { isBlank } from '@treebind/xml';
import { childrenOf, type Element, groupBy } from '../trees/nodes';

type Shift = (space: string) => string;

const TOKEN = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<(?:[^"'>]|"[^"]*"|'[^']*')*>|[^<]+/g;

export function indenter(from: string | undefined, to: string | undefined): Shift | undefined {
  if (from === undefined || to === undefined || from === to) return undefined;
  return (space) =>
    space.replace(/([\r\n])([ \t]*)$/, (all, end: string, indent: string) =>
      indent.startsWith(from) ? end + to + indent.slice(from.length) : all,
    );
}

/** Shifts white space only in the elements of which the mapping says that it means nothing there. */
export function reindent(text: string, written: Element, shift: Shift): string {
  // For each open element, the written ones that it may stand for.
  const open: { readonly isLayout: boolean; readonly inner: Map<string, Element[]> }[] = [];
  const known = new Map<readonly Element[], (typeof open)[number]>();
  return text.replace(TOKEN, (token) => {
    const top = open.at(-1);
    if (token[0] !== '<') return top?.isLayout && isBlank(token) ? shift(token) : token;
    if (token[1] === '/') open.pop();
    else if (!/^<[!?]|\/>$/.test(token)) {
      const name = token.slice(1, token.search(/[\s>]/)).replace(/^.*:/, '');
      const elements = top ? (top.inner.get(name) ?? []) : [written];
      const entry = known.get(elements) ?? {
        isLayout: elements.length > 0 && elements.every(({ note }) => !note.keepsSpace && !note.text),
        inner: groupBy(elements.flatMap(childrenOf), (child) => child.name),
      };
      known.set(elements, entry);
      open.push(entry);
    }
    return token;
  });
}
