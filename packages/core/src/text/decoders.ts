import { fromUtf8 } from './utf8';

/** Gives undefined for bytes that the encoding does not allow. With `partial`, the last character may be cut off. */
export type Decoder = (bytes: Uint8Array, partial: boolean) => string | undefined;

const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHUNK = 8192;

export function decoderFor(encoding: string): Decoder | undefined {
  const label = encoding
    .trim()
    .toLowerCase()
    .replace(/^utf(?=16|32)/, 'utf-')
    .replace(/^latin-/, 'latin');
  if (/^utf-32(le|be)?$/.test(label)) return utf32(label.endsWith('le'));
  let canonical: string;
  try {
    canonical = label === 'utf-8' ? label : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
  if (canonical !== 'windows-1252') return platform(canonical);
  // TextDecoder takes these three for one encoding, and runtimes differ in which.
  if (label.includes('1252')) return windows1252;
  return /ascii|ansi/.test(label) ? ascii : latin1;
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK));
  }
  return text;
}

function ascii(bytes: Uint8Array): string | undefined {
  return bytes.some((byte) => byte > 0x7f) ? undefined : latin1(bytes);
}

function windows1252(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_FROM_0X80[control.charCodeAt(0) - 0x80]);
}

function platform(encoding: string): Decoder {
  return (bytes, partial) => {
    try {
      if (encoding === 'utf-8' && !partial) return fromUtf8(bytes);
      return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream: partial });
    } catch {
      return undefined;
    }
  };
}

function utf32(littleEndian: boolean): Decoder {
  return (bytes, partial) => {
    if (bytes.length % 4 !== 0 && !partial) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const codes: number[] = [];
    let text = '';
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const code = view.getUint32(at, littleEndian);
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
      if (codes.push(code) === CHUNK) text += String.fromCodePoint(...codes.splice(0));
    }
    return text + String.fromCodePoint(...codes);
  };
}
