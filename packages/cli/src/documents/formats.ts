// Which format a document is in.
import { latin1 } from '@treebind/core';
import type { InputFile } from '../files/input';

export const FORMATS = ['xml', 'json', 'jsonl'] as const;

export type Format = (typeof FORMATS)[number];

const LOOK = 4096;

export function formatByName(path: string | undefined): Format | undefined {
  const extension = /\.(xml|xsd|dtd|json|jsonl|ndjson)$/i.exec(path ?? '')?.[1].toLowerCase();
  if (extension === undefined || extension === 'json') return extension;
  return extension.includes('json') ? 'jsonl' : 'xml';
}

/** The content decides where it can, since XML comes under many names. */
export function formatOf(head: Uint8Array, path: string): Format {
  const first = firstCharacter(head);
  const named = formatByName(path);
  if (first === '<') return 'xml';
  if (first === '{' || first === '[') return named === 'jsonl' ? named : 'json';
  return named ?? (/["\dtfn/-]/.test(first) ? 'json' : 'xml');
}

export async function detectFormat(input: InputFile): Promise<Format> {
  return formatOf(await input.head((bytes) => bytes.length >= LOOK || firstCharacter(bytes) !== ''), input.name);
}

/** After any byte-order mark, and in any encoding. */
function firstCharacter(bytes: Uint8Array): string {
  return /[^\s\0\xef\xbb\xbf\xfe\xff]/.exec(latin1(bytes.subarray(0, LOOK)))?.[0] ?? '';
}
