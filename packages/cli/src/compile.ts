import { type CompileFilesOptions, compileFiles } from '@treebind/treebind/node';
import { type Command, Option } from 'commander';
import { EXIT, type Outcome, printIssues } from './report';

const EXAMPLES = `
Examples:
  treebind compile invoice.xsd --out src/invoice
  treebind compile invoice.xsd names.xjb --root Invoice --out src/invoice
  treebind compile invoice.xsd --out src/invoice --check`;

export function addCompile(program: Command, outcome: Outcome): void {
  program
    .command('compile')
    .description('write TypeScript classes for a schema or for bindings')
    .argument('<inputs...>', 'XSDs, DTDs, bindings files, and JAXB customisations (.xjb, .xjs)')
    .requiredOption('--out <folder>', 'where to write')
    .option('--catalog <file>', 'an OASIS catalog to find imported schemas by')
    .option(
      '--root <element>',
      'keep only what this element reaches; may be repeated',
      (root, roots: string[] = []) => [...roots, root],
    )
    .option('--encoding <name>', 'the encoding of the inputs, in place of the detected one')
    .option('--imports <module>', 'the module that exports the conversions and adapters that the inputs name')
    .addOption(new Option('--integers <type>', 'what xs:long and xs:integer are').choices(['bigint', 'number']))
    .addOption(new Option('--references <kind>', 'what an IDREF is').choices(['objects', 'strings']))
    .option('--check', 'write nothing, and exit with 1 if the output is stale')
    .addHelpText('after', EXAMPLES)
    .action((inputs: string[], { root, ...options }: CompileFilesOptions & { root?: string[] }) => {
      const { changed, warnings } = compileFiles(inputs, { ...options, roots: root });
      printIssues(warnings, 'warning');
      if (!options.check) return;
      for (const file of changed) process.stderr.write(`${file} is stale\n`);
      if (changed.length > 0) outcome.code = EXIT.invalid;
    });
}
