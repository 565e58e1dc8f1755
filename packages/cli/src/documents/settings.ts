// The options under which the commands read and write, so that nothing is lost in silence.
import { BindingError, type Issue, type Limits } from '@treebind/core';
import type { JsonOptions, JsonReadOptions } from '@treebind/json';
import { lenientParser } from '@treebind/lenient';
import type { XmlReadOptions } from '@treebind/xml';

export interface ReadFlags {
  readonly encoding?: string;
  readonly lenient?: boolean;
  readonly unknown?: 'reject' | 'skip';
  readonly duplicates?: 'reject' | 'first' | 'last';
  readonly limit?: Limits;
  readonly bigNumbers?: JsonOptions['bigNumbers'];
}

function strictly({ encoding, unknown = 'reject', duplicates = 'reject', limit }: ReadFlags) {
  return { encoding, unknown, duplicates, limits: limit };
}

/** `repairs` gets what the lenient parser has mended. */
export function xmlReading(flags: ReadFlags, repairs: Issue[] = []): XmlReadOptions {
  if (!flags.lenient) return strictly(flags);
  const onIssue = (issue: Issue): void => {
    if (issue.code === 'syntax') repairs.push(issue);
  };
  return { ...strictly(flags), parser: lenientParser, onIssue };
}

export function jsonReading(flags: ReadFlags): JsonReadOptions {
  return { ...strictly(flags), ...jsonWriting(flags), lenient: flags.lenient };
}

/** XML has INF and NaN, and JSON has no number for them. */
export function jsonWriting({ limit, bigNumbers }: ReadFlags): JsonOptions & { limits?: Limits } {
  return { nonFinite: 'string', bigNumbers, limits: limit };
}

/** The issues of a document. A fault of the mapping or of the call is thrown on. */
export function documentIssues(error: unknown): readonly Issue[] {
  if (!(error instanceof BindingError) || error.issues.some(({ code }) => code === 'mapping' || code === 'usage'))
    throw error;
  return error.issues;
}
