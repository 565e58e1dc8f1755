import type {
  XmlAttributeNode,
  XmlCommentNode,
  XmlDocumentNode,
  XmlElementNode,
  XmlInstructionNode,
} from '@treebind/core';
import { checkOptions, type Input, NAME_CHARACTERS, Run } from '@treebind/core';
import { XSI_NAMESPACE } from '../namespaces';
import { XML_READ_RULES, type XmlReadOptions } from '../options';
import { XmlScanner } from '../scan/scanner';

const PREFIX = /* @__PURE__ */ new RegExp(`[${NAME_CHARACTERS}]+:?`, 'gu');

/** Reads a document into a tree of nodes. A fault in it throws a `BindingError`. */
export function parseXml(
  input: Input,
  options: Pick<XmlReadOptions, 'encoding' | 'limits' | 'parser' | 'onIssue'> = {},
): XmlDocumentNode {
  const run = new Run('xml', checkOptions<XmlReadOptions>(options, XML_READ_RULES));
  const scanner = XmlScanner.open(input, run);
  const children: XmlDocumentNode['children'] = [];
  run.complete(() => {
    for (let event = scanner.next(); event !== 'done'; event = scanner.next()) {
      if (event === 'start') children.push(readTree(scanner));
      else if (event === 'comment' || event === 'instruction') children.push(remarkNode(event, scanner));
    }
  });
  const document: XmlDocumentNode = {
    kind: 'document',
    children,
    root: children.find((child) => child.kind === 'element') as XmlElementNode,
  };
  if (!scanner.doctype) return document;
  const { dtd: _, ...doctype } = scanner.doctype;
  return { ...document, doctype };
}

/** Reads the element whose start tag was just read. It gets the declarations from outside that its names and its text may need. */
export function readElementNode(scanner: XmlScanner): XmlElementNode {
  const node = readTree(scanner);
  const needed = new Set(['']);
  let namesType = false;
  for (const open = [node]; open.length > 0; ) {
    const { prefix, attributes, children } = open.pop() as XmlElementNode;
    const texts = [...attributes, ...children].flatMap((part) => ('value' in part ? prefixesIn(part.value) : []));
    for (const used of [prefix, ...attributes.map((attribute) => attribute.prefix), ...texts]) needed.add(used ?? '');
    namesType ||= attributes.some(
      ({ name, namespace, value }) => namespace === XSI_NAMESPACE && name === 'type' && !value.includes(':'),
    );
    for (const child of children) if (child.kind === 'element') open.push(child);
  }
  needed.delete('xml');
  const outer = [...needed].flatMap((prefix) =>
    scanner.resolve(prefix) ? [[prefix, scanner.resolve(prefix) as string]] : [],
  );
  const declared = Object.entries<string>({ ...Object.fromEntries(outer), ...node.namespaces });
  // The default namespace matters only to a type's name; an element's own name brings its namespace along.
  const kept = declared.filter(([prefix, namespace]) =>
    prefix === '' ? namesType && namespace !== '' && node.prefix : true,
  );
  const { namespaces: _, ...bare } = node;
  return kept.length > 0 ? { ...bare, namespaces: Object.fromEntries(kept) } : bare;
}

/** What may be the prefixes of qualified names in a text. */
export function prefixesIn(text: string): string[] {
  return text.includes(':')
    ? Array.from(text.matchAll(PREFIX), ([prefix]) => prefix)
        .filter((prefix) => prefix.endsWith(':'))
        .map((prefix) => prefix.slice(0, -1))
    : [];
}

function readTree(scanner: XmlScanner): XmlElementNode {
  const top = elementNode(scanner, scanner.declared());
  for (const open = [top]; open.length > 0; ) {
    const { children } = open[open.length - 1];
    const event = scanner.next();
    if (event === 'end') open.pop();
    else if (event === 'text' || event === 'cdata') children.push({ kind: event, value: scanner.value });
    else if (event === 'comment' || event === 'instruction') children.push(remarkNode(event, scanner));
    else {
      const child = elementNode(scanner, scanner.attributes.qualified ? scanner.declared() : {});
      children.push(child);
      open.push(child);
    }
  }
  return top;
}

export function attributeNodes({ attributes }: XmlScanner): XmlAttributeNode[] {
  return attributes.items
    .slice(0, attributes.count)
    .map(({ name, namespace, prefix, value }) =>
      prefix ? { name, namespace, prefix, value } : { name, namespace, value },
    );
}

function elementNode(scanner: XmlScanner, namespaces: Record<string, string>): XmlElementNode {
  const { element: name, namespace, prefix } = scanner;
  const node: XmlElementNode = { kind: 'element', name, namespace, attributes: attributeNodes(scanner), children: [] };
  if (prefix) node.prefix = prefix;
  if (Object.keys(namespaces).length > 0) node.namespaces = namespaces;
  return node;
}

function remarkNode(
  kind: 'comment' | 'instruction',
  { target, value }: XmlScanner,
): XmlCommentNode | XmlInstructionNode {
  return kind === 'comment' ? { kind, value } : { kind, target, value };
}
