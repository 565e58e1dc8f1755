import { checkOptions, type Input, Run } from '@treebind/core';
import { XML_READ_RULES, type XmlReadOptions } from '../options';
import { XmlScanner } from '../scan/scanner';
import type { XmlAttributeNode, XmlCommentNode, XmlDocumentNode, XmlElementNode, XmlInstructionNode } from './nodes';

/** Reads a document into a tree of nodes. A fault in it throws a `BindingError`. */
export function parseXml(input: Input, options: Pick<XmlReadOptions, 'encoding' | 'limits'> = {}): XmlDocumentNode {
  const run = new Run('xml', checkOptions<XmlReadOptions>(options, XML_READ_RULES));
  const scanner = XmlScanner.open(input, run);
  const children: XmlDocumentNode['children'] = [];
  run.complete(() => {
    for (let event = scanner.next(); event !== 'done'; event = scanner.next()) {
      if (event === 'start') children.push(readElementNode(scanner));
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

/** Reads the element whose start tag was just read. It declares all namespaces in scope, since its text may use any of them. */
export function readElementNode(scanner: XmlScanner): XmlElementNode {
  const top = elementNode(scanner, scanner.scope.declared());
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
