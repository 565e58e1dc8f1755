import { XSI_NAMESPACE } from '@treebind/xml';

/** The prefixes that feeds use as if they needed no declaration. */
const CUSTOMARY: Record<string, string> = {
  'http://www.w3.org/2005/Atom': 'atom',
  'http://purl.org/rss/1.0/modules/content/': 'content',
  'http://purl.org/dc/elements/1.1/': 'dc',
  'http://www.itunes.com/dtds/podcast-1.0.dtd': 'itunes',
  'http://search.yahoo.com/mrss/': 'media',
  [XSI_NAMESPACE]: 'xsi',
};

/** What an undeclared prefix stands for. `stated` has prefixes by URI. */
export function assumedNamespace(prefix: string, stated: { readonly [uri: string]: string } = {}): string {
  const known = [...Object.entries(stated), ...Object.entries(CUSTOMARY)].find(([, own]) => own === prefix);
  return known?.[0] ?? `urn:treebind:undeclared:${prefix}`;
}
