import { BindingError, describeValue, expectedFound, type Issue, refuse } from '@treebind/core';

const BRAND = Symbol.for('treebind.RequestError');

/**
 * A fault of the client. Of other errors, `problem` tells the client only conflicts and faulty patches.
 * @example throw new RequestError(404, 'there is no such order');
 */
export class RequestError extends BindingError {
  /** From 400 to 499. */
  readonly status: number;
  /** More headers for the response. */
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, reason: string | readonly Issue[], headers: Readonly<Record<string, string>> = {}) {
    if (!Number.isInteger(status) || status < 400 || status > 499)
      refuse('usage', expectedFound('a status from 400 to 499', describeValue(status)));
    super(typeof reason === 'string' ? [] : reason);
    if (typeof reason === 'string') this.message = reason;
    this.status = status;
    this.headers = headers;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /**
   * Lays the issues of a `BindingError` on the client, under the status that fits them. Any other error is given back as it is.
   * @example try { edited = applyPatch(order, patch); } catch (error) { throw RequestError.from(error); }
   */
  static from(error: unknown): unknown {
    if (!(error instanceof BindingError) || error instanceof RequestError || error.issues.some(isOwnFault))
      return error;
    return new RequestError(statusOf(error.issues), error.issues);
  }

  /** Holds across copies of the package, such as one imported and one required. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the ordinary test
    if (this !== RequestError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** Throws one issue of a message as a whole. */
export function reject(status: number, issue: Omit<Issue, 'path'>, headers?: Record<string, string>): never {
  throw new RequestError(status, [{ ...issue, path: '$' }], headers);
}

/** Whether no other document could have helped. The user's code may throw to refuse a value, so that alone is not. */
export function isOwnFault(issue: Issue): boolean {
  if (issue.code !== 'callback') return issue.code === 'mapping' || issue.code === 'usage';
  return !('cause' in issue) || (issue.cause instanceof BindingError && issue.cause.issues.some(isOwnFault));
}

/** The status for the issues of a body, of which the last is the one that ended the reading. */
function statusOf(issues: readonly Issue[]): number {
  const last = issues.at(-1);
  if (last?.code === 'conflict') return 409;
  if (last?.code === 'syntax' || last?.code === 'encoding') return 400;
  // A body with too many issues is wrong, not large.
  return last?.code === 'limit' && !last.message.includes('limits.issues') ? 413 : 422;
}
