import { BindingError, type Issue, refuse } from '@treebind/core';
import { validateDocument } from '@treebind/treebind/schema';
import type { Command } from 'commander';
import { detectFormat, type Format } from '../documents/formats';
import { nothingSelected, readItems, selectionOf } from '../documents/items';
import { locateInJson, locateInLines } from '../documents/locate';
import { documentIssues, jsonReading } from '../documents/settings';
import { readJsonDocument, readXmlDocument } from '../documents/whole';
import { misuseOf } from '../files/faults';
import { defaultInput, InputFile, STANDARD_INPUT } from '../files/input';
import { expandPattern } from '../files/patterns';
import { isJsonSchema, loadJsonSchema } from '../mapping/json-schema';
import { loadMapping, type Mapping } from '../mapping/load';
import { rootsOf } from '../mapping/roots';
import { escapesSchema } from '../mapping/select';
import { Progress } from '../terminal/progress';
import type { Session } from '../terminal/session';
import { type DocumentFlags, withDocumentOptions } from './options';
import { type ReportFlags, reportOption, Verdicts } from './verdicts';

const EXAMPLES = `
Examples:
  treebind validate invoices/*.xml --schema invoice.xsd
  treebind validate order.json --bindings shop.json
  treebind validate order.json --schema order.schema.json --format json
  treebind validate huge.xml --schema orders.xsd --select batch/order

It exits with 0 if all files are valid, 1 if one is not, and 2 on misuse.`;

/** Gives the issues of a document. */
type Check = (input: InputFile, format: Format, warnings: Issue[]) => Promise<readonly Issue[]>;

export function addValidate(program: Command, session: Session): void {
  withDocumentOptions(program.command('validate'), 'an XSD, a DTD or a JSON Schema')
    .description('check XML or JSON documents, and show every issue')
    .argument('[files...]', 'the documents; - or none for standard input')
    .addOption(reportOption())
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], given: DocumentFlags & ReportFlags) => {
      const flags = { ...given, limit: { issues: Number.MAX_SAFE_INTEGER, ...given.limit } };
      if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT))
        refuse('usage', 'standard input can be read only once');
      const paths = files.length > 0 ? files.flatMap(expandPattern) : [defaultInput(session.host)];
      const check = flags.schema?.some(isJsonSchema)
        ? await jsonSchemaCheck(flags)
        : mappingCheck(session, await loadMapping(session, flags), flags);
      const verdicts = new Verdicts(session, flags);
      for (const path of paths) {
        const input = new InputFile(path, session.host, flags.encoding);
        const warnings: Issue[] = [];
        const issues = await (async () => check(input, flags.from ?? (await detectFormat(input)), warnings))()
          // One file that cannot be read does not keep the others from being checked.
          .catch((error) =>
            error instanceof BindingError && error.issues[0].file === input.name ? error.issues : documentIssues(error),
          )
          .finally(() => input.close());
        await verdicts.add({ file: input.name, issues: inOrder(issues), warnings }, input);
      }
      await verdicts.finish(flags.select !== undefined);
    });
}

function inOrder(issues: readonly Issue[]): readonly Issue[] {
  if (!issues.every(({ line }) => line)) return issues;
  return issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
}

function mappingCheck(session: Session, mapping: Mapping, flags: DocumentFlags): Check {
  const { encoding, limit: limits, select } = flags;
  const roots = select === undefined ? rootsOf(mapping, flags) : [];
  return async (input, format, warnings) => {
    if (format === 'jsonl')
      return locateInLines(input.text(), await checkItems(input, format, warnings), jsonReading(flags));
    if (select !== undefined) return checkItems(input, format, warnings);
    const bytes = await input.whole(limits?.inputSize);
    // A schema allows a few things that cannot be bound, and needs no objects to be made.
    if (format === 'xml' && mapping.onlySchema && !flags.lenient && !flags.root && !flags.type)
      return validateDocument(bytes, mapping.onlySchema, { encoding, limits }).issues;
    try {
      if (format === 'xml') readXmlDocument(mapping, roots, bytes, flags, warnings);
      else readJsonDocument(mapping, roots, bytes, flags);
      return [];
    } catch (error) {
      return format === 'xml' ? documentIssues(error) : locateInJson(bytes, documentIssues(error), jsonReading(flags));
    }
  };

  async function checkItems(input: InputFile, format: Format, warnings: Issue[]): Promise<readonly Issue[]> {
    const issues: Issue[] = [];
    const progress = new Progress(session.err, input.size);
    const onIssue = (issue: Issue): boolean => issues.length < (limits?.issues ?? 0) && issues.push(issue) > 0;
    const selection = selectionOf(mapping, format, flags);
    if (escapesSchema(mapping, selection))
      refuse('usage', 'a schema checks a simple value only within the element that holds it; select that element');
    const items = readItems(mapping, input, format, selection, flags, { progress, onIssue });
    try {
      while (!(await items.next()).done);
    } catch (error) {
      return issues.concat(documentIssues(error));
    } finally {
      progress.erase();
    }
    if (progress.items + issues.length === 0) warnings.push(...nothingSelected(flags));
    return issues;
  }
}

async function jsonSchemaCheck(flags: DocumentFlags): Promise<Check> {
  const { schema = [], encoding, lenient, duplicates, limit: limits } = flags;
  const misfit = (['bindings', 'module', 'catalog', 'root', 'type', 'select'] as const).find((name) => flags[name]);
  if (misfit) refuse('usage', `--${misfit} does not go with a JSON Schema`);
  const validator = await loadJsonSchema(schema);
  return async (input, format) => {
    if (format !== 'json')
      throw misuseOf(
        input.name,
        `a JSON Schema checks one JSON document, and this is ${format === 'xml' ? 'XML' : 'JSON Lines'}`,
      );
    const bytes = await input.whole(limits?.inputSize);
    return validator.validate(bytes, { encoding, lenient, limits, duplicates }).issues;
  };
}
