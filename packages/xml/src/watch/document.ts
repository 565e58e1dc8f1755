import { type Bindings, type Input, type ReadOptions, Run } from '@treebind/core';
import { XmlScanner } from '../scan/scanner';
import { WatchedScanner } from './scanner';
import { grammarOf } from './watcher';

/** Reads a document for its issues alone, and throws them. */
export function checkXml(input: Input, schema: Bindings, options: ReadOptions): void {
  const run = new Run('xml', options);
  const scanner = XmlScanner.open(input, run, WatchedScanner) as WatchedScanner;
  run.complete(() => {
    scanner.toRoot();
    scanner.watchWith((_, names) => grammarOf(schema).watch(run, names));
    scanner.finish();
  });
}
