// Cuts an XML stream after whole markup, and never inside an item. It checks nothing: the scanner reads every piece.
import type { TextWindow } from '@treebind/core';

const NAME_END = /[\s/>]/g;
const IN_TAG = /["'>[]/g;
const TERMINATORS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];

export function isOnPath(step: string | undefined, localName: string): boolean {
  return step === localName || step === '*';
}

export class XmlSplitter {
  /** Whether the last piece ends in text, which was too long to be kept alive with the item after it. */
  endsInText = false;
  private readonly window: TextWindow;
  private readonly path: readonly string[];
  private at = 0;
  /** The end of the last markup after which a cut can be made, or -1. */
  private whole = -1;
  private depth = 0;
  /** How many of the open elements are on the path. */
  private steps = 0;
  private hasRoot = false;
  private tag: 'start' | 'end' | 'declaration' | undefined = undefined;
  private terminator: string | undefined = undefined;
  /** In an item, only its namesakes and what may hide a tag are looked at. */
  private inItem: RegExp | undefined = undefined;
  private nesting = 0;
  private known = { name: '', pattern: /$/ };

  constructor(window: TextWindow, path: readonly string[]) {
    this.window = window;
    this.path = path;
  }

  add(text: string): void {
    this.window.extend(text, this.at);
    this.at = 0;
  }

  /** Where the next piece ends, or -1 where more text must come first. */
  next(): number {
    while (
      this.terminator !== undefined
        ? this.passTerminator()
        : this.tag !== undefined
          ? this.passTag()
          : this.findMarkup()
    ) {
      if (this.terminator !== undefined || this.tag !== undefined || !this.hasRoot) continue;
      if (this.nesting > 0) continue;
      this.whole = this.at;
      if (this.inItem === undefined) continue;
      this.inItem = undefined;
      break;
    }
    const { whole } = this;
    this.whole = -1;
    return whole;
  }

  private passTerminator(): boolean {
    const { text } = this.window;
    const terminator = this.terminator as string;
    const end = text.indexOf(terminator, this.at);
    // Two characters stay, since they may begin a terminator or end an empty tag.
    this.at = end < 0 ? Math.max(this.at, text.length - 2) : end + terminator.length;
    if (end >= 0) this.terminator = undefined;
    return end >= 0;
  }

  private passTag(): boolean {
    const { text } = this.window;
    IN_TAG.lastIndex = this.at;
    if (!IN_TAG.test(text)) {
      this.at = Math.max(this.at, text.length - 1);
      return false;
    }
    this.at = IN_TAG.lastIndex;
    const found = text[this.at - 1];
    if (found === '"' || found === "'") this.terminator = found;
    else if (this.tag === 'declaration') this.tag = undefined;
    else if (found === '>') {
      if (this.tag === 'end' || text[this.at - 2] === '/') this.leave();
      this.tag = undefined;
    }
    return true;
  }

  private findMarkup(): boolean {
    const { text } = this.window;
    const start = this.inItem === undefined ? text.indexOf('<', this.at) : this.search(this.inItem);
    if (start < 0) {
      this.at = this.inItem === undefined ? text.length : Math.max(this.at, text.length - this.known.name.length - 2);
      return false;
    }
    this.at = start;
    if (start + 1 === text.length) return false;
    const second = text[start + 1];
    if (second === '!' || second === '?') return this.startOther(text.slice(start, start + 9));
    if (second !== '/' && !this.enter(start)) return false;
    this.tag = second === '/' ? 'end' : 'start';
    this.at++;
    return true;
  }

  private search(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.window.text) ? this.window.text.lastIndexOf('<', pattern.lastIndex - 1) : -1;
  }

  private startOther(head: string): boolean {
    const [opener, terminator] = TERMINATORS.find(([own]) => head.startsWith(own)) ?? [];
    if (!opener && TERMINATORS.some(([own]) => own.startsWith(head))) return false;
    this.at += opener?.length ?? 2;
    if (opener) this.terminator = terminator;
    else this.tag = 'declaration';
    return true;
  }

  /** Tells whether to go on. An item gets a piece of its own, so what stands before it is cut off first. */
  private enter(start: number): boolean {
    if (this.nesting > 0) return ++this.nesting > 0;
    const { text } = this.window;
    NAME_END.lastIndex = start;
    if (!NAME_END.test(text)) return text.length - start > 4096;
    const name = text.slice(start + 1, NAME_END.lastIndex - 1);
    const goesOn = this.steps === this.depth && isOnPath(this.path[this.depth], name.slice(name.indexOf(':') + 1));
    const isItem = goesOn && this.depth === this.path.length - 1;
    if (isItem && this.whole >= 0) return false;
    this.endsInText = isItem && this.depth > 0 && this.window.sizeUpTo(start) > 256;
    if (this.endsInText) {
      this.whole = start;
      return false;
    }
    this.hasRoot = true;
    if (!isItem) {
      if (goesOn) this.steps++;
      return ++this.depth > 0;
    }
    if (name !== this.known.name)
      this.known = {
        name,
        pattern: new RegExp(
          `<(?:[!?]|/?${name.replace(/[^\w:]/g, (own) => `\\u${own.charCodeAt(0).toString(16).padStart(4, '0')}`)}[\\s/>])`,
          'g',
        ),
      };
    this.inItem = this.known.pattern;
    this.nesting = 1;
    return true;
  }

  private leave(): void {
    if (this.nesting > 0) this.nesting--;
    else this.steps = Math.min(this.steps, --this.depth);
  }
}
