// Reading and writing a document that fits in memory.
import {
  BindingError,
  type Fields,
  formatPath,
  type Issue,
  NamedElement,
  oneOf,
  parsePath,
  type QName,
  quote,
  Run,
  suggest,
} from '@treebind/core';
import { type JsonReadOptions, openText } from '@treebind/json';
import { expandedName, XmlScanner } from '@treebind/xml';
import type { Mapping } from '../mapping/load';
import { jsonTypeOf, type Root } from '../mapping/roots';
import { documentIssues, jsonReading, jsonWriting, type ReadFlags, xmlReading } from './settings';

export interface Document {
  readonly root: Root;
  readonly value: unknown;
}

export interface WriteFlags extends ReadFlags {
  readonly indent?: number;
  /** Whether the mapping that writes has validated the value already. */
  readonly isChecked?: boolean;
}

export function readXmlDocument(
  mapping: Mapping,
  roots: readonly Root[],
  bytes: Uint8Array,
  flags: ReadFlags & { readonly type?: string; readonly root?: string },
  repairs: Issue[],
): Document {
  const { context } = mapping;
  const options = xmlReading(flags, repairs);
  if (flags.type !== undefined) {
    const [root] = roots;
    const named = flags.root !== undefined && { root: root.element?.name, namespace: root.element?.namespace };
    return { root, value: context.unmarshal(bytes, root.type, { ...options, ...named }) };
  }
  if (roots.length === 1 && !roots[0].isListed)
    return { root: roots[0], value: context.unmarshal(bytes, roots[0].type, options) };
  const read = context.unmarshal(bytes, undefined, options);
  const { element, refuse } = rootElement(bytes, flags);
  const root =
    roots.find((own) => own.element?.name === element.name && own.element.namespace === element.namespace) ??
    refuse(roots);
  return { root, value: read instanceof NamedElement ? read.value : read };
}

export function readJsonDocument(
  { context }: Mapping,
  roots: readonly Root[],
  bytes: Uint8Array,
  flags: ReadFlags,
): Document {
  const root = roots[0].key === undefined ? roots[0] : keyedRoot(roots, bytes, flags);
  const read = (more?: JsonReadOptions): Document => {
    const content = context.fromJson(bytes, jsonTypeOf(root), { ...jsonReading(flags), ...more });
    return { root, value: root.key === undefined ? content : (content as Fields)[root.key] };
  };
  if (!root.isListed) return read();

  // The rules are the root element's, which reading does not know. They need a finished tree, so it goes on past issues.
  const found: Issue[] = [];
  const onIssue = (issue: Issue): boolean => found.length < (flags.limit?.issues ?? 100) && found.push(issue) > 0;
  let document: Document;
  try {
    document = read({ validate: false, onIssue });
  } catch (error) {
    throw new BindingError([...new Set([...found, ...documentIssues(error)])]);
  }
  const broken = underKey(context.validate(named(document), { limits: flags.limit }).issues, root);
  const issues = [...found, ...broken.filter(isApartFrom(found))];
  if (issues.length > 0) throw new BindingError(issues);
  return document;
}

/** A value that could not be read is left out of the tree. That is missed around it, and moves the later items of a list. */
function isApartFrom(unread: readonly Issue[]): (issue: Issue) => boolean {
  const withHolders = (path: string): string[] => {
    let outer = '$';
    return [outer, ...parsePath(path).map((step) => (outer += formatPath([step]).slice(1)))];
  };
  const gaps = unread.filter(({ code }) => code !== 'unknown' && code !== 'duplicate').map(({ path }) => path);
  const around = new Set(gaps.flatMap(withHolders));
  const spoiled = new Set(gaps.map((path) => path.replace(/\[\d+\]$/, '')));
  return ({ code, path }) =>
    gaps.length === 0 ||
    !(code === 'reference' || around.has(path) || withHolders(path).some((own) => spoiled.has(own)));
}

export function writeXmlDocument({ context }: Mapping, document: Document, { indent, limit }: WriteFlags): string {
  const { type, isListed } = document.root;
  return `${context.marshal(named(document), { type: isListed ? undefined : type, indent, limits: limit })}\n`;
}

export function writeJsonDocument({ context }: Mapping, { root, value }: Document, flags: WriteFlags): string {
  const content = root.key === undefined ? value : { [root.key]: value };
  return `${context.toJson(content, { ...jsonWriting(flags), type: jsonTypeOf(root), indent: flags.indent, validate: !flags.isChecked })}\n`;
}

/** The issues of a value, with the paths that they have in its JSON. */
export function underKey(issues: readonly Issue[], { key }: Root): readonly Issue[] {
  return key === undefined
    ? issues
    : issues.map((issue) => ({ ...issue, path: formatPath([key]) + issue.path.slice(1) }));
}

function named({ root: { element }, value }: Document): unknown {
  return element ? new NamedElement(element.name, value, element.namespace) : value;
}

function rootElement(bytes: Uint8Array, flags: ReadFlags): { element: QName; refuse(roots: readonly Root[]): never } {
  const run = new Run('xml', xmlReading(flags));
  const scanner = XmlScanner.open(bytes, run);
  scanner.toRoot();
  const element = { name: scanner.element, namespace: scanner.namespace };
  const refuse = (roots: readonly Root[]): never => {
    const names = roots.flatMap((root) => (root.element ? `<${expandedName(root.element)}>` : []));
    return run.fail(
      'root',
      `expected the root element ${oneOf(names)}, found <${expandedName(element)}>`,
      scanner.start,
    );
  };
  return { element, refuse };
}

function keyedRoot(roots: readonly Root[], bytes: Uint8Array, flags: ReadFlags): Root {
  const run = new Run('json', jsonReading(flags));
  const input = openText(bytes, run);
  const key = input.peek() === 'object' && input.beginObject() ? input.key() : undefined;
  const { start } = input;
  const root = roots.find((own) => own.key === key || (own.element && expandedName(own.element) === key));
  if (root) {
    input.peek();
    input.skip();
    if (!input.nextMember()) return { ...root, key };
  }
  const keys = roots.map((own) => own.key as string);
  const found = root ? 'several keys' : key === undefined ? 'none' : quote(key);
  const hint = (!root && key && suggest(key, keys)) || '; for JSON without it, name the root element with --root';
  return run.fail(
    'root',
    `expected the root element as the only key, ${oneOf(keys.map(quote))}, found ${found}${hint}`,
    start,
  );
}
