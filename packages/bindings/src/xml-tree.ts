// The elements of an XML bindings document, with their places.
import { describeThrown, refuse } from '@treebind/core';
import { type CheckedDocument, XML_NAMESPACE } from '@treebind/xml';
import { XMLParser } from 'fast-xml-parser';

export interface SourceElement {
  readonly name: string;
  readonly namespace: string;
  /** Those without a prefix. The others belong to someone else, such as `xsi:schemaLocation`. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly SourceElement[];
  readonly text: string;
  readonly offset: number;
}

/** An element's children stand under its name, and its attributes under `:@`. */
type OrderedNode = Record<string | symbol, unknown>;

/** References are left to the document, which knows its DTD and XML's rules for white space. */
const parser = /* @__PURE__ */ new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  ignorePiTags: true,
  cdataPropName: '#cdata',
});

export function sourceTree(document: CheckedDocument): SourceElement {
  const { text, rootStart } = document;
  const place = XMLParser.getMetaDataSymbol() as symbol;

  function convert(nodes: readonly OrderedNode[], outer: ReadonlyMap<string, string>): SourceElement[] {
    return nodes
      .filter((node) => !('#text' in node || '#cdata' in node))
      .map((node) => {
        const tag = Object.keys(node).find((key) => key !== ':@') as string;
        const all = Object.entries(node[':@'] ?? {}).map(
          ([name, raw]) => [name.slice(1), document.textValue(raw)] as const,
        );
        const scope = new Map([
          ...outer,
          ...all.filter(([name]) => /^xmlns(:|$)/.test(name)).map(([name, uri]) => [name.slice(6), uri] as const),
        ]);
        const content = node[tag] as OrderedNode[];
        return {
          name: tag.slice(tag.indexOf(':') + 1),
          namespace: scope.get(tag.slice(0, Math.max(tag.indexOf(':'), 0))) ?? '',
          attributes: new Map(all.filter(([name]) => name !== 'xmlns' && !name.includes(':'))),
          children: convert(content, scope),
          text: content.map((child) => document.textValue(String(child['#text'] ?? '')) + cdataOf(child)).join(''),
          offset: rootStart + ((node[place] as { startIndex?: number } | undefined)?.startIndex ?? 0),
        };
      });
  }

  let nodes: OrderedNode[];
  try {
    nodes = parser.parse(text.slice(rootStart));
  } catch (error) {
    return refuse('mapping', `these are no bindings: ${describeThrown(error)}`);
  }
  return convert(nodes, new Map([['xml', XML_NAMESPACE]]))[0];
}

function cdataOf(node: OrderedNode): string {
  return String((node['#cdata'] as OrderedNode[] | undefined)?.[0]?.['#text'] ?? '');
}
