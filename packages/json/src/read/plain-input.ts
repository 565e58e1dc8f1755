import { foldName } from '@treebind/codec';
import {
  describeValue,
  expectedFound,
  type Fields,
  isPlainObject,
  NOWHERE,
  parseWhole,
  type Run,
  type Scalar,
  scalars,
} from '@treebind/core';
import { jsonOptions } from '../options';
import { copyValue } from '../write/copy';
import { JsonPrinter } from '../write/printer';
import type { ExpectedMember, JsonInput, JsonKind } from './input';

interface Frame {
  readonly holder: Fields | unknown[];
  /** Undefined for an array. */
  readonly keys: string[] | undefined;
  index: number;
}

export function openPlain(data: unknown, run: Run): JsonInput {
  return new PlainInput(data, run);
}

/** Walks what JSON.parse gives, as if it were the text. */
export class PlainInput implements JsonInput {
  readonly run: Run;
  readonly start = NOWHERE;
  private readonly frames: Frame[] = [];
  private value: unknown;

  constructor(value: unknown, run: Run) {
    this.value = value;
    this.run = run;
  }

  peek(): JsonKind {
    const { value, run } = this;
    const type = typeof value;
    if (type === 'string' || type === 'boolean') return type;
    if (value === null || value === undefined) return 'null';
    if (type === 'bigint' || Number.isFinite(value) || (type === 'number' && jsonOptions(run).nonFinite === 'literal'))
      return 'number';
    if (Array.isArray(value)) return 'array';
    // Database drivers and YAML parsers give these.
    if (scalars.date.is(value)) return 'string';
    return isPlainObject(value) ? 'object' : run.fail('type', expectedFound('plain JSON data', describeValue(value)));
  }

  beginObject(): boolean {
    const holder = this.value as Fields;
    return this.open(
      holder,
      Object.keys(holder).filter((key) => holder[key] !== undefined),
    );
  }

  beginArray(): boolean {
    return this.open(this.value as unknown[], undefined);
  }

  nextMember(): boolean {
    const frame = this.frames[this.frames.length - 1];
    const { holder, keys } = frame;
    const more = ++frame.index < (keys ?? (holder as unknown[])).length;
    if (more) this.value = (holder as Fields)[keys ? keys[frame.index] : frame.index];
    else this.frames.pop();
    return more;
  }

  nextItem(): boolean {
    return this.nextMember();
  }

  takesKey({ name }: ExpectedMember): boolean {
    return this.key() === name;
  }

  usualMembers<M>(first: M): M {
    return first;
  }

  key(): string {
    const { keys, index } = this.frames[this.frames.length - 1];
    return (keys as string[])[index];
  }

  /** A large double has lost its last digits already, so it is spelled with an exponent rather than as an exact integer. */
  text(): string {
    const { value } = this;
    if (scalars.date.is(value)) return scalars.date.format(value);
    if (Number.isInteger(value) && !Number.isSafeInteger(value)) return (value as number).toExponential();
    return Object.is(value, -0) ? '-0' : String(value ?? null);
  }

  get isRounded(): boolean {
    return Number.isInteger(this.value) && !Number.isSafeInteger(this.value);
  }

  scalar(scalar: Scalar): unknown {
    return parseWhole(scalar, this.text());
  }

  skip(): void {}

  raw(): string {
    const printer = new JsonPrinter(this.run, {});
    copyValue(this, printer);
    return printer.buffer.takeText();
  }

  findTag(key: string, caseInsensitive = false): string | undefined {
    const isTag = ([name]: [string, unknown]): boolean =>
      foldName(name, caseInsensitive) === foldName(key, caseInsensitive);
    const tag = Object.entries(this.value as Fields).find(isTag)?.[1];
    return tag === undefined || (typeof tag === 'object' && tag !== null) ? undefined : String(tag);
  }

  /** Taking a value leaves the place as it is, so the value is all there is to come back to. */
  mark(): unknown {
    return this.value;
  }

  rewind(mark: unknown): void {
    this.value = mark;
  }

  finish(): void {}

  private open(holder: Fields | unknown[], keys: string[] | undefined): boolean {
    if (this.frames.push({ holder, keys, index: -1 }) > this.run.maxDepth) this.run.tooDeep();
    return this.nextMember();
  }
}
