// Finds where the items of a JSON stream end, and checks all that stands around them. The scanner reads each item.
import { CodeUnits, describeCharacter, expectedFound, isSpace, quote, type Run, type TextWindow } from '@treebind/core';
import { scannerFor } from '../read/dialect-scanner';
import { syntaxHint } from '../read/hints';

/** An object or an array outside of the items. */
interface Holder {
  readonly isObject: boolean;
  /** How many steps of the path lead to it, or -1 where it is off the path. */
  readonly steps: number;
}

type Expecting = 'value' | 'first' | 'key' | 'colon' | 'comma' | 'end';

export class JsonSplitter {
  /** Undefined until the first character has told. */
  isByLine: boolean | undefined;
  private readonly window: TextWindow;
  private readonly run: Run;
  private readonly path: readonly string[];
  private readonly holders: Holder[] = [];
  private expecting: Expecting = 'value';
  /** The steps that lead to the value that comes next. */
  private steps = 0;
  private hasFound = false;
  private at = 0;
  /** The state of the search for the end of a value. */
  private seeking: 'item' | 'key' | 'other' | undefined = undefined;
  private depth = 0;
  private inString = false;
  /** Those of the window's text, from the first search in it on. */
  private units: CodeUnits | undefined = undefined;

  constructor(window: TextWindow, run: Run, path: readonly string[], isByLine: boolean | undefined) {
    this.window = window;
    this.run = run;
    this.path = path;
    this.isByLine = isByLine ?? (path.length > 0 ? false : undefined);
    if (isByLine && path.length > 0) run.fail('usage', 'select does not go with lines, where each line is an item');
  }

  add(text: string): void {
    // The search may stand one past the end, after a backslash.
    const end = Math.min(this.at, this.window.text.length);
    this.window.extend(text, end);
    this.at -= end;
    this.units?.release();
    this.units = undefined;
  }

  /** The text of the next item, if all of it is there. */
  next(isOver: boolean): string | undefined {
    const { window } = this;
    for (;;) {
      if (this.isByLine) return this.nextLine(isOver);
      if (this.seeking !== undefined) {
        if (!this.findEnd() && !isOver) return undefined;
        const [kind, text] = [this.seeking, window.cut(Math.min(this.at, window.text.length))];
        this.seeking = undefined;
        this.expecting = kind === 'key' ? 'colon' : this.holders.length > 0 ? 'comma' : 'end';
        if (kind === 'item') return text;
        this.takeOther(text, kind === 'key');
      }
      const { text } = window;
      const from = this.at;
      while (this.at < text.length && isSpace(text.charCodeAt(this.at))) this.at++;
      if (this.at > from) window.cut(this.at);
      if (this.at >= text.length) return undefined;
      this.step(text.charCodeAt(this.at));
    }
  }

  finish(): void {
    if (this.isByLine) return;
    if (this.expecting !== 'end')
      this.window.failAtEnd('syntax', `the stream is ${this.holders.length > 0 ? 'cut short' : 'empty'}`);
    if (!this.hasFound) this.run.fail('missing', `the document has nothing at ${quote(this.path.join('/'))}`);
  }

  private nextLine(isOver: boolean): string | undefined {
    const { window } = this;
    for (;;) {
      const end = window.text.indexOf('\n', this.at);
      this.at = end < 0 ? window.text.length : end;
      if (end < 0 && !isOver) return undefined;
      const line = window.cut(this.at);
      if (/[^ \t\r\n]/.test(line)) {
        this.at += end < 0 ? 0 : 1;
        return line;
      }
      if (end < 0) return undefined;
      this.at++;
    }
  }

  private step(code: number): void {
    const { expecting, holders } = this;
    const holder = holders[holders.length - 1] as Holder | undefined;
    const closer = holder?.isObject ? 0x7d : 0x5d;
    if ((expecting === 'comma' || expecting === 'first') && code === closer) {
      // An empty array on the way cannot show whether the rest of the path is right.
      this.hasFound ||= expecting === 'first' && closer === 0x5d && (holder as Holder).steps >= 0;
      holders.pop();
      this.pass(holders.length > 0 ? 'comma' : 'end');
    } else if (expecting === 'comma')
      this.take(code, 0x2c, holder?.isObject ? 'key' : 'value', `',' or '${String.fromCharCode(closer)}'`);
    else if (expecting === 'colon') this.take(code, 0x3a, 'value', "':' after the key");
    else if (expecting === 'end')
      this.unexpected('the end of the document', '; JSON Lines that start with an array take lines: true');
    else if (expecting === 'key' || (expecting === 'first' && holder?.isObject))
      this.seek(code === 0x22 ? 'key' : this.unexpected('a key in double quotes'));
    else this.startValue(code, holder);
  }

  private startValue(code: number, holder: Holder | undefined): void {
    const steps = holder && !holder.isObject ? holder.steps : this.steps;
    const isThere = steps === this.path.length;
    this.isByLine ??= code !== 0x5b;
    if (this.isByLine) return;
    if (code === 0x2c || code === 0x5d || code === 0x7d) this.unexpected('a value');
    this.hasFound ||= isThere;
    if (isThere && holder && !holder.isObject) this.seek('item');
    else if (isThere && code !== 0x5b) this.seek(code === 0x6e ? 'other' : 'item');
    else if (code !== 0x5b && code !== 0x7b) this.seek('other');
    else {
      if (this.holders.push({ isObject: code === 0x7b, steps }) > this.run.maxDepth)
        this.run.tooDeep(this.window.cut(this.at).length);
      this.pass('first');
    }
  }

  private takeOther(text: string, isKey: boolean): void {
    const input = scannerFor(text, this.run);
    input.peek();
    const value = input.text();
    input.finish();
    if (!isKey) return;
    const { steps } = this.holders[this.holders.length - 1];
    this.steps = steps >= 0 && (this.path[steps] === value || this.path[steps] === '*') ? steps + 1 : -1;
  }

  private take(code: number, wanted: number, next: Expecting, expected: string): void {
    if (code === wanted) this.pass(next);
    else this.unexpected(expected);
  }

  private pass(next: Expecting): void {
    this.window.pass(1);
    this.at++;
    this.expecting = next;
  }

  private seek(kind: 'item' | 'key' | 'other'): void {
    this.seeking = kind;
    this.depth = 0;
    this.inString = false;
  }

  /** Moves to the end of the value, if the text has it. */
  private findEnd(): boolean {
    this.units ??= CodeUnits.of(this.window.text);
    const [{ codes }, { length }] = [this.units, this.window.text];
    let { at, depth, inString } = this;
    let isFound = false;
    while (at < length && !isFound) {
      let code = codes[at++];
      if (inString) {
        while (code !== 0x22 && code !== 0x5c && at < length) code = codes[at++];
        if (code === 0x5c) at++;
        else if (code === 0x22) {
          inString = false;
          isFound = depth === 0;
        }
      } else if (code === 0x22) inString = true;
      else if ((code | 0x20) === 0x7b) depth++;
      else if (depth > 0) isFound = (code | 0x20) === 0x7d && --depth === 0;
      else if (code === 0x2c || (code | 0x20) === 0x7d || isSpace(code)) {
        at--;
        isFound = true;
      }
    }
    this.at = at;
    this.depth = depth;
    this.inString = inString;
    return isFound;
  }

  private unexpected(expected: string, hint?: string): never {
    const { text } = this.window;
    const found = describeCharacter(text, this.at) + (hint ?? syntaxHint(text, this.at, expected));
    return this.run.fail('syntax', expectedFound(expected, found), this.window.cut(this.at).length);
  }
}
