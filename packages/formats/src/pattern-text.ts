// What date and number patterns share: quoting, and how a faulty one is refused.
import { describeValue, expectedFound, refuse, shorten } from '@treebind/core';
import type { Reject } from './spelling';

/** A run of a pattern that is either all quoted or not at all. */
interface Run {
  readonly text: string;
  readonly quoted: boolean;
}

/** Patterns come from the program, not from documents, so more of them is shown than of a value. */
export function quotePattern(pattern: string): string {
  return JSON.stringify(shorten(pattern, 80));
}

export function patternFault(kind: 'date' | 'number', pattern: string): Reject {
  if (typeof pattern !== 'string') refuse('mapping', expectedFound(`a ${kind} pattern`, describeValue(pattern)));
  return (reason) => refuse('mapping', `the ${kind} pattern ${quotePattern(pattern)} cannot be used: ${reason}`);
}

/** Single quotes enclose plain text, and two of them in a row stand for one, inside or outside. */
export function splitQuoted(pattern: string, fault: Reject): Run[] {
  return Array.from(pattern.matchAll(/''|'((?:''|[^'])*)('?)|[^']+/g), ([text, inner, closing]) => {
    if (text === "''") return { text: "'", quoted: true };
    if (inner === undefined) return { text, quoted: false };
    return closing ? { text: inner.replaceAll("''", "'"), quoted: true } : fault('a quote is not closed');
  });
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
