import {
  BindingError,
  type Bindings,
  checkOptions,
  type Input,
  type Issue,
  inFile,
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
import { elementOfJson, isMoxyJson } from './moxy/tag';
import { translateMoxy } from './moxy/translate';
import { MOXY_NAMESPACE } from './moxy/vocabulary';
import { Places } from './places';
import { readXmlForm } from './xml-form';
import { sourceTree } from './xml-tree';

/** Bindings from a document. One in MOXy's format has been translated. */
export interface LoadedBindings extends Bindings {
  /** What the document says that has no meaning here. */
  readonly warnings: readonly Issue[];
}

export interface ParseBindingsOptions {
  /** The name by which issues refer to the document. */
  readonly file?: string;
  /** The encoding of input bytes, in place of the detected one. */
  readonly encoding?: string;
}

/** No bindings nest nearly so deep. */
const LIMITS = { depth: 64 };

/**
 * Reads a bindings document, native or MOXy's, XML or JSON, and throws all its faults together.
 * @example createContext({ classes: { Order }, bindings: [parseBindings(await response.text())] });
 */
export function parseBindings(input: Input, options: ParseBindingsOptions = {}): LoadedBindings {
  const { file, encoding } = checkOptions(options, { file: rules.text, encoding: rules.text });
  const { document, places } = inFile(file, () => read(input, file, encoding));
  if (document !== undefined) checkDocument(document, places);
  if (places.issues.length > 0) throw new BindingError(byLine(places.issues));
  return Object.defineProperties(document as LoadedBindings, {
    [ORIGIN]: { value: (keys: readonly string[]) => places.originOf(keys) },
    warnings: { value: byLine(places.warnings) },
  });
}

function byLine(issues: readonly Issue[]): Issue[] {
  return issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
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
    const root = sourceTree(checked);
    const isMoxy = root.name === 'xml-bindings' && (root.namespace === MOXY_NAMESPACE || root.namespace === '');
    return { document: (isMoxy ? translateMoxy : readXmlForm)(root, places), places };
  }
  const json = openText(input, run);
  const places = new Places(run.source, file);
  const document = readJsonForm(json, places);
  json.finish();
  return {
    document: isMoxyJson(document)
      ? translateMoxy(elementOfJson('xml-bindings', document, [], places), places)
      : document,
    places,
  };
}

/** Whether the first character is `<`, after any byte-order mark and in any encoding. */
function isXml(input: Input): boolean {
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(isBytes(input) ? latin1(input.subarray(0, 4096)) : String(input));
}
