import { relative } from 'node:path';
import type { Issue } from '@treebind/core';

export const EXIT = { ok: 0, invalid: 1, misuse: 2 } as const;

export interface Outcome {
  code: number;
}

export function printIssues(issues: readonly Issue[], level: 'error' | 'warning'): void {
  for (const { file, line, column, path, message } of issues) {
    const place = [file && relative('.', file), line, column].filter(Boolean).join(':');
    process.stderr.write(`${place || 'treebind'}: ${level}: ${path === '$' ? '' : `${path}: `}${message}\n`);
  }
}
