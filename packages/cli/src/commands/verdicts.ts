// How the commands that check files tell what they have found.
import { counted } from '@treebind/core';
import type { Option } from 'commander';
import { formatVerdicts, printIssues, type Subject, type Verdict } from '../terminal/report';
import { EXIT, type Session } from '../terminal/session';
import { choice } from './options';

export interface ReportFlags {
  readonly format: 'text' | 'json';
}

export function reportOption(): Option {
  return choice('--format <format>', 'how to report', ['text', 'json']).default('text');
}

export class Verdicts {
  private readonly session: Session;
  private readonly isJson: boolean;
  private readonly all: Verdict[] = [];

  constructor(session: Session, { format }: ReportFlags) {
    this.session = session;
    this.isJson = format === 'json';
  }

  async add(verdict: Verdict, subject?: Subject): Promise<void> {
    const { session } = this;
    const { issues, warnings } = verdict;
    const isUnread = issues.some(({ code }) => code === 'usage');
    // The exit code must be right even if the output is closed.
    if (issues.length > 0) session.fail(isUnread ? EXIT.misuse : EXIT.invalid);
    this.all.push(verdict);
    if (this.isJson) return;
    await printIssues(session.err, warnings, 'warning', subject);
    await printIssues(isUnread ? session.err : session.out, issues, 'error', subject);
  }

  finish(isPartial = false): Promise<void> {
    const {
      all,
      session: { out },
    } = this;
    if (this.isJson) return out.write(formatVerdicts(all));
    const failed = all.filter(({ issues }) => issues.length > 0);
    const files = counted(all.length, 'file');
    const valid = isPartial
      ? `the selected items of ${files} are valid`
      : `${files} ${all.length === 1 ? 'is' : 'are'} valid`;
    if (failed.length === 0) return out.write(`${out.paint('green', valid)}\n`);
    const issues = counted(
      failed.reduce((sum, verdict) => sum + verdict.issues.length, 0),
      'issue',
    );
    return out.write(`${out.paint('red', `${issues} in ${all.length === 1 ? '' : `${failed.length} of `}${files}`)}\n`);
  }
}
