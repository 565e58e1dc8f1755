import { stringifyBindings } from '@treebind/bindings';
import type { Fields, Issue } from '@treebind/core';
import { exportBindings } from '@treebind/treebind/bindings';
import type { Command } from 'commander';
import { formatByName } from '../documents/formats';
import { writeOutput } from '../files/output';
import { issuesOf, mappingFaults } from '../mapping/faults';
import { loadBase, loadMapping, readBindings, sortInputs } from '../mapping/load';
import { printIssues } from '../terminal/report';
import { EXIT, type Session } from '../terminal/session';
import { catalogOption, choice, outOption } from './options';
import { type ReportFlags, reportOption, Verdicts } from './verdicts';

const EXAMPLES = {
  check: `
  treebind bindings check partner.xml
  treebind bindings check dist/model.js base.json partner.xml`,
  export: `
  treebind bindings export dist/model.js --out model.json
  treebind bindings export invoice.xsd --format xml`,
  convert: `
  treebind bindings convert oxm.xml --out bindings.json`,
};

const INPUTS = 'bindings files as layers, and the modules or schemas that they go on top of';

interface OutputFlags {
  readonly out?: string;
  readonly format?: 'json' | 'xml';
}

export function addBindings(program: Command, session: Session): void {
  const bindings = program
    .command('bindings')
    .description("check bindings files, export them, or turn MOXy's into native ones")
    .addHelpText('after', `\nExamples:${Object.values(EXAMPLES).join('')}`);
  const add = (name: keyof typeof EXAMPLES, description: string): Command =>
    bindings.command(name).description(description).addHelpText('after', `\nExamples:${EXAMPLES[name]}`);

  add('check', 'show every fault of bindings files')
    .argument('<inputs...>', INPUTS)
    .addOption(reportOption())
    .addOption(catalogOption())
    .action((inputs: string[], flags: ReportFlags & { catalog?: string }) => check(session, inputs, flags));

  withOutput(add('export', 'write all mappings as one native bindings file'))
    .argument('<inputs...>', INPUTS)
    .addOption(catalogOption())
    .action(async (inputs: string[], flags: OutputFlags & { catalog?: string }) => {
      const { context } = await loadMapping(session, { ...sortInputs(inputs), catalog: flags.catalog });
      const format = formatOf(flags);
      await writeOutput(session, flags.out, format, exportBindings(context, { format }));
    });

  withOutput(add('convert', "turn MOXy's bindings into native ones, or one native form into the other"))
    .argument('<file>', 'a bindings file; the classes that it names are not needed')
    .action(async (file: string, flags: OutputFlags) => {
      const format = formatOf(flags);
      try {
        const document = readBindings(file);
        await printIssues(session.err, document.warnings, 'warning');
        await writeOutput(session, flags.out, format, stringifyBindings(document as unknown as Fields, format));
      } catch (error) {
        const issues = issuesOf(error);
        session.fail(issues.some(({ code }) => code === 'usage') ? EXIT.misuse : EXIT.invalid);
        await printIssues(session.err, issues);
      }
    });
}

function withOutput(command: Command): Command {
  return command
    .addOption(outOption('-o, --out <file>', 'where to write, in place of standard output'))
    .addOption(choice('--format <format>', 'by default that of --out, or else json', ['json', 'xml']));
}

function formatOf({ out, format }: OutputFlags): 'json' | 'xml' {
  return format ?? (formatByName(out) === 'xml' ? 'xml' : 'json');
}

async function check(session: Session, inputs: string[], flags: ReportFlags & { catalog?: string }): Promise<void> {
  const files = sortInputs(inputs);
  const issues: Issue[] = [];
  const layers = files.bindings.flatMap((file) => {
    try {
      return [readBindings(file)];
    } catch (error) {
      issues.push(...issuesOf(error));
      return [];
    }
  });
  const { code, schemas } = await loadBase({ ...files, catalog: flags.catalog });
  // What a faulty file declares would only be missed by the others.
  if (issues.length === 0) issues.push(...(await mappingFaults(code, [...schemas, ...layers])));
  const warnings = layers.flatMap((layer) => layer.warnings);
  const verdicts = new Verdicts(session, flags);
  const names = files.bindings.length > 0 ? files.bindings : inputs;
  // A fault of the whole is the top layer's.
  const isOf =
    (name: string) =>
    ({ file }: Issue) =>
      (names.includes(file ?? '') ? file : names.at(-1)) === name;
  for (const file of new Set(names))
    await verdicts.add(
      { file, issues: issues.filter(isOf(file)), warnings: warnings.filter(isOf(file)) },
      { name: file, text: () => [] },
    );
  await verdicts.finish();
}
