// The options that several commands share.
import { CALL_RULES, decoderOf, type Limits, oneOf } from '@treebind/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS, type Format } from '../documents/formats';
import type { ItemFlags } from '../documents/items';
import type { MappingFiles } from '../mapping/load';

export interface DocumentFlags extends MappingFiles, ItemFlags {
  readonly from?: Format;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function catalogOption(): Option {
  return new Option('--catalog <file>', 'an OASIS catalog to find imported schemas by');
}

function moduleOption(): Option {
  return new Option('--module <file>', 'a JavaScript module that exports classes and adapters, or a context').argParser(
    repeated,
  );
}

export function withDocumentOptions(command: Command, schemas: string): Command {
  return command
    .optionsGroup('The mapping:')
    .option('-s, --schema <file>', `${schemas}; may be repeated`, repeated)
    .option('-b, --bindings <file>', "bindings, native or MOXy's; may be repeated, as layers", repeated)
    .addOption(moduleOption())
    .addOption(catalogOption())
    .option('--root <element>', 'the root element, which JSON then leaves out')
    .option('--type <name>', 'the type of the document or of its items, such as Order or Order[]')
    .optionsGroup('Reading:')
    .addOption(choice('--from <format>', 'the format of the input, in place of the detected one', FORMATS))
    .option('--select <path>', 'stream the items at a path, such as batch/order')
    .option('--encoding <name>', 'the encoding of the input, in place of the detected one', parseEncoding)
    .option('--lenient', 'mend ill-formed XML; take comments and trailing commas in JSON')
    .addOption(
      choice('--unknown <action>', 'what to do with what bindings do not map', ['reject', 'skip']).default('reject'),
    )
    .addOption(
      choice('--duplicates <action>', 'what to do when a key or a single element repeats', [
        'reject',
        'first',
        'last',
      ]).default('reject'),
    )
    .addOption(choice('--big-numbers <form>', 'decimals and big integers in JSON', ['bare', 'string', 'safe']))
    .option('--limit <name=n>', 'change a limit, such as depth=5000; may be repeated', parseLimit)
    .optionsGroup('Options:');
}

export function outOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((path) => {
    // It is what a variable gives that is not set.
    if (path === '') throw new InvalidArgumentError('Expected a path.');
    return path;
  });
}

export function parseEncoding(name: string): string {
  try {
    decoderOf(name, new Uint8Array());
    return name;
  } catch {
    throw new InvalidArgumentError('Expected the name of an encoding, such as windows-1252.');
  }
}

function parseLimit(text: string, earlier: Limits = {}): Limits {
  const names = Object.keys(CALL_RULES.limits as object);
  const [, name, count] = /^(\w+)=(\d{1,15})$/.exec(text) ?? [];
  if (!names.includes(name)) throw new InvalidArgumentError(`Expected ${oneOf(names)}, then = and a number.`);
  return { ...earlier, [name]: Number(count) };
}
