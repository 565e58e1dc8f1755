import { Run } from '@treebind/core';
import { type JsonInput, type JsonReadOptions, readUntyped } from '@treebind/json';
import { type AjvOptions, compile, type JsonSchemaSource } from './compile';
import { findingsOf } from './findings';
import { placesOf } from './places';

/** Throws the issues of one document. */
type Check = <Source>(open: (source: Source, run: Run) => JsonInput, source: Source, options: JsonReadOptions) => void;

export function compileCheck(schema: JsonSchemaSource, ajvOptions: AjvOptions): Check {
  const errorsOf = compile(schema, ajvOptions);
  return (open, source, options) => {
    const run = new Run('json', options);
    const input = open(source, run);
    run.complete(() => {
      input.peek();
      const start = input.mark();
      const data = readUntyped(input);
      input.finish();
      const findings = findingsOf(errorsOf(data), data);
      if (findings.length === 0) return;
      input.rewind(start);
      const offsetOf = placesOf(input, findings);
      for (const finding of findings) run.reportAt(finding.steps, finding.code, finding.message, offsetOf(finding));
    });
  };
}
