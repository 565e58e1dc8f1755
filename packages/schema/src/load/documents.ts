// Gathers the documents of a schema, and the definitions in them.
import { type Faults, type Input, inFile, quote, suggest } from '@treebind/core';
import { expandedName, XML_NAMESPACE, XSD_NAMESPACE } from '@treebind/xml';
import { parseSource, type SourceNode } from './source';
import { XML_XSD } from './xml-xsd';

/** A document, with the location that those it refers to are relative to. */
export interface SchemaSource {
  readonly location: string;
  readonly content: Input;
}

/** What a schema or a DTD refers to. `location` is as it is written, and `base` is that of the document that has it. */
export interface SchemaRequest {
  readonly location?: string;
  readonly namespace?: string;
  readonly publicId?: string;
  readonly base: string;
}

export type SchemaResolver = (request: SchemaRequest) => SchemaSource | undefined;

type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

const TYPES_1_1 = ['dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration', 'anyAtomicType', 'error'].map(
  (name) => `{${XSD_NAMESPACE}}${name}`,
);

export class Documents {
  readonly prefixes: Record<string, string> = {};
  /** The `schema` element of each. */
  readonly roots: SourceNode[] = [];
  private readonly definitions = new Map<Space, Map<string, SourceNode>>();
  /** What each definition in a `redefine` has replaced. */
  private readonly replaced = new Map<SourceNode, SourceNode>();
  private readonly loaded = new Set<string>();
  private readonly namespaces = new Set<string>();
  private readonly missing: { readonly node: SourceNode; readonly namespace: string | undefined }[] = [];
  private readonly resolve: SchemaResolver;
  private readonly keepsAnnotations: boolean;
  private readonly faults: Faults;

  constructor(sources: readonly SchemaSource[], resolve: SchemaResolver, faults: Faults, keepsAnnotations: boolean) {
    this.keepsAnnotations = keepsAnnotations;
    this.resolve = resolve;
    this.faults = faults;
    for (const source of sources) this.load(source, undefined);
    if (!this.namespaces.has(XML_NAMESPACE)) this.load({ location: 'xml.xsd', content: XML_XSD }, undefined);
    for (const { node, namespace } of this.missing) {
      if (namespace !== undefined && (this.namespaces.has(namespace) || namespace === XSD_NAMESPACE)) continue;
      const remedy =
        'nothing is fetched over the network, so put a copy at a relative path, map it in a catalog, or give it by the resolve option';
      node.fault(`the schema at ${JSON.stringify(node.get('schemaLocation'))} cannot be found; ${remedy}`);
    }
  }

  all(space: Space): ReadonlyMap<string, SourceNode> {
    return this.definitions.get(space) ?? new Map();
  }

  /** The definition that a node refers to. Inside a `redefine`, a definition's own name means the one that it replaces. */
  find(space: Space, text: string, from: SourceNode): SourceNode | undefined {
    const name = from.reference(text);
    const meansEarlier =
      from.name !== 'element' &&
      from.name !== 'attribute' &&
      spaceOf(from.definition) === space &&
      nameOf(from.definition) === name;
    const found = (meansEarlier && this.replaced.get(from.definition)) || this.all(space).get(name);
    if (found) return found;
    if (TYPES_1_1.includes(name)) return from.fault(`the type ${text} belongs to XSD 1.1, which is not supported`);
    const namespace = /^\{(.*)\}/.exec(name)?.[1] ?? '';
    const hint =
      this.namespaces.has(namespace) || namespace === XSD_NAMESPACE
        ? suggest(name, this.all(space).keys())
        : `; no schema for the namespace "${namespace}" was found, so give it as another file, in a catalog or by the resolve option`;
    return from.fault(`the ${space} ${quote(text)} is not declared${hint}`);
  }

  /** `including` is the node that takes the document into its own namespace. */
  private load({ location, content }: SchemaSource, including: SourceNode | undefined): void {
    const into = including?.document.targetNamespace;
    if (this.loaded.has(`${location} ${into ?? '#own'}`)) return;
    const root = inFile(location, () => parseSource(content, location, this.faults, this.keepsAnnotations));
    const own = root?.get('targetNamespace');
    const namespace = own ?? into ?? '';
    const isNew = !this.loaded.has(`${location} ${namespace}`);
    this.loaded.add(`${location} ${into ?? '#own'}`).add(`${location} ${namespace}`);
    if (!root || !isNew) return;
    if (into !== undefined && namespace !== into)
      including?.fault(`the included schema has another namespace, ${namespace}; import it instead`);
    Object.assign(root.document, { targetNamespace: namespace, isChameleon: own === undefined && namespace !== '' });
    this.namespaces.add(namespace);
    this.roots.push(root);
    for (const [prefix, uri] of Object.entries(root.declared ?? {}))
      if (prefix && prefix !== 'xml' && !Object.values(this.prefixes).includes(prefix)) this.prefixes[uri] ??= prefix;
    for (const node of root.children) {
      if (node.name === 'import' || node.name === 'include' || node.name === 'redefine') this.follow(node);
      else if (node.name !== 'notation') this.define(node, false);
    }
  }

  private follow(node: SourceNode): void {
    const [location, namespace] = [
      node.get('schemaLocation'),
      node.name === 'import' ? (node.get('namespace') ?? '') : undefined,
    ];
    const source =
      namespace === XSD_NAMESPACE ? undefined : this.resolve({ location, namespace, base: node.document.file });
    if (source) this.load(source, node.name === 'import' ? undefined : node);
    else if (location !== undefined) this.missing.push({ node, namespace });
    for (const child of node.children) this.define(child, true);
  }

  private define(node: SourceNode, replaces: boolean): void {
    const space = spaceOf(node);
    const definitions = this.definitions.get(space) ?? new Map<string, SourceNode>();
    this.definitions.set(space, definitions);
    const earlier = definitions.get(nameOf(node));
    if (node.get('name') === undefined) node.fault(`<${node.name}> needs a name here`);
    else if (earlier?.document === node.document && !replaces)
      node.fault(`the ${space} ${node.get('name')} is declared twice`);
    // Copies of one schema often come along by several imports, so the first of them stands.
    else if (!earlier || replaces) definitions.set(nameOf(node), node);
    if (earlier && replaces) this.replaced.set(node, earlier);
  }
}

function spaceOf({ name }: SourceNode): Space {
  return name.endsWith('Type') ? 'type' : (name as Space);
}

export function nameOf(node: SourceNode): string {
  return expandedName({ name: node.get('name') ?? '', namespace: node.document.targetNamespace });
}
