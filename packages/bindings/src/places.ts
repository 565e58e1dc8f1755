import { formatPath, type Issue, lineLocator, type Origin } from '@treebind/core';

/** Where each setting of a bindings file stands, and the faults that were found in the file. */
export class Places {
  readonly issues: Issue[] = [];
  private readonly file: string | undefined;
  private readonly locate: ReturnType<typeof lineLocator>;
  private readonly offsets = new Map<string, number>();

  constructor(text: string, file: string | undefined) {
    this.file = file;
    this.locate = lineLocator(text);
  }

  note(keys: readonly string[], offset: number): void {
    this.offsets.set(JSON.stringify(keys), offset);
  }

  /** The place of a setting, or of the nearest one that holds it. */
  originOf(keys: readonly string[]): Origin {
    const offset = this.offsets.get(JSON.stringify(keys));
    return offset === undefined && keys.length > 0 ? this.originOf(keys.slice(0, -1)) : this.originAt(offset ?? 0);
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
