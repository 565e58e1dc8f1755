import { createGrammarTest, INVALID, type Issue, type Model, NOWHERE, Run, type Shape } from '@treebind/core';
import { createValidator } from './validator';

/** Holds the objects of schemas in a value to their schemas, where no schema has watched the document: in JSON, or inside other classes. */
export function checkSchemaObjects(model: Model, shape: Shape, value: unknown, run: Run): void {
  if (!run.validates || run.failed || value === INVALID || !model.engine(createGrammarTest)(shape)) return;
  const { atEnd } = run;
  // References are not complete before the end.
  run.atEnd = (read) => {
    const result = atEnd ? atEnd(read) : read;
    if (!run.failed) checkValue(model, shape, result ?? value, run);
    return result;
  };
}

/** Validates a value after a call has read or written it, without reporting again what that has tolerated. */
export function checkValue(model: Model, shape: Shape, value: unknown, run: Run): void {
  const issues: Issue[] = [];
  const { limits, user, view } = run.options;
  const own = new Run(undefined, { limits, user, view, onIssue: (issue) => issues.push(issue) > 0 });
  // The object that is read into may be a part of a larger tree, whose other objects it refers to.
  own.scope = run.scope;
  own.complete(() => model.engine(createValidator).check(shape)(value, own));
  const paths = new Set(run.tolerated.map(({ path }) => path));
  for (const issue of issues) {
    const path = run.path() + issue.path.slice(1);
    if (!paths.has(path)) run.report(issue.code, issue.message, NOWHERE, { ...issue, path });
  }
}
