// Which node of a document each node of the patched one stands for.
import { isPlainObject } from '@treebind/core';
import { cloneData, fingerprint, memberOf, sameData } from './data';
import { type Document, fieldsIn, idIn } from './document';

export class Origins {
  /** The patched data. */
  readonly data: unknown;
  /** The nodes that the patch has kept, wherever it has moved them. */
  readonly kept = new Map<unknown, object>();
  /** The nodes that it has put in the place of one for the same object. */
  private readonly heirs = new Map<unknown, object>();
  private readonly taken = new Set<unknown>();
  private readonly document: Document;

  constructor(document: Document, edit: (data: unknown) => unknown) {
    this.document = document;
    this.data = edit(cloneData(document.data, (copy, source) => this.kept.set(copy, source)));
    this.survey(this.data);
    this.trace(this.data, document.data);
  }

  of(node: unknown): object | undefined {
    return this.kept.get(node) ?? this.heirs.get(node);
  }

  private survey(node: unknown): void {
    if (this.kept.has(node)) this.taken.add(this.kept.get(node));
    if (Array.isArray(node) || isPlainObject(node)) for (const inner of Object.values(node)) this.survey(inner);
  }

  /** Replacing an object as a whole must be no way to reset what a patch cannot reach in it. */
  private trace(node: unknown, former: unknown): void {
    if (Array.isArray(node)) {
      const formerOf = this.finder(Array.isArray(former) ? former : []);
      for (const [index, item] of node.entries())
        this.trace(item, this.kept.has(item) ? undefined : formerOf(item, index));
    } else if (isPlainObject(node)) {
      if (!this.kept.has(node) && this.succeeds(node, former)) {
        this.heirs.set(node, former as object);
        this.taken.add(former);
      }
      const origin = this.of(node);
      this.dropStrangers(node, origin);
      for (const [key, inner] of Object.entries(node)) this.trace(inner, memberOf(origin, key));
    }
  }

  private succeeds(node: object, former: unknown): boolean {
    if (!isPlainObject(former) || this.taken.has(former)) return false;
    const shape = this.document.shapeOf(former);
    return !shape || former === this.document.data || idIn(node, shape) === idIn(former, shape);
  }

  /** Finds an item again by its id, or else by all of its content. */
  private finder(items: readonly unknown[]): (item: unknown, index: number) => unknown {
    const free = items.filter((item) => isPlainObject(item) && !this.taken.has(item));
    const shape = free.map((item) => this.document.shapeOf(item)).find((own) => own?.idSpace);
    const keyOf = (item: unknown): string => (shape && idIn(item, shape)) ?? fingerprint(item);
    const byKey = new Map<string, unknown[]>();
    for (const item of free.reverse())
      (byKey.get(keyOf(item)) ?? byKey.set(keyOf(item), []).get(keyOf(item)))?.push(item);
    return (item, index) => (Array.isArray(item) ? items[index] : byKey.size > 0 && byKey.get(keyOf(item))?.pop());
  }

  /** An instance may have written more than its declared class reads. It keeps that, as long as the patch leaves it alone. */
  private dropStrangers(node: Record<string, unknown>, origin: object | undefined): void {
    const shape = this.document.shapeOf(origin);
    const fields = shape ? fieldsIn(shape) : [];
    if (!shape || fields.some(({ rest }) => rest)) return;
    for (const key of Object.keys(node)) {
      const isKnown = fields.some(({ name, writes }) => writes && name === key);
      if (!isKnown && sameData(node[key], memberOf(origin, key))) delete node[key];
    }
  }
}
