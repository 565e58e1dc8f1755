import type { XmlElementNode, XmlNode } from '@treebind/core';
import type { SourceNode } from '@treebind/schema';

/** The text of the first of some nodes that has any, in paragraphs. */
export function documentationOf(...nodes: (SourceNode | undefined)[]): string | undefined {
  for (const node of nodes) {
    const parts = elementsIn(node?.annotation).filter(({ name }) => name === 'documentation');
    const text = parts.map((part) => textOf(definitionIn(part) ?? part)).join('\n\n');
    const paragraphs = text
      .split(/\n\s*\n/)
      .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
      .filter(Boolean);
    if (paragraphs.length > 0) return paragraphs.join('\n');
  }
  return undefined;
}

function elementsIn(node: XmlElementNode | undefined): XmlElementNode[] {
  return (node?.children ?? []).filter((child) => child.kind === 'element');
}

/** Schemas in the manner of the Core Components have a whole record there, of which only the definition is prose. */
function definitionIn(node: XmlElementNode): XmlElementNode | undefined {
  return node.name === 'Definition' ? node : elementsIn(node).map(definitionIn).find(Boolean);
}

function textOf(node: XmlNode): string {
  if (node.kind === 'element') return node.children.map(textOf).join('');
  return node.kind === 'text' || node.kind === 'cdata' ? node.value : '';
}
