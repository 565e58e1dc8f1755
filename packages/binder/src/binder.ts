import { type Input, type Model, objectOf, Run, refuse, type Shape } from '@treebind/core';
import { documentText, type RootOptions, rootOf, type XmlReadOptions, type XmlWriteOptions } from '@treebind/xml';
import { keepingIds } from './attachments';
import { Merger } from './edit/merge';
import { Style } from './edit/style';
import { Encoding } from './encoding';
import { atIndex, unmended } from './issues';
import { pairItems, reachableObjects } from './match/changes';
import { Digests } from './match/digests';
import { Origins } from './match/origins';
import { inOrder } from './match/pairs';
import { type Selection, select } from './select';
import { childrenOf, type Element, groupBy } from './trees/nodes';
import { createElement, parseTree, type Tree } from './trees/parse';
import { readPart } from './trees/read';
import { writePart } from './trees/write';

export interface BinderOptions extends XmlReadOptions, Pick<XmlWriteOptions, 'namespaces' | 'invalidCharacters'> {
  /** The local names from the root to the part to bind, such as `Envelope/Body/order`. The root by default. */
  readonly select?: string;
}

/** A document, the values of its selected parts, and what those wrote when they were read. None of it changes on writing. */
export class Binder {
  readonly values: readonly unknown[];
  private readonly model: Model;
  private readonly shape: Shape | undefined;
  private readonly options: BinderOptions;
  private readonly encoding: Encoding;
  private readonly tree: Tree;
  private readonly style: Style;
  private readonly selection: Selection;
  private readonly olds: readonly Element[];
  private readonly origins: Origins;
  private readonly digests = new Digests();
  private readonly isList: boolean;
  private readonly lasting: ReadonlySet<object>;

  constructor(model: Model, input: Input, shape: Shape | undefined, options: BinderOptions, all: boolean) {
    if (all && options.into) refuse('usage', 'bindAll makes an object for each match, so it cannot read into one');
    const hasParser = options.parser !== undefined;
    // Bad input gets the messages that it gets from `unmarshal`.
    unmended(hasParser, () =>
      documentText(input, new Run(undefined, { encoding: options.encoding, limits: options.limits })),
    );
    this.isList = all;
    const attachments = options.attachments && keepingIds(options.attachments);
    this.model = model;
    this.shape = shape;
    this.options = { ...options, attachments: attachments?.writing };
    this.encoding = new Encoding(input, options);
    this.tree = unmended(hasParser, () => parseTree(this.encoding.text, options.limits));
    this.style = new Style(this.tree, (character) => this.encoding.canEncode(character), options.limits);
    this.selection = select(this.tree, options.select, all);
    this.origins = new Origins(options.duplicates === 'first');
    const { parts } = this.selection;
    const reading = { ...options, attachments: attachments?.reading };
    this.values = parts.map((part, at) =>
      atIndex(all ? at : undefined, { ...reading, ...this.readAs(part) }, (own) =>
        readPart(model, this.tree, part, shape, own),
      ),
    );
    this.lasting = reachableObjects(this.values);
    const quiet = { ...reading, listener: undefined, onIssue: () => true };
    this.olds = parts.map((part, at) => {
      const old = writePart(model, this.values[at], shape, { ...quiet, ...this.writeAs(part) });
      old.note.isItem = all;
      withinStack(() => {
        this.digests.add(part);
        this.digests.add(old);
        this.origins.add(part, old);
      });
      return old;
    });
  }

  write(values: readonly unknown[]): string {
    return this.encoding.mark + this.merged(values);
  }

  writeBytes(values: readonly unknown[]): Uint8Array {
    return this.encoding.encode(this.merged(values));
  }

  /** A part takes its name from the document, and so its namespace if its class has none, as a property's value would. */
  private readAs({ name, namespace }: Pick<Element, 'name' | 'namespace'>): RootOptions {
    const { shape, options } = this;
    if (!shape || options.select === undefined || objectOf(shape)?.schemaType) return {};
    const own = rootOf(shape, options);
    const isRenamed = own.stated !== undefined && shape.kind !== 'family';
    return {
      root: options.root ?? (isRenamed ? name : undefined),
      namespace: options.namespace ?? (own.namespace || namespace),
    };
  }

  private writeAs(part: Pick<Element, 'name' | 'namespace'>): RootOptions {
    const { shape, options } = this;
    const read = this.readAs(part);
    if (!shape || (shape.kind === 'choice' && options.root === undefined)) return read;
    return { ...read, root: part.name, ...(objectOf(shape)?.schemaType && { namespace: part.namespace }) };
  }

  private merged(values: readonly unknown[]): string {
    const { model, shape, options, olds } = this;
    const { parts, name = '' } = this.selection;
    const news = Array.from(values, (value, at) => {
      const own = this.origins.byOwner.get(value as object);
      const like = (own && this.origins.sources.get(own)) ?? parts[0] ?? { name, namespace: this.namespaceOfFirst() };
      const root = this.writeAs({ name: parts[0]?.name ?? name, namespace: like.namespace });
      const now = atIndex(this.isList ? at : undefined, { ...options, ...root }, (given) =>
        writePart(model, value, shape, given),
      );
      now.note.isItem = olds[0]?.note.isItem ?? true;
      return now;
    });
    return withinStack(() => this.mergeDocument(news));
  }

  private mergeDocument(news: readonly Element[]): string {
    const { tree, olds } = this;
    const { parts, parents } = this.selection;
    const digests = new Digests(this.digests);
    const present = new Set<object>();
    for (const now of news) {
      digests.add(now);
      addOwners(now, present);
    }
    const merger = new Merger(tree, this.origins, { lasting: this.lasting, present }, this.style);
    const { document } = tree;
    if (parents[0] !== document) return document.startTag + this.mergeParts(merger, news) + document.endTag;
    if (news.length !== 1) refuse('root', `a document has one root element, but there are ${news.length} values`);
    const root = merger.merge({ source: parts[0], old: olds[0], now: news[0] }, document.scope);
    return document.startTag + root + document.endTag;
  }

  private namespaceOfFirst(): string {
    return (this.shape && rootOf(this.shape, this.options).namespace) || this.selection.parents[0].namespace;
  }

  /** Puts the old and the new parts into outlines of the elements around them, and merges those like any others. */
  private mergeParts(merger: Merger, news: readonly Element[]): string {
    const { olds, origins } = this;
    const { parts, parents } = this.selection;
    const pairs =
      news[0]?.note.isItem === false ? new Map([[news[0], olds[0]]]) : pairItems(olds, news, merger.identities);
    const places = new Map(olds.map((old, at) => [old, at]));
    const placeOf = (now: Element): number | undefined => places.get(pairs.get(now) as Element);
    const staying = inOrder(news, placeOf);
    const parentOf = (now: Element | undefined): Element | undefined =>
      now && staying.has(now) ? parts[placeOf(now) as number].parent : undefined;
    // A value that is new or has moved joins the one before it.
    let parent = parentOf(news.find((now) => staying.has(now))) ?? parts[0]?.parent ?? parents[0];
    const newsIn = groupBy(news, (now) => (parent = parentOf(now) ?? parent));
    const oldsIn = groupBy(olds, (old) => origins.sources.get(old)?.parent);
    const around = new Set<Element>();
    for (const holder of parents) for (let up: Element | undefined = holder; up; up = up.parent) around.add(up);
    const outline = (source: Element): [Element, Element] => {
      const inner = childrenOf(source)
        .filter((child) => around.has(child))
        .map(outline);
      const [old, now] = [oldsIn, newsIn].map((held, side) =>
        createElement({ scope: source.scope, children: held.get(source) ?? inner.map((pair) => pair[side]) }),
      );
      const own = new Set(old.children);
      const settled = (newsIn.get(source) ?? []).flatMap((part) => {
        const paired = pairs.get(part);
        return paired && own.has(paired) ? [[part, paired] as const] : [];
      });
      now.state = -1;
      merger.outline(source, old, now, new Map([...settled, ...inner.map(([was, is]) => [is, was] as const)]));
      return [old, now];
    };
    const [source] = this.tree.elements;
    const [old, now] = outline(source);
    return merger.merge({ source, old, now }, this.tree.document.scope);
  }
}

/** Trees are walked by recursion, and running out of stack is a `limit` issue. */
function withinStack<T>(work: () => T): T {
  return new Run('xml', {}).complete(work);
}

function addOwners(element: Element, owners: Set<object>): void {
  if (element.note.owner) owners.add(element.note.owner);
  for (const child of childrenOf(element)) addOwners(child, owners);
}
