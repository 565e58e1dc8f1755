// Issues as people and programs read them.
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Issue, Position } from '@treebind/core';
import { chunksOfFile, textPieces } from '../files/text';
import { type Excerpt, findExcerpts, fitExcerpt } from './excerpts';
import { messageOf } from './hints';
import { printable, printableDocument } from './printable';
import type { Channel } from './session';

/** The document of the issues that name no file. */
export interface Subject {
  readonly name: string;
  /** Its text once more, or nothing where that is gone. */
  text(): Iterable<string>;
}

/** What was found in one file. */
export interface Verdict {
  readonly file: string;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
}

export async function printIssues(
  channel: Channel,
  issues: readonly Issue[],
  level: 'error' | 'warning' = 'error',
  subject?: Subject,
): Promise<void> {
  const excerpts = excerptsOf(issues, subject);
  let text = '';
  for (const issue of issues) {
    text += formatIssue(channel, issue, level, subject, excerpts.get(issue as Position));
    if (text.length < 1 << 16) continue;
    await channel.write(text);
    text = '';
  }
  if (text !== '') await channel.write(text);
}

export function formatVerdicts(verdicts: readonly Verdict[]): string {
  const plain = (issue: Issue) => {
    const { code, path, line, column } = issue;
    return { code, message: messageOf(issue), path, line, column };
  };
  const files = verdicts.map(({ file, issues, warnings }) => ({
    file,
    valid: issues.length === 0,
    issues: issues.map(plain),
    warnings: warnings.map(plain),
  }));
  const report = { valid: files.every(({ valid }) => valid), files };
  return `${printableDocument(JSON.stringify(report, undefined, 2), 'json')}\n`;
}

function excerptsOf(issues: readonly Issue[], subject: Subject | undefined): Map<Position, Excerpt> {
  const placed = issues.filter((issue): issue is Issue & Position => Boolean(issue.line && issue.column));
  return new Map(
    [...new Set(placed.map(({ file }) => file))].flatMap((file) => [
      ...findExcerpts(
        file === undefined ? (subject?.text() ?? []) : textPieces(chunksOfFile(pathOf(file))),
        placed.filter((issue) => issue.file === file),
      ),
    ]),
  );
}

function formatIssue(
  channel: Channel,
  issue: Issue,
  level: 'error' | 'warning',
  subject: Subject | undefined,
  excerpt: Excerpt | undefined,
): string {
  const { file, line, column, path } = issue;
  const colour = level === 'error' ? 'red' : 'yellow';
  const place = [file ? shortPath(pathOf(file)) : (subject?.name ?? 'treebind'), line, column]
    .filter(Boolean)
    .join(':');
  const where = path === '$' || path === 'options' ? '' : `${path}: `;
  const heading = `${channel.paint('bold', `${printable(place)}:`)} ${channel.paint(colour, `${level}:`)} ${printable(where + messageOf(issue))}\n`;
  if (!excerpt) return heading;
  const gutter = (label: string): string => channel.paint('dim', `  ${label.padStart(String(line).length)} |`);
  const { text, indent } = fitExcerpt(excerpt, channel.width - String(line).length - 6);
  return `${heading}${gutter(String(line))} ${text}\n${gutter('')} ${' '.repeat(indent)}${channel.paint(colour, '^')}\n`;
}

/** A catalog is known by its URL. */
function pathOf(file: string): string {
  try {
    return file.startsWith('file:') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}

function shortPath(file: string): string {
  const near = isAbsolute(file) ? relative('.', file) : file;
  return near === '' || (near.startsWith('..') && near !== file) ? file : near;
}
