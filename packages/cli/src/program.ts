import { readFileSync } from 'node:fs';
import { BindingError } from '@treebind/core';
import { Command, CommanderError } from 'commander';
import { addCompile } from './compile';
import { EXIT, type Outcome, printIssues } from './report';

/** Gives the exit code. */
export async function run(argv: readonly string[]): Promise<number> {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const outcome: Outcome = { code: EXIT.ok };
  const program = new Command('treebind')
    .description('Binds objects to JSON and XML.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help shows how to use it)');
  addCompile(program, outcome);
  try {
    await program.parseAsync(argv);
    return outcome.code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.misuse;
    if (!(error instanceof BindingError)) throw error;
    printIssues(error.issues, 'error');
    return EXIT.misuse;
  }
}
