import { parseBindings } from '@treebind/bindings';
import { checkOptions, Faults, type Input, type Issue, refuse, rules } from '@treebind/core';
import { decoded, type ParseSchemaOptions, SCHEMA_RULES, type SchemaSource, sourcesOf } from '@treebind/schema';
import { fromSchemas } from './from-schemas';
import { kindOf } from './inputs';
import { printProgram } from './print/files';
import { programOf } from './program';
import { pruned } from './prune';

export interface CompileOptions extends ParseSchemaOptions {
  /** Keeps only what these root elements reach. Each is `name` or `{uri}name`. */
  readonly roots?: readonly string[];
  /** The module, as the generated code is to import it, that exports the conversions, adapters and functions that the inputs name. */
  readonly imports?: string;
}

export interface Compilation {
  /** TypeScript source by file name. */
  readonly files: { readonly [name: string]: string };
  /** What the inputs say that has no meaning here. */
  readonly warnings: readonly Issue[];
}

export const COMPILE_RULES: rules.Rules<CompileOptions> = { ...SCHEMA_RULES, roots: rules.texts, imports: rules.text };

/**
 * Turns XSDs, DTDs, bindings documents and JAXB's customisations into TypeScript. It reads nothing but what `resolve` gives.
 * @example const { files } = compile(xsdText);
 */
export function compile(
  input: Input | SchemaSource | readonly (Input | SchemaSource)[],
  options: CompileOptions = {},
): Compilation {
  const { roots, imports, ...others } = checkOptions(options, COMPILE_RULES);
  const sources = sourcesOf(input).map((source) => decoded(source, others.encoding));
  const kinds = sources.map(kindOf);
  const [schemas, bindings, customizations] = (['schema', 'bindings', 'customization'] as const).map((kind) =>
    sources.filter((_, at) => kinds[at] === kind),
  );
  if (schemas.length === 0 && customizations.length > 0)
    refuse('usage', `${customizations[0].location} customises a schema, and none is given`);
  const [faults, warnings] = [new Faults(), new Faults()];
  const schema = schemas.length > 0 ? fromSchemas(schemas, customizations, others, faults, warnings) : undefined;
  const documents = bindings.map(({ content, location }) => parseBindings(content, { file: location }));
  faults.throwIfAny();
  const program = programOf(schema, documents, faults, warnings);
  faults.throwIfAny();
  const files = printProgram(pruned(program, roots), imports, faults);
  faults.throwIfAny();
  return { files, warnings: [...documents.flatMap((document) => document.warnings), ...warnings.all] };
}
