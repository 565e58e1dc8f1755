import { BindingError } from '@treebind/core';
import { Command, CommanderError } from 'commander';
import { addBindings } from './commands/bindings';
import { addCompile } from './commands/compile';
import { addConvert } from './commands/convert';
import { addSchema } from './commands/schema';
import { addValidate } from './commands/validate';
import { printable } from './terminal/printable';
import { printIssues } from './terminal/report';
import { ClosedPipe, EXIT, type Host, Session } from './terminal/session';

const EXAMPLES = `
Examples:
  treebind validate invoice.xml --schema invoice.xsd
  treebind convert invoice.xml --schema invoice.xsd --out invoice.json
  treebind compile invoice.xsd --out src/invoice
  treebind schema dist/model.js --out model.xsd
  treebind bindings convert oxm.xml --out bindings.json

It exits with 0 if all is well, 1 if an input is invalid, and 2 on misuse.`;

/** Gives the exit code, once all output has been written. */
export async function run(args: readonly string[], host: Host, version: string): Promise<number> {
  const session = new Session(host);
  const program = new Command('treebind')
    .description('Validates and converts JSON and XML, by a schema or by bindings.')
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => session.out.post(text),
      writeErr: (text) => session.err.post(text.split('\n').map(printable).join('\n')),
    })
    .showHelpAfterError('(--help shows how to use it)')
    .addHelpText('after', EXAMPLES);
  for (const add of [addValidate, addConvert, addCompile, addSchema, addBindings]) add(program, session);
  try {
    await program.parseAsync(args, { from: 'user' }).catch((error) => {
      if (!(error instanceof CommanderError)) throw error;
      if (error.exitCode !== 0) session.fail(EXIT.misuse);
    });
    await session.out.drained();
  } catch (error) {
    if (error instanceof BindingError) {
      session.fail(EXIT.misuse);
      await printIssues(session.err, error.issues);
    } else if (!(error instanceof ClosedPipe)) throw error;
  }
  await session.err.drained();
  return session.code;
}
