import type { Input, Run } from '@treebind/core';
import { Cursor } from './cursor';
import { attributeValue } from './references';
import { XmlScanner } from './scanner';

/** The text of a well-formed document, for another parser that makes no such checks. */
export interface CheckedDocument {
  readonly text: string;
  readonly rootStart: number;
  /** What the text between an attribute's quotes, or between tags, means. In the latter, line ends and tabs become spaces too. */
  textValue(raw: string): string;
}

export function checkedDocument(input: Input, run: Run): CheckedDocument {
  const scanner = XmlScanner.open(input, run);
  scanner.toRoot();
  const rootStart = scanner.start;
  scanner.finish();
  return {
    text: run.source,
    rootStart,
    textValue: (raw) => attributeValue(new Cursor(`"${raw.replaceAll('"', '&quot;')}"`, run), scanner.doctype?.dtd),
  };
}
