/** What kind of fault an issue is. Later releases may add codes. */
export type IssueCode =
  | 'syntax'
  | 'encoding'
  | 'limit'
  | 'type'
  | 'missing'
  | 'unknown'
  | 'duplicate'
  | 'facet'
  | 'refinement'
  | 'union'
  | 'root'
  | 'subtype'
  | 'reference'
  | 'cycle'
  | 'unwritable'
  | 'patch'
  | 'conflict'
  | 'callback'
  | 'mapping'
  | 'usage';

/** A place in a text. Both numbers start at 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** One fault in a document, a content tree or a mapping. */
export interface Issue {
  readonly code: IssueCode;
  /** What was expected and what was found. */
  readonly message: string;
  /** Property names from the root, such as `$.lines[2].price`. A mapping fault has `Order.lines`. */
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
  /** The bindings file that the line belongs to. */
  readonly file?: string;
  /** What an adapter, a constructor or an accessor threw. */
  readonly cause?: unknown;
}

/** Where a setting stands in a bindings file. */
export type Origin = Pick<Issue, 'file' | 'line' | 'column'>;
