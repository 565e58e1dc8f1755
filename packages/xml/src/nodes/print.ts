import type { XmlDocumentNode, XmlElementNode, XmlNode } from '@treebind/core';
import { describeValue, expectedFound } from '@treebind/core';
import type { XmlOutputOptions } from '../options';
import { checkedText, printComment, printDoctype, printInstruction, startDeclaring } from '../print/markup';
import { checkedName } from '../print/names';
import { XmlPrinter } from '../print/printer';

/** Writes a document or an element as text. What would not be well-formed throws a `BindingError`. */
export function stringifyXml(node: XmlDocumentNode | XmlElementNode, options: XmlOutputOptions = {}): string {
  const printer = XmlPrinter.open(options);
  const { run } = printer;
  const { children, doctype } = node?.kind === 'document' ? node : { children: [node], doctype: undefined };
  const content = Array.isArray(children)
    ? children.filter((child) => child?.kind !== 'comment' && child?.kind !== 'instruction')
    : [];
  if (content.length !== 1 || content[0]?.kind !== 'element')
    run.fail('unwritable', 'a document needs exactly one element, and no text beside it');
  run.complete(() => {
    if (doctype) printDoctype(doctype, printer);
    for (const child of children) printNode(child, printer);
  });
  return printer.finish().takeText();
}

export function printNode(node: XmlNode, printer: XmlPrinter): void {
  switch (node?.kind) {
    case 'element':
      printElement(node, printer);
      break;
    case 'text':
    case 'cdata':
      printer[node.kind](checkedText(node.value, printer));
      break;
    case 'comment':
      printComment(node.value, printer);
      break;
    case 'instruction':
      printInstruction(node.target, node.value, printer);
      break;
    default:
      printer.run.fail('type', expectedFound('an XML node', describeValue(node)));
  }
}

function printElement(element: XmlElementNode, printer: XmlPrinter): void {
  const { attributes, children } = element;
  const { run } = printer;
  if (!Array.isArray(attributes) || !Array.isArray(children))
    run.fail('type', 'an element node needs the arrays attributes and children');
  printer.ancestors.push(element);
  startDeclaring(element, printer);
  for (const attribute of attributes) {
    printer.attribute(
      checkedName(attribute?.name, attribute?.namespace, run, true),
      checkedText(attribute.value, printer),
      attribute.prefix,
    );
  }
  // A line break around a lone comment would become the element's text.
  if (children.length > 0 && !children.some((child) => child?.kind === 'element')) printer.keepSpace();
  for (const child of children) printNode(child, printer);
  printer.end();
  printer.ancestors.pop();
}
