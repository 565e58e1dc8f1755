// Carries the changes among the children of one element over to the source.
import { expandedName, isBlank } from '@treebind/xml';
import { pairChildren } from '../match/changes';
import { Candidates } from '../match/origins';
import { inOrder } from '../match/pairs';
import { childrenOf, type Element, groupBy, isText, meaningOf, type Scope } from '../trees/nodes';
import { createElement } from '../trees/parse';
import type { Versions } from './attributes';
import { Lines, type Siblings } from './lines';
import type { Merger } from './merge';
import type { Piece } from './pieces';
import type { Place } from './spell';
import { unitOf } from './style';
import { editText, HOLE, textOfPieces } from './text';

/** Elements whose order among each other means something. */
function seriesOf(element: Element): string {
  const { isItem, isPlaced, role } = element.note;
  return isItem && !isPlaced ? role : expandedName(element);
}

/** What an element would be if its value wrote nothing into it. */
function emptied(element: Element): Element {
  const { where } = element.note;
  const attributes = element.attributes.filter((attribute) => where && expandedName(attribute) === expandedName(where));
  return createElement({ ...element, attributes, children: [], note: { ...element.note, owner: undefined } });
}

export class ChildrenEdit {
  private readonly merger: Merger;
  private readonly versions: Versions;
  private readonly scope: Scope;
  private readonly siblings: Siblings;
  private readonly lines: Lines;
  private readonly olds: readonly Element[];
  private readonly news: readonly Element[];
  private readonly pairs: Map<Element, Element>;
  /** The children that stay where they are, with their elements in the source. */
  private readonly staying = new Map<Element, Element>();
  private readonly keepsSpace: boolean;
  /** The role of the text, and of the elements that stand in it. */
  private readonly flow: string | undefined;

  private candidates: Candidates | undefined;
  private readonly adopted = new Set<Element>();

  constructor(merger: Merger, versions: Versions, scope: Scope) {
    const { source, old, now } = versions;
    this.merger = merger;
    this.versions = versions;
    this.scope = scope;
    this.siblings = merger.siblingsIn(source);
    this.lines = new Lines(source.children);
    this.olds = childrenOf(old);
    this.news = childrenOf(now);
    this.pairs = merger.settled.get(now) ?? pairChildren(this.olds, this.news, merger.identities);
    this.keepsSpace = Boolean(old.note.keepsSpace || now.note.keepsSpace);
    this.flow = (now.note.text ?? old.note.text)?.role;
  }

  /** `spellText` gives a text the prefixes of this place. */
  apply(spellText: (text: string) => string): readonly Piece[] {
    const { olds, news, pairs, merger } = this;
    const places = new Map(olds.map((old, index) => [old, merger.sourceOf(old) && index]));
    const kept = inOrder(news, (child) => places.get(pairs.get(child) as Element));
    for (const child of kept) this.keep(child, pairs.get(child) as Element);
    const keptOlds = new Set(Array.from(kept, (child) => pairs.get(child)));
    const paired = new Set(pairs.values());
    for (const old of olds) if (!keptOlds.has(old)) this.remove(old, paired.has(old));
    this.insert(this.missing().filter((child) => !this.flows(child) && !this.adopt(child)));
    const pieces = this.lines.finish(this.keepsSpace);
    return this.flow === undefined && !merger.isStandIn(this.versions.old) ? pieces : this.editFlow(pieces, spellText);
  }

  private flows({ note }: Element): boolean {
    return note.role === this.flow && !note.isWrapper;
  }

  private placeAt(neighbour: Element): Place {
    const unit = unitOf(neighbour) ?? this.merger.style.unit;
    const indent = this.keepsSpace ? undefined : neighbour.indent;
    return { scope: this.scope, prefix: neighbour.prefix, indent, unit };
  }

  private keep(child: Element, old: Element): void {
    const source = this.merger.sourceOf(old) as Element;
    this.staying.set(child, source);
    this.lines.replace(this.siblings.placeOf(source), this.merger.spell(child, old, this.placeAt(source)));
  }

  private remove(old: Element, hasMoved: boolean): void {
    const { merger, siblings, lines } = this;
    const source = merger.sourceOf(old);
    if (!source) return;
    if (!hasMoved && old.note.isWrapper && this.holdsMore(source, old)) {
      lines.replace(siblings.placeOf(source), merger.merge({ source, old, now: emptied(old) }, this.scope));
      return;
    }
    if (old.note.isPlaced && !old.note.isItem && this.unused().namesakes(old).length > 0)
      merger.refuse(source, 'cannot go, since an unmapped element of its name would take its position');
    for (const gone of [source, ...(merger.origins.repeats.get(old) ?? [])]) {
      const place = siblings.placeOf(gone);
      lines.remove(...(old.note.isItem && !this.keepsSpace ? siblings.blockOf(gone) : ([place, place] as const)));
    }
  }

  /** Whether a step of a path has unmapped content, which outlives the values in it. The wrapper of a list goes with the list. */
  private holdsMore(source: Element, old: Element): boolean {
    const olds = childrenOf(old);
    if (olds.some(({ note }) => note.isItem) || old.children.length + old.attributes.length === 0) return false;
    return (
      source.attributes.length > old.attributes.length ||
      childrenOf(source).length > olds.length ||
      olds.some((inner) => {
        const found = inner.note.isWrapper && this.merger.sourceOf(inner);
        return found && this.holdsMore(found, inner);
      })
    );
  }

  /** The children to be added. What the source never had, such as an initial value, is left out until it changes. */
  private missing(): Element[] {
    const [olds, news] = [groupBy(this.olds, seriesOf), groupBy(this.news, seriesOf)];
    const unchanged = new Set<string>();
    for (const [series, group] of news) {
      const old = olds.get(series) ?? [];
      if (old.length === group.length && group.every(({ content }, at) => content === old[at].content))
        unchanged.add(series);
    }
    return this.news.filter((child) => {
      const old = this.pairs.get(child);
      return !this.staying.has(child) && !(old && !this.merger.sourceOf(old) && unchanged.has(seriesOf(child)));
    });
  }

  private unused(): Candidates {
    if (this.candidates) return this.candidates;
    const { source } = this.versions;
    const used = new Set(this.olds.map((old) => this.merger.sourceOf(old)));
    this.candidates = new Candidates(
      source,
      childrenOf(source).filter((child) => !used.has(child)),
    );
    return this.candidates;
  }

  /** Fills an element that the source has but that gave no value, such as a nil one or an empty wrapper. */
  private adopt(child: Element): boolean {
    const { isItem, isPlaced, isWrapper } = child.note;
    if (isItem) return false;
    const found = isWrapper || isPlaced ? this.unused().namesakes(child) : this.unused().readFor(child);
    const source = found.find((candidate) => !this.adopted.has(candidate));
    if (!source || (source.name !== child.name && found.length > 1)) return false;
    this.adopted.add(source);
    this.staying.set(child, source);
    this.lines.replace(this.siblings.placeOf(source), this.merger.fill(source, emptied(child), child, this.scope));
    return true;
  }

  /** A child goes next to the rest of its list, or else next to its neighbours in the mapping. */
  private insert(children: readonly Element[]): void {
    if (children.length === 0) return;
    const { siblings, lines, staying } = this;
    const added = new Set(children);
    const stayers = this.news.filter((child) => staying.has(child));
    const series = groupBy(stayers, seriesOf);
    const lastOfSeries = new Map<string, Element>();
    let previous: Element | undefined;
    const homeless: Element[] = [];
    for (const child of this.news) {
      const key = seriesOf(child);
      if (staying.has(child)) lastOfSeries.set(key, (previous = child));
      if (!added.has(child)) continue;
      const own = series.get(key);
      const after = own ? lastOfSeries.get(key) : previous;
      const neighbour = staying.get(after ?? own?.[0] ?? stayers[0]);
      if (!neighbour) {
        homeless.push(child);
        continue;
      }
      const model = own && own.length > 1 ? staying.get(after && after !== own[0] ? after : own[1]) : undefined;
      const isLined = model?.indent !== undefined && neighbour.indent !== undefined;
      const space = this.keepsSpace ? '' : siblings.spaceBefore(isLined ? model : neighbour, isLined);
      const text = this.spellBlock(child, this.placeAt(neighbour), /[\r\n]/.test(space));
      const [first, last] = siblings.blockOf(neighbour);
      if (after) lines.insert(last + 1, space + text);
      else lines.insert(first, text + space);
    }
    if (homeless.length > 0) this.insertAlone(homeless);
  }

  /** Adds children where none stays: in the place of those that went, or else at the end. */
  private insertAlone(children: readonly Element[]): void {
    const { siblings, lines, merger } = this;
    const { source } = this.versions;
    const { lineEnd, unit } = merger.style;
    const gone = this.olds.map((old) => merger.sourceOf(old)).findLast(Boolean);
    const last = source.children.findLast((child) => !isText(child) || !isBlank(child.value));
    const neighbour = gone ?? childrenOf(source).findLast(({ kind }) => kind === 'element');
    let place: Place = { scope: this.scope, prefix: source.prefix, indent: undefined, unit };
    let [space, closing] = ['', ''];
    if (neighbour && !this.keepsSpace)
      [place, space] = [this.placeAt(neighbour), siblings.spaceBefore(neighbour, false)];
    else if (!this.keepsSpace && source.indent !== undefined && unit !== undefined) {
      place = { ...place, indent: source.indent + ((source.parent?.parent && unitOf(source)) ?? unit) };
      space = lineEnd + place.indent;
      if (!/[\r\n][ \t]*$/.test(source.children.at(-1)?.raw ?? '')) closing = lineEnd + source.indent;
    }
    const at = gone ? siblings.blockOf(gone)[1] + 1 : last ? siblings.placeOf(last) + 1 : 0;
    for (const child of children) lines.insert(at, space + this.spellBlock(child, place, /[\r\n]/.test(space)));
    if (closing) {
      lines.remove(at, source.children.length);
      lines.insert(at, closing);
    }
  }

  private spellBlock(child: Element, place: Place, hasOwnLine: boolean): string {
    const old = this.pairs.get(child);
    return this.keepsSpace
      ? this.merger.spell(child, old, place)
      : this.merger.spellWithComments(child, old, place, hasOwnLine);
  }

  /** Edits the text stretch by stretch, between the elements of mixed content that stay. */
  private editFlow(pieces: readonly Piece[], spellText: (text: string) => string): Piece[] {
    const { source, old, now } = this.versions;
    const anchors = this.news.filter((child) => this.flows(child) && this.staying.has(child));
    const olds = stretches(old.children, new Set(anchors.map((child) => this.pairs.get(child))), (node) => node);
    const news = stretches(now.children, new Set(anchors), (node) => node);
    const borders = new Set(anchors.map((child) => this.staying.get(child)));
    const ends = pieces.filter(({ node }) => borders.has(node as Element));
    const place: Place = { scope: this.scope, prefix: source.prefix, indent: undefined, unit: undefined };
    const kind = now.children.some((child) => child.kind === 'cdata') ? 'cdata' : 'text';
    const textOf = (nodes: Element['children']): string =>
      nodes.map((node) => (isText(node) ? node.value : this.flows(node) ? HOLE : '')).join('');
    return stretches(pieces, borders, ({ node }) => node).flatMap((stretch, at) => {
      const [before, wanted] = [textOf(olds[at]), textOf(news[at])];
      const added = news[at].filter((node): node is Element => !isText(node) && this.flows(node));
      const isSame =
        old.content === now.content ||
        (meaningOf(before, old.note.text) === meaningOf(wanted, now.note.text) && !this.merger.isStandIn(old));
      const end = ends.slice(at, at + 1);
      if (isSame && added.length === 0) return stretch.concat(end);
      if (wanted === '' && before === '' && this.news.length > 0) return stretch.concat(end);
      const fillings = added.map((child) => this.merger.spell(child, this.pairs.get(child), place));
      const isPadded = !old.note.isContested && !now.note.isContested;
      const text = isPadded ? padded(spellText(wanted), before, textOfPieces(stretch)) : spellText(wanted);
      return editText(stretch, text, fillings, kind, this.merger.style).concat(end);
    });
  }
}

function stretches<T>(items: readonly T[], borders: ReadonlySet<unknown>, nodeOf: (item: T) => unknown): T[][] {
  const result: T[][] = [[]];
  for (const item of items) {
    if (borders.has(nodeOf(item))) result.push([]);
    else result[result.length - 1].push(item);
  }
  return result;
}

/** White space around a text that did not come back in its value is layout, and stays. */
function padded(wanted: string, old: string, source: string): string {
  if (isBlank(old) || isBlank(source) || old.includes(HOLE) || old.trim() !== old || wanted === '') return wanted;
  const start = source.search(/[^ \t\n]/);
  let end = source.length;
  while (isBlank(source[end - 1])) end--;
  return source.slice(0, start) + wanted + source.slice(end);
}
