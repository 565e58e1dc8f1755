import type { Node } from '../trees/nodes';

/** A part of an element's new content. */
export interface Piece {
  readonly raw: string;
  /** The node of the source whose place it has. */
  readonly node?: Node;
  /** Whether it is character data outside of a section. */
  readonly isText?: boolean;
}

export function pieceOf(node: Node): Piece {
  return { raw: node.raw, node, isText: node.kind === 'text' };
}

/** Joins pieces. An entity stays a reference if all that it stands for is still together and unchanged. */
export function joinPieces(pieces: readonly Piece[]): string {
  let joined = '';
  let text = '';
  for (let at = 0; at < pieces.length; at++) {
    let { raw, node, isText } = pieces[at];
    const expansion = node?.expansion;
    if (expansion && pieces[at - 1]?.node?.expansion !== expansion) {
      let count = 0;
      for (let next = pieces[at]; next?.node?.expansion === expansion && next.raw === next.node.raw; )
        next = pieces[at + ++count];
      if (count === expansion.size) [raw, isText, at] = [expansion.raw, true, at + count - 1];
    }
    if (isText) text += raw;
    else [joined, text] = [joined + withoutSectionEnd(text) + raw, ''];
  }
  return joined + withoutSectionEnd(text);
}

/** Texts that were apart may spell it together. */
function withoutSectionEnd(text: string): string {
  return text.replaceAll(']]>', ']]&gt;');
}
