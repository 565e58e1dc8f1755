// Says, in the issues of reading and writing, what only the binder knows.
import { BindingError, type Issue, type ReadOptions } from '@treebind/core';

/** Each item of a list of parts has a call of its own, whose paths lack its index. */
export function atIndex<O extends Pick<ReadOptions, 'onIssue'>, T>(
  index: number | undefined,
  options: O,
  work: (options: O) => T,
): T {
  if (index === undefined) return work(options);
  const { onIssue } = options;
  const inList = (issue: Issue): Issue => ({ ...issue, path: `$[${index}]${issue.path.slice(1)}` });
  let thrown: unknown;
  const telling = (issue: Issue) => {
    try {
      return onIssue?.(inList(issue));
    } catch (error) {
      thrown = error;
      throw error;
    }
  };
  try {
    return work(onIssue ? { ...options, onIssue: telling } : options);
  } catch (error) {
    // What the handler throws reaches the caller as it is.
    throw error instanceof BindingError && error !== thrown ? new BindingError(error.issues.map(inList)) : error;
  }
}

/** A repair would change text that nobody has edited, so a parser that is given makes none. */
export function unmended<T>(hasParser: boolean, work: () => T): T {
  if (!hasParser) return work();
  const hint = '; only a well-formed document can be edited in place, so the parser option does not help here';
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BindingError) || error.issues[0].code !== 'syntax') throw error;
    throw new BindingError(error.issues.map((issue) => ({ ...issue, message: issue.message + hint })));
  }
}
