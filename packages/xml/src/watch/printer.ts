import { NOWHERE, type Scalar } from '@treebind/core';
import type { XmlName } from '../print/names';
import { XmlPrinter } from '../print/printer';
import type { Site, Watch, WatchedAttribute, Watcher } from './watcher';

interface StartTag {
  readonly name: XmlName;
  readonly attributes: WatchedAttribute[];
  readonly site: Site;
  isWrapper: boolean;
}

/** Tells a watcher of all that it writes. A start tag is held back while its element may still be left out as empty. */
export class WatchedPrinter extends XmlPrinter {
  private watcher!: Watcher;
  private readonly waiting: StartTag[] = [];
  /** How many issues the call had when it was last looked at. More than that are the codecs'. */
  private issuesSeen = 0;

  watchWith(watch: Watch): this {
    this.watcher = watch(this.run, this);
    this.issuesSeen = this.run.reported;
    return this;
  }

  override start(name: XmlName, wanted?: string): void {
    if (!this.mayVanish || this.run.reported > this.issuesSeen) this.catchUp();
    super.start(name, wanted);
    this.waiting.push({ name, attributes: [], site: this.run.reporterHere(NOWHERE), isWrapper: false });
  }

  override mayDiscard(): void {
    this.waiting[this.waiting.length - 1].isWrapper = true;
  }

  override attribute(name: XmlName, stated: string, wanted?: string): void {
    const tag = this.waiting.at(-1);
    const attribute = {
      name: name.name,
      namespace: name.namespace,
      value: stated,
      site: this.run.reporterHere(NOWHERE),
    };
    tag?.attributes.push(attribute);
    if (tag && this.waiting.length === 1) attribute.value = this.watcher.respellAttribute(tag.name, tag.attributes);
    super.attribute(name, attribute.value, wanted);
  }

  override text(stated: string): void {
    if (stated === '') return;
    this.catchUp();
    const value = this.watcher.respell(stated);
    this.tellText(value);
    super.text(value);
  }

  override scalar(scalar: Scalar, value: unknown): void {
    this.text(scalar.format(value));
  }

  override end(): boolean {
    if (this.top.discarded && this.waiting.length > 0 && this.run.reported === this.issuesSeen) this.waiting.pop();
    else {
      this.catchUp();
      this.watcher.end(NOWHERE);
      this.issuesSeen = this.run.reported;
    }
    return super.end();
  }

  protected override section(piece: string): void {
    this.catchUp();
    this.tellText(piece);
    super.section(piece);
  }

  private get mayVanish(): boolean {
    return this.waiting.length > 0 && this.waiting[this.waiting.length - 1].isWrapper;
  }

  private tellText(value: string): void {
    this.watcher.text(value, NOWHERE);
    this.issuesSeen = this.run.reported;
  }

  private catchUp(): void {
    const { run, watcher, waiting } = this;
    const hasIssue = run.reported > this.issuesSeen;
    for (const tag of waiting)
      watcher.start(tag.name.name, tag.name.namespace, tag.attributes, tag.site, hasIssue && tag === waiting.at(-1));
    waiting.length = 0;
    if (hasIssue) watcher.excuse();
    this.issuesSeen = run.reported;
  }
}
