import { formatPath, type Issue, lineLocator, type Origin } from '@treebind/core';

/** Where each setting of a bindings file stands, and the faults that were found in the file. */
export class Places {
  readonly issues: Issue[] = [];
  readonly warnings: Issue[] = [];
  private readonly file: string | undefined;
  private readonly locate: ReturnType<typeof lineLocator>;
  private readonly warned = new Set<string>();
  private readonly offsets = new Map<string, number>();

  constructor(text: string, file: string | undefined) {
    this.file = file;
    this.locate = lineLocator(text);
  }

  note(keys: readonly string[], offset: number): void {
    this.offsets.set(JSON.stringify(keys), offset);
  }

  /** The offset of a setting, or of the nearest one that holds it. */
  offsetOf(keys: readonly string[]): number {
    return this.offsets.get(JSON.stringify(keys)) ?? (keys.length > 0 ? this.offsetOf(keys.slice(0, -1)) : 0);
  }

  originOf(keys: readonly string[]): Origin {
    return this.originAt(this.offsetOf(keys));
  }

  warn(message: string, offset: number): void {
    const warning: Issue = { code: 'mapping', message, path: '$', ...this.originAt(offset) };
    if (!this.warned.has(`${offset} ${message}`)) this.warnings.push(warning);
    this.warned.add(`${offset} ${message}`);
  }

  report(keys: readonly string[], message: string, offset?: number): void {
    this.issues.push({
      code: 'mapping',
      message,
      path: formatPath(keys),
      ...(offset === undefined ? this.originOf(keys) : this.originAt(offset)),
    });
  }

  private originAt(offset: number): Origin {
    return { ...(this.file !== undefined && { file: this.file }), ...this.locate(offset) };
  }
}
