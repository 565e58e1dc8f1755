import type { Issue, IssueCode } from './issue';

const BRAND = Symbol.for('treebind.BindingError');
const LISTED = 10;

/** The only error that treebind throws. `issues` holds every fault that was found. */
export class BindingError extends Error {
  override readonly name = 'BindingError';
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const caused = issues.find((issue) => 'cause' in issue);
    super(summarize(issues), caused && { cause: caused.cause });
    this.issues = issues;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Holds across copies of the package, such as one imported and one required. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the ordinary test
    if (this !== BindingError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** Throws one issue that has no place in a document. */
export function refuse(code: IssueCode, message: string): never {
  throw new BindingError([{ code, message, path: '$' }]);
}

/** Has the issues of some work name a file, unless they name another. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BindingError) || file === undefined) throw error;
    throw new BindingError(error.issues.map((issue) => ({ ...issue, file: issue.file ?? file })));
  }
}

function summarize(issues: readonly Issue[]): string {
  const lines = issues.slice(0, LISTED).map(formatIssue);
  if (issues.length === 1) return lines.join('');
  if (issues.length > LISTED) lines.push(`and ${issues.length - LISTED} more`);
  return [`${issues.length} issues`, ...lines].join('\n  ');
}

function formatIssue({ path, file, line, column, message }: Issue): string {
  const place = [file, line && `line ${line}, column ${column}`].filter(Boolean).join(', ');
  const shortPath = path.length > 200 ? `${path.slice(0, 100)}…${path.slice(-100)}` : path;
  return `${shortPath}${place && ` (${place})`}: ${message}`;
}
