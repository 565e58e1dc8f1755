import { Ancestors, type Fields, type Run, type Scalar, setOwn } from '@treebind/core';
import { jsonOptions } from '../options';
import type { JsonInput } from '../read/input';
import { openPlain } from '../read/plain-input';
import { JsonScanner } from '../read/scanner';
import { copyValue } from './copy';
import type { JsonOutput, PreparedKey } from './output';
import { fitsDouble } from './scalars';

/** Builds what JSON.parse would give for the text. */
export class PlainOutput implements JsonOutput {
  readonly run: Run;
  readonly ancestors: Ancestors;
  /** The value that was completed last. */
  result: unknown;
  private readonly holders: (Fields | unknown[])[] = [];
  private nextKey = '';

  constructor(run: Run) {
    this.run = run;
    this.ancestors = new Ancestors(run);
  }

  beginObject(): void {
    this.open({});
  }

  beginArray(): void {
    this.open([]);
  }

  endObject(): void {
    this.result = this.holders.pop();
  }

  endArray(): void {
    this.endObject();
  }

  preparedKey({ name }: PreparedKey): void {
    this.nextKey = name;
  }

  key(name: string): void {
    this.nextKey = name;
  }

  item(): void {}

  string(value: string): void {
    this.put(value);
  }

  scalar(scalar: Scalar, value: unknown): void {
    const text = scalar.format(value);
    if (scalar.token === 'string') this.put(text);
    else if (scalar.name === 'number') this.put(value);
    // A number would lose the scale of 7.50.
    else if (scalar.name === 'decimal' && String(Number(text)) !== text && jsonOptions(this.run).bigNumbers !== 'bare')
      this.put(text);
    else this.bare(text);
  }

  bare(text: string): void {
    if (/^[tfn]/.test(text)) this.put(text === 'null' ? null : text === 'true');
    else if (!/\d/.test(text) || fitsDouble(text)) this.put(Number(text));
    else if (/^-?\d+$/.test(text)) this.put(BigInt(text));
    else {
      this.run.report('unwritable', "a number cannot hold these digits; bigNumbers: 'safe' gives a string");
      this.null();
    }
  }

  raw(text: string): void {
    copyValue(new JsonScanner(text, this.run), this);
  }

  null(): void {
    this.put(null);
  }

  mark(): number {
    return 0;
  }

  replay(): JsonInput {
    return openPlain(this.result, this.run);
  }

  private open(holder: Fields | unknown[]): void {
    this.put(holder);
    if (this.holders.push(holder) > this.run.maxDepth) this.run.tooDeep();
  }

  protected put(value: unknown): void {
    const holder = this.holders.at(-1);
    if (Array.isArray(holder)) holder.push(value);
    else if (holder) setOwn(holder, this.nextKey, value);
    this.result = value;
  }
}
