import {
  BindingError,
  type Bindings,
  checkOptions,
  type Input,
  isBytes,
  latin1,
  ORIGIN,
  Run,
  rules,
} from '@treebind/core';
import { openText } from '@treebind/json';
import { checkedDocument } from '@treebind/xml';
import { checkDocument } from './check';
import { readJsonForm } from './json-form';
import { Places } from './places';
import { readXmlForm } from './xml-form';
import { sourceTree } from './xml-tree';

export interface ParseBindingsOptions {
  /** The name by which issues refer to the document. */
  readonly file?: string;
  /** The encoding of input bytes, in place of the detected one. */
  readonly encoding?: string;
}

/** No bindings nest nearly so deep. */
const LIMITS = { depth: 64 };

/**
 * Reads a bindings document, XML or JSON, and throws all its faults together.
 * @example createContext({ classes: { Order }, bindings: [parseBindings(await response.text())] });
 */
export function parseBindings(input: Input, options: ParseBindingsOptions = {}): Bindings {
  const { file, encoding } = checkOptions(options, { file: rules.text, encoding: rules.text });
  const { document, places } = inFile(file, () => read(input, file, encoding));
  if (document !== undefined) checkDocument(document, places);
  if (places.issues.length > 0) throw new BindingError(places.issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  return Object.defineProperty(document as Bindings, ORIGIN, {
    value: (keys: readonly string[]) => places.originOf(keys),
  });
}

function read(
  input: Input,
  file: string | undefined,
  encoding: string | undefined,
): { document: unknown; places: Places } {
  const run = new Run(undefined, { encoding, limits: LIMITS });
  if (isXml(input)) {
    const checked = checkedDocument(input, run);
    const places = new Places(checked.text, file);
    return { document: readXmlForm(sourceTree(checked), places), places };
  }
  const json = openText(input, run);
  const places = new Places(run.source, file);
  const document = readJsonForm(json, places);
  json.finish();
  return { document, places };
}

/** Whether the first character is `<`, after any byte-order mark and in any encoding. */
function isXml(input: Input): boolean {
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(isBytes(input) ? latin1(input.subarray(0, 4096)) : String(input));
}

function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof BindingError && file !== undefined
      ? new BindingError(error.issues.map((issue) => ({ ...issue, file })))
      : error;
  }
}
