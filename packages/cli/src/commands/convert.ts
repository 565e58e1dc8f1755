import { BindingError, type Issue, refuse } from '@treebind/core';
import { type Command, InvalidArgumentError } from 'commander';
import { Asides } from '../documents/asides';
import { detectFormat, FORMATS, type Format, formatByName } from '../documents/formats';
import { nothingSelected, readItems, selectionOf, writeItems } from '../documents/items';
import { locateInJson, locateInLines } from '../documents/locate';
import { documentIssues, jsonReading } from '../documents/settings';
import {
  readJsonDocument,
  readXmlDocument,
  underKey,
  type WriteFlags,
  writeJsonDocument,
  writeXmlDocument,
} from '../documents/whole';
import { misuseOf } from '../files/faults';
import { defaultInput, InputFile } from '../files/input';
import { isStandardOutput, writeOutput } from '../files/output';
import { chunksOfBytes } from '../files/text';
import { isJsonSchema } from '../mapping/json-schema';
import { loadMapping, loadTarget, type Mapping } from '../mapping/load';
import { counterpart, rootsOf } from '../mapping/roots';
import { Progress } from '../terminal/progress';
import { printIssues } from '../terminal/report';
import { EXIT, type Session } from '../terminal/session';
import { choice, type DocumentFlags, outOption, repeated, withDocumentOptions } from './options';

const EXAMPLES = `
Examples:
  treebind convert invoice.xml --schema invoice.xsd --out invoice.json
  treebind convert invoice.json --schema invoice.xsd --out invoice.xml
  cat order.xml | treebind convert --bindings shop.json --indent 0
  treebind convert order.xml --bindings ours.json --to-bindings theirs.xml
  treebind convert huge.xml --schema orders.xsd --select batch/order --out orders.jsonl

Where the mapping has several root elements, the JSON has the root's name as its
only key, unless --root names it. A warning tells of comments, instructions,
a DOCTYPE and schema locations that the output leaves out.`;

interface ConvertFlags extends DocumentFlags, WriteFlags {
  readonly out?: string;
  readonly to?: Format;
  readonly toBindings?: readonly string[];
}

interface Conversion {
  readonly session: Session;
  readonly flags: ConvertFlags;
  readonly input: InputFile;
  readonly source: Mapping;
  readonly target: Mapping;
  readonly from: Format;
  readonly to: Format;
  /** Undefined for JSON input, which has no comments or instructions to lose. */
  readonly asides: Asides | undefined;
}

export function addConvert(program: Command, session: Session): void {
  withDocumentOptions(program.command('convert'), 'an XSD or a DTD')
    .description('turn XML into JSON and back, or one mapping into another')
    .argument('[file]', 'the document; - or none for standard input')
    .optionsGroup('Writing:')
    .addOption(outOption('-o, --out <file>', 'where to write, in place of standard output'))
    .addOption(choice('--to <format>', 'by default that of --out, or else the other one', FORMATS))
    .option('--to-bindings <file>', 'the bindings to write by; may be repeated, as layers', repeated)
    .option('--indent <spaces>', '0 writes one line', parseIndent, 2)
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, flags: ConvertFlags) => {
      const input = new InputFile(file ?? defaultInput(session.host), session.host, flags.encoding);
      const json = flags.schema?.find(isJsonSchema);
      if (json) throw misuseOf(json, 'expected an XSD or a DTD, found JSON; give bindings with --bindings');
      const source = await loadMapping(session, flags);
      const target = flags.toBindings ? await loadTarget(session, source, flags.toBindings) : source;
      try {
        const from = flags.from ?? (await detectFormat(input));
        const isStream = flags.select !== undefined || from === 'jsonl';
        const to = flags.to ?? formatByName(flags.out) ?? defaultFormat(from, flags);
        const asides = from === 'xml' ? new Asides(flags.encoding, to) : undefined;
        await (isStream ? convertItems : convertWhole)({
          session,
          flags: { ...flags, isChecked: target === source },
          input,
          source,
          target,
          from,
          to,
          asides,
        });
        await printIssues(session.err, asides?.finish() ?? [], 'warning', input);
      } catch (error) {
        const issues = documentIssues(error);
        session.fail(EXIT.invalid);
        await printIssues(session.err, issues, 'error', input);
        if (flags.bindings ?? flags.module) await printUnknownNote(session, issues);
      } finally {
        await input.close();
      }
    });
}

async function printUnknownNote({ err }: Session, issues: readonly Issue[]): Promise<void> {
  if (issues.some(({ code, message }) => code === 'unknown' && message.includes('is not known here')))
    await err.write('treebind: note: --unknown skip leaves out what the mapping does not have\n');
}

function parseIndent(text: string): number {
  if (!/^\d\d?$/.test(text)) throw new InvalidArgumentError('Expected a number from 0 to 99.');
  return Number(text);
}

function defaultFormat(from: Format, { select, toBindings }: ConvertFlags): Format {
  if (from === 'jsonl') return toBindings ? from : select === undefined ? 'json' : 'xml';
  if (select !== undefined) return 'jsonl';
  if (toBindings) return from;
  return from === 'xml' ? 'json' : 'xml';
}

async function convertWhole({ session, flags, input, source, target, from, to, asides }: Conversion): Promise<void> {
  const roots = rootsOf(source, flags);
  const bytes = await input.whole(flags.limit?.inputSize);
  const repairs: Issue[] = [];
  let text: string;
  let inSource = (issues: readonly Issue[]): readonly Issue[] => issues;
  try {
    const { root, value } =
      from === 'xml'
        ? readXmlDocument(source, roots, bytes, flags, repairs)
        : readJsonDocument(source, roots, bytes, flags);
    if (from === 'json' && to === 'xml') inSource = (issues) => underKey(issues, root);
    const document = { value, root: target === source ? root : counterpart(root, source, target, flags) };
    text =
      to === 'xml'
        ? writeXmlDocument(target, document, flags)
        : writeJsonDocument(target, document, to === 'jsonl' ? { ...flags, indent: 0 } : flags);
  } catch (error) {
    throw from === 'xml'
      ? error
      : new BindingError(locateInJson(bytes, inSource(documentIssues(error)), jsonReading(flags)));
  } finally {
    await printIssues(session.err, repairs, 'warning', input);
  }
  await writeOutput(session, flags.out, to === 'xml' ? to : 'json', text);
  if (!asides) return;
  for (const chunk of chunksOfBytes(bytes)) asides.read(chunk);
  asides.written(text);
}

async function convertItems({ session, flags, input, source, target, from, to, asides }: Conversion): Promise<void> {
  if (to === 'xml' && (from === 'json' || target !== source))
    refuse(
      'usage',
      `items cannot be written as XML ${from === 'json' ? 'from a path in JSON' : 'by other bindings'}; write JSON Lines first`,
    );
  const selection = selectionOf(source, from, flags);
  // A bar would be drawn into the items.
  const isShown = isStandardOutput(flags.out) && session.out.isTerminal;
  const progress = new Progress(isShown ? undefined : session.err, input.size);
  await writeOutput(session, flags.out, to === 'xml' ? to : 'json', async (write) => {
    const batch: string[] = [];
    const flush = async (): Promise<void> => {
      if (batch.length === 0) return;
      const text = batch.splice(0).join('');
      asides?.written(text);
      await write(text);
    };
    const afterChunk = (chunk: Uint8Array): Promise<void> => {
      asides?.read(chunk);
      return flush();
    };
    const items = readItems(source, input, from, selection, flags, { progress, afterChunk });
    try {
      for await (const piece of writeItems(target, items, to, selection, flags)) batch.push(piece);
    } catch (error) {
      throw from === 'jsonl' && error instanceof BindingError
        ? new BindingError(locateInLines(input.text(), error.issues, jsonReading(flags)))
        : error;
    } finally {
      progress.erase();
      await flush();
    }
  });
  if (progress.items === 0) await printIssues(session.err, nothingSelected(flags), 'warning', input);
}
