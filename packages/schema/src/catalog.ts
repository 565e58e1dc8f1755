// OASIS XML Catalogs 1.1, which map the identifiers of schemas and entities to local copies.
import { BindingError, expectedFound, type Input, quote, type XmlElementNode } from '@treebind/core';
import { expandedName, parseXml, words, XML_NAMESPACE } from '@treebind/xml';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';
/** Links between folders can give one catalog endless URLs, which no test for a cycle sees. */
const MAX_CATALOGS = 1000;

type Space = 'system' | 'uri' | 'public';
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate';

/** For each kind of entry: what it maps, how, and its attributes for what it matches and what it gives. */
const KINDS = new Map<string, readonly [Space, Action, string, string]>([
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
]);

const URN_SIGNS: Record<string, string> = { '+': ' ', ':': '//', ';': '::' };

interface Entry {
  readonly space: Space;
  readonly action: Action;
  readonly key: string;
  readonly target: string;
  readonly prefersSystem: boolean;
}

interface Catalog {
  readonly entries: Entry[];
  readonly next: string[];
}

interface Query {
  readonly space: Space;
  readonly id: string;
  /** Whether a public identifier comes with a system identifier, so that `prefer="system"` hides it. */
  readonly hasSystem: boolean;
}

interface CatalogRequest {
  readonly location?: string;
  readonly namespace?: string;
  readonly publicId?: string;
}

/**
 * Gives a function that finds the absolute URL for a location, else a public identifier, else a namespace.
 * The first catalog is read at once. Others are read when needed, and skipped if missing or malformed, as the standard says.
 */
export function catalogResolver(
  catalogUrl: string,
  read: (url: string) => Input | undefined,
): (request: CatalogRequest) => string | undefined {
  const first = absolute(catalogUrl, undefined, catalogUrl);
  const content = read(first) ?? refuseCatalog(first, 'expected an XML catalog, found nothing to read there');
  const catalogs = new Map<string, Catalog | undefined>([[first, parseCatalog(content, first)]]);
  const open = (url: string) => {
    if (!catalogs.has(url)) catalogs.set(url, optionalCatalog(read(url), url));
    return catalogs.get(url);
  };
  return ({ location, publicId, namespace }) => {
    const attempts = [
      ['system', location],
      ['uri', location],
      ['public', publicId],
      ['uri', namespace],
      ['system', namespace],
      ['public', namespace],
    ] as const;
    for (const [space, id] of attempts) {
      const found = id && search(queryOf(space, id, id === publicId && location !== undefined), first, open);
      if (found) return found;
    }
    return undefined;
  };
}

function search(
  { space, id, hasSystem }: Query,
  first: string,
  open: (url: string) => Catalog | undefined,
): string | undefined {
  const seen = new Set<string>();
  let pending = [first];
  let isDelegated = false;
  for (let url = pending.shift(); url !== undefined; url = pending.shift()) {
    const visit = `${isDelegated} ${url}`;
    if (seen.has(visit)) continue;
    if (seen.add(visit).size > MAX_CATALOGS)
      refuseCatalog(first, `expected it to lead to at most ${MAX_CATALOGS} catalogs`);
    const catalog = open(url);
    if (!catalog) continue;
    const hides = hasSystem && !isDelegated;
    const matching: Entry[] = catalog.entries
      .filter((entry) => entry.space === space && matches(entry, id) && !(hides && entry.prefersSystem))
      .sort((a, b) => b.key.length - a.key.length);
    const all = (action: Action) => matching.filter((entry) => entry.action === action);
    const best = all('exact').at(0) ?? all('rewrite').at(0) ?? all('suffix').at(0);
    if (best) return best.action === 'rewrite' ? best.target + id.slice(best.key.length) : best.target;
    // Delegation is final: the catalogs that were still to come are dropped.
    const delegates = all('delegate').map(({ target }) => target);
    isDelegated ||= delegates.length > 0;
    pending = delegates.length > 0 ? delegates : [...catalog.next, ...pending];
  }
  return undefined;
}

function matches({ action, key }: Entry, id: string): boolean {
  if (action === 'exact') return id === key;
  return action === 'suffix' ? id.endsWith(key) : id.startsWith(key);
}

/** An identifier of any kind that starts with `urn:publicid:` is a public identifier in disguise. */
function queryOf(space: Space, id: string, hasSystem: boolean): Query {
  const wrapped = /^urn:publicid:(.*)/is.exec(id)?.[1];
  if (wrapped === undefined) return { space, id: normalized(space, id), hasSystem: hasSystem && space === 'public' };
  const publicId = wrapped.replace(
    /[+:;]|%(?:2[357BF]|3[ABF])/gi,
    (sign) => URN_SIGNS[sign] ?? decodeURIComponent(sign),
  );
  return { space: 'public', id: normalized('public', publicId), hasSystem: hasSystem && space === 'public' };
}

function normalized(space: Space, id: string): string {
  if (space === 'public') return words(id).join(' ');
  // A lone surrogate has no escaped form.
  const escaped = id.replace(/[^!-~\p{Cs}]|["<>\\^`{|}]/gu, encodeURIComponent);
  return escaped.replace(/%[\da-f]{2}/gi, (code) => code.toUpperCase());
}

function optionalCatalog(content: Input | undefined, url: string): Catalog | undefined {
  try {
    return content === undefined ? undefined : parseCatalog(content, url);
  } catch (error) {
    if (error instanceof BindingError) return undefined;
    throw error;
  }
}

function parseCatalog(content: Input, file: string): Catalog {
  const root = rootOf(content, file);
  if (root.name !== 'catalog' || root.namespace !== CATALOG_NAMESPACE)
    refuseCatalog(file, expectedFound(`the root element {${CATALOG_NAMESPACE}}catalog`, expandedName(root)));
  const catalog: Catalog = { entries: [], next: [] };
  const visit = (node: XmlElementNode, outerBase: string, outerPreference: string | undefined): void => {
    const ownBase = attribute(node, 'base', XML_NAMESPACE);
    const base = ownBase === undefined ? outerBase : absolute(ownBase, outerBase, file);
    const preference = attribute(node, 'prefer') ?? outerPreference;
    const required = (name: string) =>
      attribute(node, name) ?? refuseCatalog(file, `expected the attribute ${name} on <${node.name}>`);
    const kind = KINDS.get(node.name);
    if (kind) {
      const [space, action, from, to] = kind;
      const [key, target] = [normalized(space, required(from)), absolute(required(to), base, file)];
      catalog.entries.push({ space, action, key, target, prefersSystem: preference === 'system' });
    } else if (node.name === 'nextCatalog') catalog.next.push(absolute(required('catalog'), base, file));
    else if (node === root || node.name === 'group') {
      for (const child of node.children)
        if (child.kind === 'element' && child.namespace === CATALOG_NAMESPACE) visit(child, base, preference);
    }
  };
  visit(root, file, undefined);
  return catalog;
}

function rootOf(content: Input, file: string): XmlElementNode {
  try {
    return parseXml(content).root;
  } catch (error) {
    throw error instanceof BindingError ? new BindingError(error.issues.map((issue) => ({ file, ...issue }))) : error;
  }
}

function attribute(node: XmlElementNode, name: string, namespace = ''): string | undefined {
  return node.attributes.find((given) => given.name === name && given.namespace === namespace)?.value;
}

function absolute(reference: string, base: string | undefined, file: string): string {
  try {
    return new URL(reference, base).href;
  } catch {
    return refuseCatalog(
      file,
      expectedFound(base ? 'a URL' : 'an absolute URL such as file:///schemas/catalog.xml', quote(reference)),
    );
  }
}

function refuseCatalog(file: string, message: string): never {
  throw new BindingError([{ code: 'mapping', message, path: '$', file }]);
}
