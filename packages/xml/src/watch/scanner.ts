import type { Leaf } from '../scan/leaf';
import { type ScanEvent, XmlScanner } from '../scan/scanner';
import type { Watch, WatchedAttribute, Watcher } from './watcher';

const NONE: readonly WatchedAttribute[] = [];

/** Tells a watcher of all that it reads, once, however often a codec goes back to look again. */
export class WatchedScanner extends XmlScanner {
  protected override takesLeaves: boolean = this.constructor === WatchedScanner;
  private watcher: Watcher | undefined = undefined;
  /** How many start and end tags have been met. */
  private told = 0;
  /** A start tag waits for the next move. By then the codecs have entered its path, and have taken its attributes. */
  private isStarting = false;
  private endTagAt = 0;
  private watchedDepth = 0;

  /** Watches the element whose start tag has just been read. */
  watchWith(watch: Watch): void {
    this.run.found = new Map();
    this.watchedDepth = this.depth;
    this.watcher = watch(this.run, this);
    this.noteStart();
  }

  override next(): ScanEvent {
    if (this.isStarting) this.tellStart();
    const event = super.next();
    if ((event === 'text' || event === 'cdata') && this.progress === this.told)
      this.watcher?.text(this.value, this.start);
    return event;
  }

  override content(): boolean {
    if (this.isStarting) this.tellStart();
    return super.content();
  }

  protected override allowsLeaf({ name, namespace }: Leaf, from: number, to: number, followsSpace: boolean): boolean {
    if (this.isStarting) this.tellStart();
    const { watcher } = this;
    if (watcher === undefined) return true;
    if (this.progress !== this.told || (followsSpace && watcher.heedsSpace)) return false;
    if (!watcher.passesLeaf(name, namespace, this.text, from, to)) return false;
    this.told += 2;
    return true;
  }

  protected override passSpace(): void {
    if (this.isStarting) this.tellStart();
    if (this.codes[this.at] !== 0x3c && !this.watcher?.heedsSpace) this.skipSpace();
  }

  protected override endPlainElement(): void {
    const { watcher, value, valueStart, valueEnd } = this;
    if (watcher !== undefined && this.progress === this.told) {
      if (watcher.endsPlainly(value, valueStart, valueEnd)) this.told++;
      else watcher.text(value.slice(valueStart, valueEnd), this.offsetOf(valueStart));
    }
    this.endTag();
  }

  protected override startTag(): 'start' {
    super.startTag();
    if (this.watcher !== undefined && this.progress > this.told) this.noteStart();
    return 'start';
  }

  protected override endTag(): 'end' {
    this.endTagAt = this.offsetOf(this.at);
    return super.endTag();
  }

  protected override closeElement(): 'end' {
    const site = this.isEmpty ? this.start : this.endTagAt;
    super.closeElement();
    if (this.progress > this.told) {
      this.told = this.progress;
      this.watcher?.end(site);
      if (this.depth < this.watchedDepth) this.watcher = undefined;
    }
    return 'end';
  }

  private get progress(): number {
    return this.serial * 2 - this.depth;
  }

  private noteStart(): void {
    this.told = this.progress;
    this.isStarting = true;
  }

  private tellStart(): void {
    const { items, count } = this.attributes;
    this.isStarting = false;
    if (this.watcher?.startsPlainly(this.element, this.namespace, items, count, this.start)) return;
    this.tellStartFully();
  }

  private tellStartFully(): void {
    const { items, count } = this.attributes;
    const attributes =
      count === 0
        ? NONE
        : items
            .slice(0, count)
            .map(({ name, namespace, value, at, step }) => ({ name, namespace, value, step, site: this.offsetOf(at) }));
    this.watcher?.start(this.element, this.namespace, attributes, this.start, false);
  }
}
