// The text of a document, and the way back to its bytes.
import {
  describeCharacter,
  type Input,
  latin1,
  quote,
  type ReadOptions,
  refuse,
  sniffUnicode,
  textOf,
  utf8,
} from '@treebind/core';

const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
const BOM = '\ufeff';

export class Encoding {
  /** The document, without its byte-order mark. */
  readonly text: string;
  /** The byte-order mark, or nothing. */
  readonly mark: string;
  private readonly name: string;
  private readonly bytes: Uint8Array | undefined;
  private table: Map<string, readonly number[]> | undefined;

  constructor(input: Input, options: ReadOptions) {
    const bytes = typeof input === 'string' ? undefined : new Uint8Array(input);
    const sniffed = bytes && sniffUnicode(bytes);
    const head = bytes ? latin1(bytes.subarray(0, 2000)) : (input as string).slice(0, 2000).replace(BOM, '');
    const name = options.encoding ?? sniffed ?? DECLARED.exec(head)?.[1] ?? 'UTF-8';
    this.name = /^utf-?(16|32)$/i.test(name) && sniffed?.includes(name.slice(-2)) ? sniffed : name;
    this.bytes = bytes;
    this.text = textOf(input, { ...options, encoding: this.name }, () => this.name);
    const mark = bytes && this.width ? this.unicode(BOM) : undefined;
    this.mark = (mark ? mark.every((byte, at) => bytes?.[at] === byte) : input[0] === BOM) ? BOM : '';
  }

  canEncode(character: string): boolean {
    return this.width !== undefined || this.characters().has(character);
  }

  encode(text: string): Uint8Array {
    const { bytes, width } = this;
    if (bytes && text === this.text) return bytes.slice();
    if (width) return this.unicode((!bytes && width > 1 ? BOM : this.mark) + text);
    // Text may declare an encoding that is not supported, which only now matters.
    textOf(new Uint8Array(), {}, () => this.name);
    const again = bytes && this.legacy(this.text);
    if (again && (again.length !== bytes.length || again.some((byte, at) => byte !== bytes[at])))
      refuse('encoding', `the unchanged parts cannot be written as the same bytes of ${this.name}; use write`);
    return this.legacy(text);
  }

  /** The bytes of a code unit, for the Unicode encodings. */
  private get width(): number | undefined {
    const bits = /^utf-?(8|16|32)/i.exec(this.name)?.[1] ?? (/^(ucs-?2|unicode)$/i.test(this.name) ? 16 : undefined);
    return bits === undefined ? undefined : Number(bits) / 8;
  }

  private unicode(text: string): Uint8Array {
    const { width = 1 } = this;
    if (width === 1) return utf8(text);
    const units = width === 2 ? text.split('') : [...text];
    const view = new DataView(new ArrayBuffer(units.length * width));
    const isLittle = !/be$/i.test(this.name);
    for (const [at, unit] of units.entries())
      view[width === 2 ? 'setUint16' : 'setUint32'](at * width, unit.codePointAt(0) as number, isLittle);
    return new Uint8Array(view.buffer);
  }

  private legacy(text: string): Uint8Array {
    const table = this.characters();
    const bytes: number[] = [];
    for (const character of text) {
      const found =
        table.get(character) ??
        refuse(
          'unwritable',
          `${quote(this.name)} lacks ${describeCharacter(character, 0)}, at a place where no reference can stand for it`,
        );
      bytes.push(...found);
    }
    return Uint8Array.from(bytes);
  }

  /** Platforms only decode legacy encodings, so the table is made by decoding every byte and every pair. */
  private characters(): Map<string, readonly number[]> {
    if (this.table) return this.table;
    const table = new Map<string, readonly number[]>();
    const leads: number[] = [];
    for (let byte = 0; byte < 256; byte++) {
      const character = attempt(() => textOf(Uint8Array.of(byte), { encoding: this.name }, () => this.name));
      if (character) table.set(character, [byte]);
      else if (byte > 0x80) leads.push(byte);
    }
    const decoder = attempt(() => new TextDecoder(this.name));
    if (decoder && decoder.encoding !== 'windows-1252' && leads.length > 0) {
      for (const lead of leads)
        for (let trail = 0x40; trail < 0xff; trail++) {
          const character = decoder.decode(Uint8Array.of(lead, trail));
          if (character.length === 1 && character !== '\ufffd' && !table.has(character))
            table.set(character, [lead, trail]);
        }
      this.learn(decoder, table);
    }
    this.table = table;
    return table;
  }

  /** The document has the last word: it may use a longer sequence, or the second of two for one character. */
  private learn(decoder: InstanceType<typeof TextDecoder>, table: Map<string, readonly number[]>): void {
    const { bytes = [] } = this;
    let sequence: number[] = [];
    for (const byte of bytes) {
      if (byte < 0x80 && sequence.length === 0) continue;
      sequence.push(byte);
      const character = decoder.decode(Uint8Array.of(byte), { stream: true });
      if (character === '') continue;
      table.set(character, sequence);
      sequence = [];
    }
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
