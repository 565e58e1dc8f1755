// A schema looks at finished objects, so in JSON its issues have only a path. This finds their lines.
import { type Issue, lineLocator, parsePath, type ReadOptions, Run } from '@treebind/core';
import { openText } from '@treebind/json';

interface Waypoint {
  readonly next: Map<string | number, Waypoint>;
  offset?: number;
}

/** What the text lacks, or has under another name, is placed at the nearest value that holds it. */
export function locateInJson(bytes: Uint8Array, issues: readonly Issue[], options: ReadOptions): readonly Issue[] {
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
    const input = openText(bytes, run);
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
