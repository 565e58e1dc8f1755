// Adds and removes child elements together with their white space and their comments.
import { isBlank } from '@treebind/xml';
import type { Element, Node } from '../trees/nodes';
import { type Piece, pieceOf } from './pieces';

function isSpace(node: Node | undefined): boolean {
  return node?.kind === 'text' && isBlank(node.value);
}

function breaksIn(node: Node | undefined): number {
  return node?.kind === 'text' && isSpace(node) ? node.value.split('\n').length - 1 : 0;
}

function isComment(node: Node | undefined): boolean {
  return node?.kind === 'markup' && node.name === '#comment';
}

/** The children of an element, with the places of its elements. */
export class Siblings {
  readonly nodes: readonly Node[];
  private readonly places = new Map<Node, number>();

  constructor({ children }: Element) {
    this.nodes = children;
    for (const [index, child] of children.entries()) this.places.set(child, index);
  }

  placeOf(node: Node): number {
    return this.places.get(node) as number;
  }

  /** An element with the comments right above it, and those that end its line. */
  blockOf(element: Node): [first: number, last: number] {
    const { nodes } = this;
    const place = this.placeOf(element);
    let first = place;
    for (;;) {
      const at = first - (isSpace(nodes[first - 1]) ? 2 : 1);
      if (!isComment(nodes[at]) || breaksIn(nodes[at + 1]) > 1) break;
      if (breaksIn(nodes[at + 1]) === 1 && !this.startsLine(at)) break;
      first = at;
    }
    let last = place;
    while (isComment(nodes[last + 1]) || (isSpace(nodes[last + 1]) && !breaksIn(nodes[last + 1]))) last++;
    return [first, breaksIn(nodes[last + 1]) > 0 ? last : place];
  }

  /** The comments of an element, as the text before it and the text after it. */
  commentsOf(element: Node): [string, string] {
    const [[first, last], place] = [this.blockOf(element), this.placeOf(element)];
    const textOf = (from: number, to: number): string =>
      this.nodes
        .slice(from, to)
        .map(({ raw }) => raw)
        .join('');
    return [textOf(first, place), textOf(place + 1, last + 1)];
  }

  /** The white space that sets an element off from what is before it. */
  spaceBefore(element: Node, keepsBlankLines: boolean): string {
    const node = this.nodes[this.blockOf(element)[0] - 1];
    if (!isSpace(node) || node.kind !== 'text') return '';
    const space = isBlank(node.raw) ? node.raw : node.value;
    const at = keepsBlankLines ? space.search(/[\r\n]/) : Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'));
    return space.slice(Math.max(space[at] === '\n' && space[at - 1] === '\r' ? at - 1 : at, 0));
  }

  private startsLine(place: number): boolean {
    let at = place - 1;
    while (isComment(this.nodes[at]) || (isSpace(this.nodes[at]) && !breaksIn(this.nodes[at]))) at--;
    return breaksIn(this.nodes[at]) > 0;
  }
}

/** Edits of a list of children, all by their old places. */
export class Lines {
  private readonly nodes: readonly Node[];
  private readonly pieces: (Piece | undefined)[];
  private readonly inserted = new Map<number, string>();

  constructor(nodes: readonly Node[]) {
    this.nodes = nodes;
    this.pieces = nodes.map(pieceOf);
  }

  replace(place: number, raw: string): void {
    this.pieces[place] = { raw, node: this.nodes[place] };
  }

  remove(first: number, last: number): void {
    this.pieces.fill(undefined, first, last + 1);
  }

  /** Puts text before a place, after all that was put there earlier. */
  insert(place: number, raw: string): void {
    this.inserted.set(place, (this.inserted.get(place) ?? '') + raw);
  }

  /** Unless white space is data, only one of the two stretches around something that has gone is left. */
  finish(keepsSpace: boolean): Piece[] {
    const result: Piece[] = [];
    let hasGap = false;
    for (let at = 0; at <= this.nodes.length; at++) {
      const [raw, piece] = [this.inserted.get(at), this.pieces[at]];
      if (raw !== undefined) {
        if (hasGap && !keepsSpace && isSpace(result.at(-1)?.node) && /^\s/.test(raw)) result.pop();
        result.push({ raw });
        hasGap = false;
      }
      const before = result.at(-1)?.node;
      if (piece && hasGap && !keepsSpace && isSpace(before) && isSpace(piece.node)) {
        const isLast = at === this.nodes.length - 1;
        if (isLast || (result.length > 1 && breaksIn(piece.node) >= breaksIn(before)))
          result[result.length - 1] = piece;
      } else if (piece) result.push(piece);
      hasGap = !piece;
    }
    return result;
  }
}
