// A schema looks at finished objects, so in JSON its issues have only a path. This finds their lines.
import { type Input, type Issue, lineLocator, parsePath, type ReadOptions, Run } from '@treebind/core';
import { openText } from '@treebind/json';

interface Waypoint {
  readonly next: Map<string | number, Waypoint>;
  offset?: number;
}

/** What the text lacks, or has under another name, is placed at the nearest value that holds it. */
export function locateInJson(document: Input, issues: readonly Issue[], options: ReadOptions): readonly Issue[] {
  if (issues.every(({ line }) => line)) return issues;
  const top: Waypoint = { next: new Map() };
  const routes = issues.map(({ path, line }) => {
    const route = [top];
    for (const step of line ? [] : parsePath(path)) {
      const { next } = route[route.length - 1];
      if (!next.has(step)) next.set(step, { next: new Map() });
      route.push(next.get(step) as Waypoint);
    }
    return route;
  });
  const run = new Run('json', options);
  try {
    const input = openText(document, run);
    const visit = (point: Waypoint | undefined): void => {
      const kind = input.peek();
      if (point) point.offset = input.start;
      if (point?.next.size && kind === 'array') {
        for (let more = input.beginArray(), index = 0; more; more = input.nextItem()) visit(point.next.get(index++));
      } else if (point?.next.size && kind === 'object') {
        for (let more = input.beginObject(), isFirst = true; more; more = input.nextMember(), isFirst = false) {
          const key = input.key();
          const inner = point.next.get(key);
          // A path leaves out the key by which a choice names its option.
          visit(
            inner ??
              (isFirst && input.peek() === 'object' ? (point.next.get('value') ?? { next: point.next }) : undefined),
          );
        }
      } else input.skip();
    };
    visit(top);
  } catch {
    // Whatever is wrong with the text is among the issues.
  }
  const locate = lineLocator(run.source);
  return issues.map((issue, at) => {
    const offset = issue.line ? undefined : routes[at].findLast((point) => point.offset !== undefined)?.offset;
    return offset === undefined || issue.code === 'limit' ? issue : { ...issue, ...locate(offset) };
  });
}

/** The same for JSON Lines, where a path starts with the number of lines before that are not blank. */
export function locateInLines(
  pieces: Iterable<string>,
  issues: readonly Issue[],
  options: ReadOptions,
): readonly Issue[] {
  const byItem = new Map<unknown, Issue[]>();
  for (const issue of issues) {
    const [index] = issue.line ? [] : parsePath(issue.path);
    if (index !== undefined) byItem.set(index, [...(byItem.get(index) ?? []), issue]);
  }
  const placed = new Map<Issue, Issue>();
  let [line, index] = [0, 0];
  for (const text of linesOf(pieces)) {
    if (byItem.size === 0) break;
    line++;
    if (!/[^ \t\r]/.test(text)) continue;
    const own = byItem.get(index) ?? [];
    byItem.delete(index++);
    const inner = own.map((issue) => ({ ...issue, path: issue.path.replace(/\[\d+\]/, '') }));
    for (const [at, { column = 1 }] of locateInJson(text, inner, options).entries())
      placed.set(own[at], { ...own[at], line, column });
  }
  return issues.map((issue) => placed.get(issue) ?? issue);
}

function* linesOf(pieces: Iterable<string>): Iterable<string> {
  let open = '';
  for (const piece of pieces) {
    const [first, ...others] = piece.split('\n');
    open += first;
    for (const next of others) {
      yield open;
      open = next;
    }
  }
  yield open;
}
