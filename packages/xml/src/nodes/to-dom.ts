import {
  CALL_RULES,
  type CallOptions,
  checkOptions,
  describeValue,
  expectedFound,
  Run,
  refuse,
  type XmlDocumentNode,
  type XmlElementNode,
  type XmlNode,
} from '@treebind/core';
import { allAttributes, copyNodes, qualifiedName, wellFormed } from './export';

interface DomElement {
  setAttributeNS(namespace: string | null, name: string, value: string): unknown;
  appendChild(child: never): unknown;
}

interface DomDocument {
  createElementNS(namespace: string | null, name: string): DomElement;
  createTextNode(text: string): unknown;
  createCDATASection(text: string): unknown;
  createComment(text: string): unknown;
  createProcessingInstruction(target: string, text: string): unknown;
}

/**
 * Copies an element, or the root of a document, into a DOM Element that `document` owns and does not yet hold.
 * @example body.appendChild(toDom(marshalNodes(order), body.ownerDocument));
 */
export function toDom<D extends DomDocument>(
  nodes: XmlDocumentNode | XmlElementNode,
  document: D,
  options: Pick<CallOptions, 'limits'> = {},
): ReturnType<D['createElementNS']> {
  const { limits } = checkOptions<typeof options>(options, { limits: CALL_RULES.limits });
  if (typeof document?.createElementNS !== 'function')
    refuse('usage', expectedFound('a DOM Document', describeValue(document)));
  const { root } = wellFormed(nodes, limits);
  const run = new Run('xml', {});
  return run.complete(() => {
    try {
      const top = create(root, document) as DomElement;
      copyNodes(root.children, top, (node, parent) => {
        const made = create(node, document);
        parent.appendChild(made as never);
        return made as DomElement;
      });
      return top;
    } catch (error) {
      return run.threw('the DOM', error);
    }
  }) as ReturnType<D['createElementNS']>;
}

function create(node: XmlNode, document: DomDocument): unknown {
  switch (node.kind) {
    case 'text':
      return document.createTextNode(node.value);
    case 'cdata':
      return document.createCDATASection(node.value);
    case 'comment':
      return document.createComment(node.value);
    case 'instruction':
      return document.createProcessingInstruction(node.target, node.value);
    default: {
      const element = document.createElementNS(node.namespace || null, qualifiedName(node));
      for (const attribute of allAttributes(node))
        element.setAttributeNS(attribute.namespace || null, qualifiedName(attribute), attribute.value);
      return element;
    }
  }
}
