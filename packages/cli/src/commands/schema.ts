import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { refuse, type TypeLike } from '@treebind/core';
import { toJsonSchema, toXsd } from '@treebind/treebind/schema';
import type { Command } from 'commander';
import { fileFault } from '../files/faults';
import { isStandardOutput, writeOutput } from '../files/output';
import { loadMapping, type Mapping, modelOf, sortInputs } from '../mapping/load';
import { jsonTypeOf, rootsOf, typeOf } from '../mapping/roots';
import { printable } from '../terminal/printable';
import type { Session } from '../terminal/session';
import { catalogOption, choice, outOption, repeated } from './options';

const EXAMPLES = `
Examples:
  treebind schema dist/model.js --out model.xsd
  treebind schema dist/model.js partner.xml --out schemas
  treebind schema shop.json --format json --type Order
  treebind schema invoice.xsd --out invoice.schema.json`;

interface SchemaFlags {
  readonly format?: 'xsd' | 'json';
  readonly out?: string;
  readonly type?: readonly string[];
  readonly root?: string;
  readonly direction?: 'input' | 'output';
  readonly catalog?: string;
}

export function addSchema(program: Command, session: Session): void {
  program
    .command('schema')
    .description('write an XSD or a JSON Schema for classes or for bindings')
    .argument('<inputs...>', 'JavaScript modules of classes, bindings files, XSDs and DTDs')
    .addOption(outOption('-o, --out <path>', 'a file, or a folder for an XSD with a file for each namespace'))
    .addOption(choice('--format <format>', 'by default that of --out, or else xsd', ['xsd', 'json']))
    .option('--type <name>', 'describe only this type and what it holds; may be repeated', repeated)
    .option('--root <element>', 'describe only this root element; with --type, name its element')
    .addOption(
      choice('--direction <direction>', 'describe the JSON that is written, or that is read', ['output', 'input']),
    )
    .addOption(catalogOption())
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: SchemaFlags) => {
      const { out, direction, catalog, format = /\.json$/i.test(out ?? '') ? 'json' : 'xsd' } = flags;
      if (direction && format === 'xsd') refuse('usage', '--direction is only for a JSON Schema; add --format json');
      const mapping = await loadMapping(session, { ...sortInputs(inputs), catalog });
      if (format === 'xsd') return writeXsd(session, xsdOf(mapping, flags), out);
      const types = statedTypes(mapping, flags) ?? rootsOf(mapping, { root: flags.root }).map(jsonTypeOf);
      const schema = toJsonSchema(types, { context: mapping.context, direction });
      await writeOutput(session, out, 'json', `${JSON.stringify(schema, undefined, 2)}\n`);
    });
}

/** A module without classes is described by the types that it exports. */
function statedTypes(mapping: Mapping, { type }: SchemaFlags): TypeLike[] | undefined {
  const { classes, elements, names } = modelOf(mapping, 'validation').sources;
  const exported = classes.size + elements.size === 0 && names.types.size > 0 ? [...names.types.keys()] : undefined;
  return (type ?? exported)?.map(typeOf);
}

function xsdOf(mapping: Mapping, flags: SchemaFlags): Record<string, string> {
  const { context } = mapping;
  const types = statedTypes(mapping, flags);
  if (types) return toXsd(types, { context, root: flags.root });
  const roots = rootsOf(mapping, { root: flags.root });
  // A class that only stands inside others would be described once more, as a root in no namespace.
  if (flags.root === undefined)
    return toXsd(roots.some(({ isListed }) => isListed) ? undefined : roots.map(({ type }) => type), { context });
  const [{ type, element }] = roots;
  return toXsd(type, { context, root: element?.name, namespace: element?.namespace });
}

async function writeXsd(session: Session, files: Record<string, string>, out: string | undefined): Promise<void> {
  const texts = Object.entries(files).map(([name, text]) => [name, `${text.trimEnd()}\n`]);
  if (isStandardOutput(out) || /\.xsd$/i.test(out) || out.startsWith('/dev/')) {
    if (texts.length > 1)
      refuse('usage', `the schema has a file for each of ${texts.length} namespaces; give --out a folder for them`);
    return writeOutput(session, out, 'xml', texts[0][1]);
  }
  try {
    mkdirSync(out, { recursive: true });
  } catch (cause) {
    throw fileFault(join(out, texts[0][0]), 'written', cause);
  }
  for (const [name, text] of texts) await writeOutput(session, join(out, name), 'xml', text);
  // The user could not tell which is the main one.
  await session.out.write(texts.map(([name]) => `${printable(join(out, name))}\n`).join(''));
}
