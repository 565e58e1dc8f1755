import { type CompileFilesOptions, compileFiles } from '@treebind/treebind/node';
import type { Command } from 'commander';
import { printable } from '../terminal/printable';
import { printIssues } from '../terminal/report';
import { EXIT, type Session } from '../terminal/session';
import { catalogOption, choice, outOption, parseEncoding, repeated } from './options';

const EXAMPLES = `
Examples:
  treebind compile invoice.xsd --out src/invoice
  treebind compile invoice.xsd names.xjb --root Invoice --out src/invoice
  treebind compile invoice.xsd --out src/invoice --check`;

export function addCompile(program: Command, session: Session): void {
  program
    .command('compile')
    .description('write TypeScript classes for a schema or for bindings')
    .argument('<inputs...>', 'XSDs, DTDs, bindings files, and JAXB customisations (.xjb, .xjs)')
    .addOption(outOption('-o, --out <folder>', 'where to write').makeOptionMandatory())
    .addOption(catalogOption())
    .option('--root <element>', 'keep only what this element reaches; may be repeated', repeated)
    .option('--encoding <name>', 'the encoding of the inputs, in place of the detected one', parseEncoding)
    .option('--imports <module>', 'the module that exports the conversions and adapters that the inputs name')
    .addOption(choice('--integers <type>', 'what xs:long and xs:integer are', ['bigint', 'number']))
    .addOption(choice('--references <kind>', 'what an IDREF is', ['objects', 'strings']))
    .option('--check', 'write nothing, and exit with 1 if the output is stale')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], { root, ...options }: CompileFilesOptions & { root?: string[] }) => {
      const { changed, warnings } = compileFiles(inputs, { ...options, roots: root });
      await printIssues(session.err, warnings, 'warning');
      if (!options.check) return;
      for (const file of changed) session.err.post(`${printable(file)} is stale\n`);
      if (changed.length > 0) session.fail(EXIT.invalid);
    });
}
