// The rules of a schema go into the generated code as its own documents, so that one validator serves both.
import type { XmlElementNode } from '@treebind/core';
import { NamePool, type SchemaSource } from '@treebind/schema';
import { parseXml, stringifyXml } from '@treebind/xml';
import type { Program } from './units';

type Find = (base: string, location: string | undefined, namespace: string | undefined) => SchemaSource | undefined;

/** The documents keep nothing of where they were, so the same schema gives the same bytes anywhere. */
export function embedded(sources: readonly SchemaSource[], find: Find): Program['schema'] {
  const pool = new NamePool([]);
  const names = new Map<string, string>();
  const documents = new Map<string, string>();

  function add({ location, content }: SchemaSource): string {
    const known = names.get(location);
    if (known) return known;
    const name = pool.claim(location.replace(/^.*[\\/]/s, '').replace(/[^\w.-]/g, '_') || 'schema');
    names.set(location, name);
    documents.set(name, '');
    const root = bare(parseXml(content).root);
    for (const child of root.children as XmlElementNode[])
      if (/^(import|include|redefine)$/.test(child.name)) link(child, location);
    documents.set(name, stringifyXml(root, { fragment: true, indent: 1 }));
    return name;
  }

  function link(node: XmlElementNode, base: string): void {
    const get = (wanted: string): string | undefined =>
      node.attributes.find(({ name }) => name === wanted)?.value.trim();
    const source = find(base, get('schemaLocation'), node.name === 'import' ? (get('namespace') ?? '') : undefined);
    node.attributes = node.attributes.filter(({ name }) => name !== 'schemaLocation');
    if (source) node.attributes.push({ name: 'schemaLocation', namespace: '', value: add(source) });
  }

  return { main: sources.map(add), documents };
}

/** Without annotations, foreign attributes and counts that say nothing. */
function bare(node: XmlElementNode): XmlElementNode {
  return {
    ...node,
    attributes: node.attributes.filter(
      ({ name, namespace, value }) => namespace === '' && !(name.endsWith('Occurs') && value === '1'),
    ),
    children: node.children.flatMap((child) =>
      child.kind === 'element' && child.name !== 'annotation' ? [bare(child)] : [],
    ),
  };
}
