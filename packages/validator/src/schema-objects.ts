import { createGrammarTest, INVALID, type Issue, type Model, Run, type Shape } from '@treebind/core';
import { createValidator } from './validator';

/** Holds the objects of schemas in a value to their schemas, where no schema has watched the document: in JSON, or inside other classes. */
export function checkSchemaObjects(model: Model, shape: Shape, value: unknown, run: Run): void {
  if (!run.validates || run.failed || value === INVALID || !model.engine(createGrammarTest)(shape)) return;
  const { atEnd, tolerated } = run;
  // References are not complete before the end.
  run.atEnd = (read) => {
    const result = atEnd ? atEnd(read) : read;
    const issues: Issue[] = [];
    const own = new Run(undefined, { ...run.options, listener: undefined, onIssue: (issue) => issues.push(issue) > 0 });
    own.scope = run.scope;
    if (!run.failed) own.complete(() => model.engine(createValidator).check(shape)(result ?? value, own));
    const paths = new Set(tolerated.map(({ path }) => path));
    for (const issue of issues) {
      const path = run.path() + issue.path.slice(1);
      if (!paths.has(path)) run.report(issue.code, issue.message, undefined, { ...issue, path });
    }
    return result;
  };
}
