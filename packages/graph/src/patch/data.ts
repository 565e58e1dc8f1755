// JSON as plain data that patches work on, and the engine's way into and out of it.
import { isPlainObject, type Run, type Scalar, setOwn, withoutExponent } from '@treebind/core';
import { fitsDouble, type JsonInput, type JsonKind, PlainInput, PlainOutput } from '@treebind/json';

/** A number whose spelling a double would not keep, such as 7.50. */
export class Digits {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function numberOf(text: string): number | Digits {
  return text === '-0' || (String(Number(text)) === text && fitsDouble(text)) ? Number(text) : new Digits(text);
}

/** The `bigint` scalars that a mapping states. Only those can be read back from a string. */
export const statedBigints = new WeakSet<Scalar>();

export class DataOutput extends PlainOutput {
  /** The objects that are being written, the innermost last. */
  readonly nodes: object[] = [];
  private readonly isExact: boolean;

  /** Unless it is exact, it gives a string in place of `Digits`, as `toPlain` does. */
  constructor(run: Run, isExact: boolean) {
    super(run);
    this.isExact = isExact;
  }

  override beginObject(): void {
    super.beginObject();
    this.nodes.push(this.result as object);
  }

  override endObject(): void {
    super.endObject();
    if (this.nodes.at(-1) === this.result) this.nodes.pop();
  }

  override scalar(scalar: Scalar, value: unknown): void {
    if (scalar.token !== 'number' || !(scalar.name === 'decimal' || statedBigints.has(scalar))) {
      super.scalar(scalar, value);
      return;
    }
    const number = numberOf(scalar.format(value));
    this.put(number instanceof Digits && !this.isExact ? number.text : number);
  }

  override bare(text: string): void {
    if (this.isExact && /\d/.test(text)) this.put(numberOf(text));
    else super.bare(text);
  }

  override replay(): JsonInput {
    return new DataInput(this.result, this.run);
  }
}

export class DataInput extends PlainInput {
  /** The object that is about to be read or has just been, which is when its instance is made. */
  node: object | undefined;
  private readonly nodes: object[] = [];

  override peek(): JsonKind {
    const value = this.mark();
    if (isPlainObject(value)) this.node = value;
    return value instanceof Digits ? 'number' : super.peek();
  }

  override text(): string {
    const value = this.mark();
    return value instanceof Digits ? value.text : super.text();
  }

  override beginObject(): boolean {
    this.nodes.push(this.mark() as object);
    return super.beginObject();
  }

  override beginArray(): boolean {
    this.nodes.push(this.mark() as object);
    return super.beginArray();
  }

  override nextMember(): boolean {
    const more = super.nextMember();
    if (!more) this.node = this.nodes.pop();
    return more;
  }
}

/** The own member of an object. Nothing here looks at a prototype. */
export function memberOf(node: unknown, key: string): unknown {
  return isPlainObject(node) && Object.hasOwn(node, key) ? node[key] : undefined;
}

/** `made` is told of each object with its copy. */
export function cloneData(data: unknown, made?: (copy: object, source: object) => void): unknown {
  if (Array.isArray(data)) return data.map((item) => cloneData(item, made));
  if (!isPlainObject(data)) return data;
  const copy = {};
  for (const [key, item] of Object.entries(data)) if (item !== undefined) setOwn(copy, key, cloneData(item, made));
  made?.(copy, data);
  return copy;
}

/** Numbers are the same if they are spelled alike or, `byValue`, if they are equal. */
export function sameData(a: unknown, b: unknown, byValue = false): boolean {
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameData(item, b[at], byValue));
  if (isPlainObject(a)) {
    const keys = Object.keys(a);
    return (
      isPlainObject(b) &&
      keys.length === Object.keys(b).length &&
      keys.every((key) => Object.hasOwn(b, key) && sameData(a[key], b[key], byValue))
    );
  }
  if (Object.is(a, b)) return true;
  if (!byValue) return a instanceof Digits && b instanceof Digits && a.text === b.text;
  // A string is how `diff` and `toPlain` give such digits.
  if (a instanceof Digits ? a.text === b : b instanceof Digits && b.text === a) return true;
  return valueText(a) !== undefined && valueText(a) === valueText(b);
}

function valueText(number: unknown): string | undefined {
  if (!(number instanceof Digits) && typeof number !== 'number' && typeof number !== 'bigint') return undefined;
  const text = number instanceof Digits ? number.text : String(number);
  const [whole, fraction = ''] = (withoutExponent(text, 10_000) ?? text).split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return `${whole}.${fraction.slice(0, end)}`.replace(/^-(?=0\.$)/, '');
}

/** Text that is the same for the same data, in whatever order its members are. */
export function fingerprint(data: unknown): string {
  if (Array.isArray(data)) return `[${data.map(fingerprint)}]`;
  if (isPlainObject(data))
    return `{${Object.keys(data)
      .sort()
      .map((key) => `${JSON.stringify(key)}:${fingerprint(data[key])}`)}}`;
  if (data instanceof Digits) return data.text;
  return typeof data === 'string' ? JSON.stringify(data) : Object.is(data, -0) ? '-0' : String(data);
}
